(* A gap servo that holds the mean voltage, for a generator that reports no ignition delay.

   A wide gap is slow to ignite, so it spends longer at the open voltage and the mean is high. The
   same target is a narrower gap at a shorter on time. *)
FUNCTION_BLOCK EdmVoltageServo EXTENDS EdmServo
VAR_INPUT
    TargetVolts : LREAL := 42.0;
END_VAR
VAR CONSTANT
    // At the usual settings, e times the delay raises the mean by about this share of the target.
    SPAN : LREAL := 0.4;
END_VAR
VAR
    volts : EdmLowPass;
END_VAR
    volts(Enable := Enable, In := gap.volts);
    Steer(Valid := TargetVolts > 0.0 AND TargetVolts < generator.openVolts,
          Deviation := (volts.Out - TargetVolts) / (SPAN * TargetVolts),
          Narrow := volts.Out < (1.0 - SPAN) * TargetVolts);
END_FUNCTION_BLOCK
