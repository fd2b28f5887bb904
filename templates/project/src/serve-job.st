(* All that a job asks for besides erosion: answers to its M, S and T words, and moves with no
   sparks, as when an E-code probes or travels. With no workpiece and no generator on a field bus,
   the whole job is such a move. Call this last, since it then overrules the feed and the generator. *)
FUNCTION_BLOCK ServeJob
VAR_INPUT
    Jumping : BOOL;
END_VAR
VAR_OUTPUT
    NoSparks : BOOL;            // the generator is off, and each move keeps its F
    Mode     : EdmOrbitMode;    // for EdmFeed: in an E-code's lap, the servo feeds the orbit
END_VAR
VAR
    answer : EdmAnswer;
    macro  : EdmMacroLink;
    dryRun : EdmDryRun;
END_VAR
    answer();
    macro(Dry := NOT (gapModel.active OR gapFromDevice));
    Mode := SEL(macro.Lapping, EdmOrbitMode.Asynchronous, EdmOrbitMode.Alternating);

    // A jump or a retreat ends first.
    NoSparks := macro.Dry OR macro.NoSparks AND NOT Jumping AND EdmRetracted() <= 0.0;
    IF NoSparks THEN
        generator.enable := FALSE;
        dryRun();
        macro.Probe();
    END_IF
END_FUNCTION_BLOCK
