{attribute 'qualified_only'}
TYPE EdmOrbitMode :
(
    Asynchronous,     // the servo feeds the down channel, and the orbit turns on through a retreat
    Star,             // the same, but the orbit stops for a retreat
    HalfSpherical,    // both keep their F, and stop for a retreat
    Alternating       // the servo feeds both; the job lets them take turns
);
END_TYPE

(* Shares the gap servo's one feed among the three channels.

   A retreat goes to the escape channel, once the down channel stands still. An advance first brings
   the escape back. While orbiting, the job goes on when the escape is within the sliding distance,
   so the electrode meets the work at a slant. A job with no escape channel retreats along the down
   channel's own path. *)
FUNCTION_BLOCK EdmFeed EXTENDS EdmBlock
VAR_INPUT
    Feed            : LREAL;           // mm/s, positive towards the work
    Hold            : BOOL;            // stop the down and orbit channels, as a jump needs
    HoldOrbit       : BOOL;            // stop the orbit alone, so that it does not run into a short
    Mode            : EdmOrbitMode;
    SlidingDistance : LREAL;           // mm
END_VAR
VAR
    orbitWaits : BOOL;
END_VAR
VAR_TEMP
    down, orbit, escape : POINTER TO HLI_BAHN_STATE;
    held       : BOOL;
    orbiting   : BOOL;
    retracted  : BOOL;
    retreating : BOOL;
    sliding    : BOOL;
    advancing  : BOOL;    // the job may go on
    escapeFeed : LREAL;
END_VAR
    // The first comparison is FALSE for a NaN too.
    SetError(NOT (ABS(Feed) <= 1000.0 AND SlidingDistance >= 0.0), EdmError.BadInput);
    Busy := NOT Error;
    held := Hold OR Error;

    down := ADR(gpCh[EDM_DOWN]^.bahn_state);
    orbit := ADR(gpCh[EDM_ORBIT]^.bahn_state);
    escape := ADR(gpCh[EDM_ESCAPE]^.bahn_state);
    orbiting := orbit^.orbit_active_r;
    retracted := EdmRetracted() > 0.0 OR escape^.escape_enabled_r AND NOT escape^.standstill_r;
    retreating := Feed < 0.0 AND (retracted OR EdmCanEscape());

    // On the path, the core lets only one of the two channels move. G00 has no F, and never slides.
    sliding := orbiting AND NOT escape^.approach_active_r AND down^.command_feed_r > 0
        AND escape^.active_feed_r >= 0 AND EdmRetracted() < SlidingDistance;
    advancing := NOT (held OR retreating) AND (sliding OR NOT retracted);

    // The escape channel
    IF held THEN
        escapeFeed := 0.0;
    ELSIF NOT retreating THEN
        escapeFeed := SEL(retracted, 0.0, Feed);
    ELSIF down^.standstill_r AND (orbit^.standstill_r OR Mode = EdmOrbitMode.Asynchronous) THEN
        escapeFeed := Feed;
    END_IF
    EdmSetVelocity(EDM_ESCAPE, TRUE, escapeFeed);

    // The down channel
    IF NOT advancing THEN
        EdmSetVelocity(EDM_DOWN, TRUE, 0.0);
    ELSIF orbiting AND Mode = EdmOrbitMode.HalfSpherical AND Feed > 0.0 THEN
        EdmSetVelocity(EDM_DOWN, TRUE, EdmProgrammedFeed(EDM_DOWN));
    ELSE
        EdmSetVelocity(EDM_DOWN, TRUE, Feed);
    END_IF
    EdmHoldDown(held OR retracted AND NOT advancing OR escapeFeed < 0.0);

    // The orbit channel. If its program waits for an external velocity, it is given its own F.
    orbitWaits := (orbitWaits OR orbit^.wait_ext_command_speed_r) AND NOT orbit^.program_end_r;
    IF held OR HoldOrbit OR NOT advancing AND Mode <> EdmOrbitMode.Asynchronous THEN
        EdmSetVelocity(EDM_ORBIT, TRUE, 0.0);
    ELSIF Mode = EdmOrbitMode.Alternating THEN
        EdmSetVelocity(EDM_ORBIT, TRUE, MAX(0.0, Feed));
    ELSE
        EdmSetVelocity(EDM_ORBIT, orbitWaits, EdmProgrammedFeed(EDM_ORBIT));
    END_IF
    // A G00 in the orbit's program ignores the external velocity, and would fault a jump.
    gpCh[EDM_ORBIT]^.bahn_mc_control.feedhold.enable_w := TRUE;
    gpCh[EDM_ORBIT]^.bahn_mc_control.feedhold.command_w := held;
END_FUNCTION_BLOCK
