PROGRAM main
VAR
    servo  : EdmDelayServo := (TargetUs := 30.0);
    guard  : EdmProtection;
    jumps  : EdmTimedJumps := (Interval := T#500ms, Height := 1.0);
    flush  : EdmFlush;
    feed   : EdmFeed;
    job    : ServeJob;
END_VAR
    servo(Enable := generator.enable);
    guard(Enable := EdmJobRuns() AND NOT job.NoSparks, ServoFeed := servo.Feed);
    jumps(Enable := generator.enable AND NOT (servo.InAir OR flush.Busy));
    flush(Execute := jumps.Due OR guard.Arcing, Height := jumps.JumpHeight, ServoFeed := guard.Feed);
    feed(Feed := flush.Feed, Hold := flush.Hold, HoldOrbit := servo.Tight, Mode := job.Mode);
    generator.enable := EdmJobRuns() AND NOT (flush.Away OR guard.Arcing);
    job(Jumping := flush.Busy);
    IF guard.Error THEN
        EdmFault(Message := 'The electrode cannot get clear of the workpiece.', Hint := 'Begin above it: G00 Z1.');
    END_IF
END_PROGRAM
