// Counts the pulses of each kind, from their shares and from how long one pulse lasts.
FUNCTION_BLOCK EdmPulseCounter
VAR_OUTPUT
    Opens, Normals, Arcs, Shorts : LREAL;
END_VAR
VAR
    clock : EdmScanClock;
END_VAR
VAR_TEMP
    pulseUs : LREAL;
    pulses  : LREAL;
END_VAR
    clock();
    // An open pulse has no on time. With the generator off, every share is 0.
    pulseUs := gap.delayUs + (1.0 - gap.openShare) * generator.onTimeUs + generator.offTimeUs;
    IF pulseUs > 0.0 THEN
        pulses := clock.Seconds * 1.0E6 / pulseUs;
        Opens := Opens + pulses * gap.openShare;
        Normals := Normals + pulses * gap.normalShare;
        Arcs := Arcs + pulses * gap.arcShare;
        Shorts := Shorts + pulses * gap.shortShare;
    END_IF
END_FUNCTION_BLOCK
