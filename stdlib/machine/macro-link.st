(* What a running macro asks of the process logic. *)

{attribute 'qualified_only'}
TYPE MacroMode :
(
    Eroding,       // as in any job: the gap servo feeds the down channel
    Lapping,       // the down channel waits, and the gap servo feeds the orbit
    Travelling,    // each move keeps its F, with the generator off
    Probing        // the same, and the move ends at the first touch
);
END_TYPE

TYPE MacroLinkData :
STRUCT
    mode    : MacroMode;                // from the macro
    served  : BOOL;                     // EdmMacroLink is being called
    dry     : BOOL;                     // there is nothing to touch
    touched : BOOL;                     // the macro clears it
    touchMm : ARRAY[0..2] OF LREAL;     // X, Y and Z of the machine at the touch
END_STRUCT
END_TYPE

VAR_GLOBAL
    macroLink : MacroLinkData;
END_VAR

(* The PLC's side of macroLink. EdmProcess shows how to wire it. *)
FUNCTION_BLOCK EdmMacroLink
VAR_INPUT
    Dry : BOOL;    // a dry run
END_VAR
VAR_OUTPUT
    NoSparks : BOOL;    // turn the generator off, leave each move its F, and then call Probe
    Lapping  : BOOL;    // give the servo's feed to the orbit, and stop that for a retreat
END_VAR
VAR CONSTANT
    // A probing move keeps its F up to this scan time. With a slower one it slows down, so that a
    // touch is found as exactly.
    PROBING_SCAN_SECONDS : LREAL := 0.001;
    LEAST_FEED           : LREAL := 0.001;    // mm/s, one count of the external velocity
END_VAR
VAR
    clock    : EdmScanClock;
    deleting : BOOL;
    jobRan   : BOOL;
END_VAR
    clock();
    macroLink.served := TRUE;
    macroLink.dry := Dry;

    // A job that is reset in the middle of a macro must leave nothing to the next.
    IF jobRan AND NOT EdmJobRuns() THEN
        macroLink.mode := MacroMode.Eroding;
        edmOverride.JumpHeight := 0.0;
        edmOverride.JumpInterval := 0.0;
        edmOverride.NoJumps := FALSE;
        edmOverride.NoSparks := FALSE;
        edmOverride.Hold := FALSE;
    END_IF
    jobRan := EdmJobRuns();

    NoSparks := macroLink.mode = MacroMode.Travelling OR macroLink.mode = MacroMode.Probing;
    Lapping := macroLink.mode = MacroMode.Lapping;

    IF deleting AND NOT (macroLink.mode = MacroMode.Probing AND macroLink.touched) THEN
        gpCh[EDM_DOWN]^.bahn_mc_control.delete_distance_to_go.command_w := FALSE;
        deleting := FALSE;
    END_IF

// Notes where a probing move touches, and drops the rest of it.
METHOD Probe
VAR
    axis : INT;
    feed : LREAL;
END_VAR
    IF macroLink.mode <> MacroMode.Probing THEN
        RETURN;
    END_IF

    IF gap.contact AND NOT macroLink.touched THEN
        macroLink.touched := TRUE;
        FOR axis := 0 TO 2 DO
            macroLink.touchMm[axis] :=
                gpCh[EDM_DOWN]^.bahn_state.coord_r[axis].active_pos_mcs_dyn_cs_r
                / EDM_COUNTS_PER_MM;
        END_FOR
        gpCh[EDM_DOWN]^.bahn_mc_control.delete_distance_to_go.enable_w := TRUE;
        gpCh[EDM_DOWN]^.bahn_mc_control.delete_distance_to_go.command_w := TRUE;
        deleting := TRUE;
    END_IF

    feed := EdmProgrammedFeed(EDM_DOWN) * PROBING_SCAN_SECONDS
        / MAX(clock.Seconds, PROBING_SCAN_SECONDS);
    EdmSetVelocity(EDM_DOWN, TRUE, SEL(macroLink.touched, MAX(LEAST_FEED, feed), 0.0));
END_METHOD
END_FUNCTION_BLOCK
