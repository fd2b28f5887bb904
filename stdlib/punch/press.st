(* The ram, the turret and the clamps of a turret punch press. It answers the M and T functions of a
   .punch job, and times each movement. Map its outputs to the valves; where a switch reports that
   a movement is over, hold Ready FALSE until it does. *)
FUNCTION_BLOCK PunchPress
VAR_INPUT
    Ready         : BOOL := TRUE;       // FALSE: no movement begins, and none counts as over
    ContinueStops : BOOL;               // stand in for the operator after M00 and M01
    StrokeTime    : TIME := T#150MS;    // the ram, down and up again
    NibbleTime    : TIME := T#80MS;     // the same between M12 and M13
    DelayTime     : TIME := T#200MS;    // the wait after a stroke between M08 and M09
    TurretTime    : TIME := T#1S;
    ClampTime     : TIME := T#300MS;    // the clamps or the work holders, one way
END_VAR
VAR_OUTPUT
    Ram         : BOOL;     // a stroke is under way
    Turning     : BOOL;     // the turret is on its way to Station
    Station     : DINT;     // 0 before the first T, and after a turn that was cut short
    HoldersDown : BOOL;
    ClampsOpen  : BOOL;
    Nibbling    : BOOL;
    LowRate     : BOOL;
    Hits        : UDINT;
    Busy        : BOOL;
END_VAR
VAR CONSTANT
    M_DELAY_ON   : DINT := 8;
    M_DELAY_OFF  : DINT := 9;
    M_RELEASE    : DINT := 10;
    M_GRIP       : DINT := 11;
    M_NIBBLE_ON  : DINT := 12;
    M_NIBBLE_OFF : DINT := 13;
    M_STRIKE     : DINT := 70;
END_VAR
VAR
    phase    : (Idle, Accepted, Stroke, Lowering, Closing, Finishing);
    timer    : TON;
    gripping : TON;
END_VAR
VAR_TEMP
    unit : POINTER TO TECHNO_UNIT_STD;
END_VAR
    unit := ADR(gpCh[0]^.techno_unit_std_sync[0]);
    timer(IN := Busy);

    IF gpCh[0]^.bahn_state.program_end_r THEN
        // A job that was reset leaves no mode behind, and gets no late answer.
        IF Turning THEN
            Station := 0;
        END_IF
        Ram := FALSE;
        Turning := FALSE;
        Nibbling := FALSE;
        LowRate := FALSE;
        phase := Idle;
    ELSIF phase = Idle THEN
        // The core asks only at rest. The interlock does not take that on trust.
        IF unit^.please_rw AND gpCh[0]^.bahn_state.standstill_r THEN
            unit^.please_rw := FALSE;
            phase := Accepted;
        END_IF
    END_IF

    // A reset can leave the sheet in both grips, where the next move would tear it.
    gripping(IN := NOT ClampsOpen, PT := ClampTime);
    IF Ready AND phase = Idle AND gripping.Q THEN
        HoldersDown := FALSE;
    END_IF

    IF Ready AND (phase = Accepted OR timer.Q) THEN
        CASE phase OF
            Accepted:
                Begin(unit^.fkt_ctrl_r, unit^.nr_r);
            Stroke:
                Ram := FALSE;
                Await(SEL(LowRate, T#0S, DelayTime));
                phase := Finishing;
            // The sheet is never loose: one grip closes before the other opens.
            Lowering:
                ClampsOpen := TRUE;
                Await(ClampTime);
                phase := Finishing;
            Closing:
                HoldersDown := FALSE;
                Await(ClampTime);
                phase := Finishing;
            Finishing:
                Turning := FALSE;
                unit^.done_w := TRUE;
                phase := Idle;
        END_CASE
    END_IF
    Busy := phase <> Idle;

    IF ContinueStops THEN
        EdmContinue(EDM_DOWN);
    END_IF

METHOD PRIVATE Begin
VAR_INPUT
    Kind   : INT;
    Number : DINT;
END_VAR
    Await(T#0S);
    phase := Finishing;
    IF Kind = HLI_INTF_TOOL AND Number <> Station THEN
        Station := Number;
        Turning := TRUE;
        Await(TurretTime);
    ELSIF Kind = HLI_INTF_M_FKT THEN
        CASE Number OF
            M_DELAY_ON, M_DELAY_OFF:
                LowRate := Number = M_DELAY_ON;
            M_NIBBLE_ON, M_NIBBLE_OFF:
                Nibbling := Number = M_NIBBLE_ON;
            M_RELEASE:
                HoldersDown := TRUE;
                Await(ClampTime);
                phase := Lowering;
            M_GRIP:
                ClampsOpen := FALSE;
                Await(ClampTime);
                phase := Closing;
            M_STRIKE:
                IF ClampsOpen THEN
                    __HOST('fault', 'The ram cannot strike while the clamps are open.',
                        'A job was ended while it repositioned. Close the clamps with M11.');
                END_IF
                Ram := TRUE;
                Hits := Hits + 1;
                Await(SEL(Nibbling, StrokeTime, NibbleTime));
                phase := Stroke;
        END_CASE
    END_IF
END_METHOD

METHOD PRIVATE Await
VAR_INPUT
    Duration : TIME;
END_VAR
    timer(IN := FALSE, PT := Duration);
END_METHOD
END_FUNCTION_BLOCK
