// Sinks a small electrode.
PROGRAM main
VAR
    servo : EdmVoltageServo;    // lessons 2 and 3, from the standard library
    feed  : EdmFeed;
END_VAR
    servo(Enable := generator.enable);
    feed(Feed := servo.Feed);

    generator.enable := TRUE;
END_PROGRAM
