(* One flushing jump, by whichever way back the job has: the escape channel, or else the down
   channel's own path. It stands between the servo and EdmFeed. *)
FUNCTION_BLOCK EdmFlush EXTENDS EdmCommand
VAR_INPUT
    Height    : LREAL := 1.0;    // mm along the way back
    ServoFeed : LREAL;           // mm/s
    Cancel    : BOOL;            // drop a jump that has not left yet
END_VAR
VAR_OUTPUT
    Feed  : LREAL;    // for EdmFeed.Feed
    Hold  : BOOL;     // for EdmFeed.Hold
    Away  : BOOL;     // keep the generator off, or it widens the walls
    Count : UDINT;    // the jumps that have ended
END_VAR
VAR
    jump     : EdmJump;
    pathJump : EdmPathJump;
END_VAR
VAR_TEMP
    begun   : BOOL;
    coupled : BOOL;
END_VAR
    begun := Begins();
    coupled := gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r;
    jump(Execute := begun AND coupled, Height := Height, Cancel := Cancel);
    pathJump(Execute := begun AND NOT (coupled OR Cancel), Height := Height);

    IF jump.Done OR pathJump.Done THEN
        Count := Count + 1;
        Finish();
    ELSIF jump.Error THEN
        Finish(jump.ErrorID);
    ELSIF pathJump.Error THEN
        Finish(pathJump.ErrorID);
    END_IF
    Busy := jump.Busy OR pathJump.Busy;

    Feed := SEL(pathJump.Busy, ServoFeed, pathJump.Feed);
    Hold := jump.Busy;
    Away := jump.Active OR pathJump.Busy;
END_FUNCTION_BLOCK
