(* The spark generator as the process logic sees it. The simulated gap and a real generator fill
   the same variables. With neither, as in a dry run, everything in `gap` stays 0. *)

TYPE GapReadings :
STRUCT
    volts       : REAL;    // V, the mean over ignition delays and on times; off times do not count
    delayUs     : REAL;    // us, the mean ignition delay
    openShare   : REAL;    // 0..1, pulses that did not ignite
    normalShare : REAL;    // 0..1, sound discharges
    arcShare    : REAL;    // 0..1, discharges that burnt on one spot
    shortShare  : REAL;    // 0..1, pulses into a short circuit
    contact     : BOOL;    // the electrode touches the workpiece; works with the generator off
END_STRUCT
END_TYPE

TYPE GeneratorSettings :
STRUCT
    enable    : BOOL;           // pulses fire
    amps      : REAL := 10;     // A, the discharge current
    onTimeUs  : REAL := 100;    // us, the length of a discharge
    offTimeUs : REAL := 36;     // us, the pause after it
    openVolts : REAL := 100;    // V, across the gap until it ignites
END_STRUCT
END_TYPE

(* What only a simulation knows. Watch it to learn, but keep it out of logic for a real machine. *)
TYPE GapModelState :
STRUCT
    active      : BOOL;     // the project has a simulated workpiece
    gapMm       : LREAL;    // mm, to the nearest material; held at the model's reach when farther
    debris      : LREAL;    // the volume of debris over the volume of the gap
    depthMm     : LREAL;    // mm, from the top of the workpiece to the deepest floor
    removedMm3  : LREAL;    // mm3
    meanGapMm   : LREAL;    // mm, the working gap, weighted by the volume removed at it
    wearMm      : LREAL;    // mm, the length that the electrode has lost
    roughnessUm : LREAL;    // um, Ra at the settings of the last discharge
    shorts      : ULINT;    // how many short circuits there have been
END_STRUCT
END_TYPE

VAR_GLOBAL
    gap       : GapReadings;
    generator : GeneratorSettings;
    gapModel  : GapModelState;
END_VAR
