// Sinks a small electrode.
PROGRAM main
VAR
    servo : EdmVoltageServo;    // lessons 2 and 3, from the standard library
    feed  : EdmFeed;
    due   : TON;
    jump  : EdmJump;
END_VAR
    // The timer starts again after each jump.
    due(IN := NOT jump.Busy AND NOT servo.InAir, PT := T#300ms);
    jump(Execute := due.Q, Height := 1.0);

    servo(Enable := generator.enable);
    feed(Feed := servo.Feed, Hold := jump.Busy);

    // Left on through a jump, the generator would widen the walls.
    generator.enable := NOT jump.Active;
END_PROGRAM
