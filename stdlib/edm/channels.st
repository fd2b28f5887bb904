VAR_GLOBAL CONSTANT
    // The channels' places in gpCh
    EDM_DOWN   : INT := 0;
    EDM_ORBIT  : INT := 1;
    EDM_ESCAPE : INT := 2;

    // The HLI counts lengths in 0.1 um
    EDM_COUNTS_PER_MM : LREAL := 10000.0;

    // M functions from this number on belong to the blocks that ask for them
    EDM_FIRST_OWN_M : DINT := 60000;
END_VAR

// While the job orbits, its Y is the radius.
{attribute 'qualified_only'}
TYPE EdmAxis : (X := 1, Y, Z, A, B, C) UINT;
END_TYPE

// Gives a channel an external velocity in place of its programmed F, or takes it away again.
FUNCTION EdmSetVelocity
VAR_INPUT
    Channel  : INT;
    Valid    : BOOL;     // FALSE leaves the channel to its F
    Velocity : LREAL;    // mm/s; a negative one moves back along the path
END_VAR
VAR
    control    : POINTER TO HLI_BAHN_MC_CONTROL;
    unitsPerMm : LREAL;
END_VAR
    control := ADR(gpCh[Channel]^.bahn_mc_control);
    unitsPerMm := SEL(gpCh[Channel]^.bahn_state.ext_speed_in_nm_r, 1.0E3, 1.0E6);

    control^.ext_command_speed.enable_w := TRUE;
    control^.ext_command_speed.command_w := LREAL_TO_DINT(Velocity * unitsPerMm);
    control^.ext_command_speed_valid.enable_w := TRUE;
    control^.ext_command_speed_valid.command_w := Valid;
END_FUNCTION

// Holds the down channel by feedhold, which unlike an external velocity also stops G00.
FUNCTION EdmHoldDown
VAR_INPUT
    Hold : BOOL;
END_VAR
    gpCh[EDM_DOWN]^.bahn_mc_control.feedhold.enable_w := TRUE;
    gpCh[EDM_DOWN]^.bahn_mc_control.feedhold.command_w := Hold;
END_FUNCTION

// Stands in for the operator, who continues after M00 and M01. Call it in every scan.
FUNCTION EdmContinue
VAR_INPUT
    Channel : INT;
END_VAR
VAR
    button : POINTER TO MC_CONTROL_BOOL_UNIT;
END_VAR
    // The unit acts on an edge, so it is pressed and let go for as long as the stop lasts.
    button := ADR(gpCh[Channel]^.bahn_mc_control.continue_motion);
    button^.enable_w := TRUE;
    button^.command_w := gpCh[Channel]^.bahn_state.program_stop_r AND NOT button^.command_w;
END_FUNCTION

// The F of the block that a channel is running, in mm/s.
FUNCTION EdmProgrammedFeed : LREAL
VAR_INPUT
    Channel : INT;
END_VAR
    // Between two blocks there may be none, and at a velocity of 0 the next would never begin.
    EdmProgrammedFeed := MAX(1, gpCh[Channel]^.bahn_state.command_feed_r) / 1000.0;
END_FUNCTION

// The escape channel is coupled, and will retract or jump when it is told to.
FUNCTION EdmCanEscape : BOOL
    EdmCanEscape := gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r
        AND NOT gpCh[EDM_ESCAPE]^.bahn_state.escape_trigger_is_suspended_r;
END_FUNCTION

FUNCTION EdmJobRuns : BOOL
    EdmJobRuns := NOT gpCh[EDM_DOWN]^.bahn_state.program_end_r;
END_FUNCTION

// The down and orbit channels stand still, as a jump needs.
FUNCTION EdmAtRest : BOOL
    EdmAtRest := gpCh[EDM_DOWN]^.bahn_state.standstill_r AND gpCh[EDM_ORBIT]^.bahn_state.standstill_r;
END_FUNCTION

// How far the escape channel has drawn the electrode back, in mm.
FUNCTION EdmRetracted : LREAL
    IF gpCh[EDM_ESCAPE]^.bahn_state.escape_enabled_r THEN
        EdmRetracted := gpCh[EDM_ESCAPE]^.bahn_state.dist_prog_start / EDM_COUNTS_PER_MM;
    END_IF
END_FUNCTION

// Where the job has got to on an axis, in its own coordinates and without the escape.
FUNCTION EdmJobPosition : LREAL
VAR_INPUT
    Axis : EdmAxis;
END_VAR
    EdmJobPosition := gpCh[EDM_DOWN]^.bahn_state.coord_r[Axis - 1].act_position_r / EDM_COUNTS_PER_MM;
END_FUNCTION

// The set-point of an axis of the machine.
FUNCTION EdmAxisPosition : LREAL
VAR_INPUT
    Axis : EdmAxis;
END_VAR
    EdmAxisPosition := gpCh[EDM_DOWN]^.bahn_state.coord_r[Axis - 1].acs_position_r / EDM_COUNTS_PER_MM;
END_FUNCTION
