PROGRAM meter
VAR
    pulses : EdmPulseCounter;
END_VAR
    pulses();
END_PROGRAM
