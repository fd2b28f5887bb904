(* Takes an electrode that starts on the workpiece clear of it, as when the axes and the top are
   both at Z0. A servo would only try to retreat, and the job has no path behind it yet.
   It looks at the first call, and again for each later job.
   While Busy, keep the generator off and give Feed to EdmFeed in place of the servo's. *)
FUNCTION_BLOCK EdmLeaveSurface EXTENDS EdmBlock
VAR_INPUT
    Z : LREAL;    // mm, the axis
END_VAR
VAR_OUTPUT
    Feed : LREAL;    // mm/s
END_VAR
VAR CONSTANT
    CLEAR_MM          : LREAL := 0.1;
    SPEED             : LREAL := 1.0;
    MOST_MM_PER_CYCLE : LREAL := 0.005;
END_VAR
VAR
    clock       : EdmScanClock;
    jobEnds     : F_TRIG;
    betweenJobs : BOOL;
    startZ      : LREAL;
    lastZ       : LREAL;
END_VAR
    clock();
    jobEnds(CLK := EdmJobRuns());
    betweenJobs := (betweenJobs OR jobEnds.Q) AND NOT EdmJobRuns();

    IF clock.Seconds <= 0.0 OR betweenJobs THEN
        startZ := Z;
        Busy := gap.contact;
        Feed := 0.0;
        SetError(FALSE);
    ELSIF Busy THEN
        // The job leads into the workpiece, not away from it.
        SetError(gap.contact AND Z < startZ, EdmError.Stuck);
        Busy := gap.contact OR Z >= lastZ AND Z < startZ + CLEAR_MM;
        Feed := SEL(Busy AND NOT Error, 0.0, MIN(SPEED, MOST_MM_PER_CYCLE / clock.Seconds));
    END_IF
    lastZ := Z;
END_FUNCTION_BLOCK
