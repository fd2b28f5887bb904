VAR_GLOBAL CONSTANT
    // The channels' places in gpCh
    EDM_DOWN   : INT := 0;
    EDM_ORBIT  : INT := 1;
    EDM_ESCAPE : INT := 2;

    // The HLI counts lengths in 0.1 um
    EDM_COUNTS_PER_MM : LREAL := 10000.0;
END_VAR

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
