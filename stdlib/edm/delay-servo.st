(* A gap servo that holds the mean ignition delay.

   The delay tells the gap whatever the on time, which the mean voltage does not. It grows as a
   high power of the gap, so its logarithm is what the servo compares. *)
FUNCTION_BLOCK EdmDelayServo EXTENDS EdmServo
VAR_INPUT
    TargetUs : LREAL := 30.0;
END_VAR
VAR
    delay : EdmLowPass;
END_VAR
    delay(Enable := Enable, In := gap.delayUs);
    Steer(Valid := TargetUs > 0.0,
          Deviation := LN((delay.Out + 1.0) / (TargetUs + 1.0)),
          Narrow := gap.delayUs < TargetUs / 8.0 AND delay.Out < TargetUs / 2.0);
END_FUNCTION_BLOCK
