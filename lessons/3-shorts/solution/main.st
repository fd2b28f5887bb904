// Finds the workpiece by touching it, and then erodes under the servo of lesson 2.
PROGRAM main
VAR
    touched    : BOOL;     // the approach is over
    feed       : LREAL;    // mm/s, positive towards the work
    downFeed   : LREAL;    // mm/s
    escapeFeed : LREAL;    // mm/s, negative to retract and positive to return
END_VAR
    // The escape channel is coupled for as long as the job erodes.
    generator.enable := gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r;
    touched := touched OR (generator.enable AND gap.contact);

    IF NOT touched THEN
        feed := 1.0;
    ELSIF gap.shortShare > 0.5 THEN
        feed := -1.0;
    ELSE
        feed := 0.002 * (gap.volts - 42.0);
    END_IF

    // The two channels take turns, and the down channel only advances.
    downFeed := 0.0;
    escapeFeed := 0.0;
    IF feed < 0.0 OR EdmRetracted() > 0.0 THEN
        escapeFeed := feed;
    ELSE
        downFeed := feed;
    END_IF

    EdmSetVelocity(Channel := EDM_DOWN, Valid := TRUE, Velocity := downFeed);
    EdmSetVelocity(Channel := EDM_ESCAPE, Valid := TRUE, Velocity := escapeFeed);
END_PROGRAM
