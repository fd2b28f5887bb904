(* The high-level interface (HLI) between the PLC and the motion core.

   gpCh[0] is the down channel, gpCh[1] the orbit channel and gpCh[2] the escape channel.
   The core writes members that end in _r, the PLC those that end in _w, and both those in _rw.
   Positions count 0.1 µm, or 0.0001 degrees on a rotary axis. *)

VAR_GLOBAL CONSTANT
    HLI_SYS_CH_MAXIDX       : INT := 2;
    HLI_CH_AX_MAXIDX        : INT := 5;
    HLI_CS_AXIS_MAXIDX      : INT := 2;
    HLI_TECH_UNIT_CH_MAXIDX : INT := 19;

    // For jumping.command_w.inversion_point.distance
    HLI_JUMP_ABORT           : DINT := -1;
    HLI_JUMP_ABORT_EMERGENCY : DINT := -2;

    // For bahn_state.escape_strategy_r
    EDM_ESC_GEOM_NONE     : UINT := 0;
    EDM_ESC_GEOM_FLAT     : UINT := 1;
    EDM_ESC_GEOM_ALPHA    : UINT := 2;
    EDM_ESC_GEOM_POINT    : UINT := 3;
    EDM_ESC_GEOM_BISECTOR : UINT := 4;

    // For techno_unit_std_sync[k].fkt_ctrl_r
    HLI_INTF_M_FKT   : INT := 1;
    HLI_INTF_SPINDEL : INT := 3;
    HLI_INTF_TOOL    : INT := 4;
END_VAR

TYPE HLI_COORDINATE :
STRUCT
    act_position_r          : DINT; // 0.1 µm: the channel's own, in its programming coordinates
    active_pos_pcs_dyn_cs_r : DINT; // 0.1 µm: the same with the escape added
    active_pos_mcs_dyn_cs_r : DINT; // 0.1 µm: with the orbit too, in machine coordinates
    acs_position_r          : DINT; // 0.1 µm: the axis set-point
END_STRUCT
END_TYPE

TYPE HLI_BAHN_STATE :
STRUCT
    dist_prog_start      : LREAL; // 0.1 µm travelled; in the escape channel, now retracted
    escape_path_length_r : LREAL; // 0.1 µm from the down channel to the escape point
    coord_r              : ARRAY[0..HLI_CH_AX_MAXIDX] OF HLI_COORDINATE;
    active_feed_r        : DINT;  // µm/s, negative when moving backwards
    command_feed_r       : DINT;  // µm/s, the F of the running block; 0 in G00
    line_r               : UDINT; // of the NC block that is running
    escape_strategy_r    : UINT;

    program_end_r            : BOOL;
    program_stop_r           : BOOL; // held by M00 or M01 until continue_motion
    standstill_r             : BOOL; // the channel is at rest
    inside_rt_loop_r         : BOOL;
    wait_ext_command_speed_r : BOOL;
    ext_speed_in_nm_r        : BOOL; // ext_command_speed counts nm/s, not µm/s

    // The escape channel alone
    escape_enabled_r              : BOOL;
    escape_trigger_is_suspended_r : BOOL;
    escape_strategy_wait_change_r : BOOL;
    jump_active_r                 : BOOL;
    approach_active_r             : BOOL; // on the path geometry

    // The orbit channel alone
    orbit_active_r      : BOOL;
    orbit_radius_zero_r : BOOL;
    {attribute 'alias' := 'orbit_wait_extend_ncbl'}
    orbit_wait_extend_ncbl_r : BOOL;
END_STRUCT
END_TYPE

(* A control unit acts while enable_w is TRUE. state_r is what the core is using. request_r is what
   the operator's panel asks for. A BOOL unit is on while that is TRUE, whatever the PLC commands.
   The operator's override counts while enable_w is FALSE. *)
TYPE MC_CONTROL_BOOL_UNIT :
STRUCT
    enable_w  : BOOL;
    command_w : BOOL;
    request_r : BOOL;
    state_r   : BOOL;
END_STRUCT
END_TYPE

TYPE MC_CONTROL_UNS16_UNIT :
STRUCT
    enable_w  : BOOL;
    command_w : UINT;
    request_r : UINT;
    state_r   : UINT;
END_STRUCT
END_TYPE

TYPE MC_CONTROL_SGN32_UNIT :
STRUCT
    enable_w  : BOOL;
    command_w : DINT;
    request_r : DINT;
    state_r   : DINT;
END_STRUCT
END_TYPE

TYPE HLI_JUMP_INVERSION_POINT :
STRUCT
    distance : DINT; // 0.1 µm along the escape path; 0 selects height, below 0 aborts
    height   : DINT; // 0.1 µm, Z in the down channel's programming coordinates
END_STRUCT
END_TYPE

TYPE HLI_JUMP_FLOAT_POINT :
STRUCT
    distance : DINT;  // 0.1 µm short of the start, where the jump ends
    velocity : UDINT; // not available: leave it at 0
END_STRUCT
END_TYPE

// A value of 0, or one beyond what the axes can do, stands for the axes' own limit.
TYPE HLI_JUMP_DYNAMICS :
STRUCT
    velocity     : UDINT; // µm/s
    acceleration : UDINT; // mm/s²
    jerk         : UDINT; // mm/s³
    jerk_final   : UDINT; // mm/s³, in the last phase of the leg
END_STRUCT
END_TYPE

TYPE HLI_JUMP_EMERGENCY_DYNAMICS :
STRUCT
    acceleration : UDINT; // mm/s²
    jerk         : UDINT; // mm/s³
END_STRUCT
END_TYPE

TYPE HLI_JUMPING_COMMAND :
STRUCT
    inversion_point : HLI_JUMP_INVERSION_POINT;
    float_point     : HLI_JUMP_FLOAT_POINT;
    dyn_forward     : HLI_JUMP_DYNAMICS; // towards the workpiece
    dyn_backward    : HLI_JUMP_DYNAMICS; // away from it
    dyn_emergency   : HLI_JUMP_EMERGENCY_DYNAMICS;
END_STRUCT
END_TYPE

TYPE HLI_JUMPING_STATE :
STRUCT
    float_distance : UDINT; // 0.1 µm in Z between where the last jump began and ended
    is_active      : BOOL;
END_STRUCT
END_TYPE

TYPE MC_CONTROL_JUMP_UNIT :
STRUCT
    enable_w : BOOL;
    {attribute 'alias' := 'command_semaphore_rw, semaphor_rw'}
    command_semaphor_rw : BOOL; // the PLC sets it, the core clears it on reading command_w
    command_w : HLI_JUMPING_COMMAND;
    state_r   : HLI_JUMPING_STATE;
END_STRUCT
END_TYPE

TYPE HLI_INSERT_CMD_COMMAND :
STRUCT
    dist_or_pos   : LREAL; // 0.1 µm
    rel_abs_mode  : UINT;  // 0 relative and repeated, 1 absolute, 2 relative
    axis_nr       : UINT;  // 0 for a distance along the path, 1 to 6 for a position of X to C
    m_function_nr : UINT;
    add_nr        : DINT;
END_STRUCT
END_TYPE

TYPE HLI_INSERT_CMD_STATE :
STRUCT
    distance_of_next_stop : LREAL; // dist_prog_start there, or -1 until it is found
    position_at_next_stop : ARRAY[0..HLI_CS_AXIS_MAXIDX] OF DINT;
    state                 : DINT;  // 1 while a stop lies ahead
END_STRUCT
END_TYPE

TYPE MC_CONTROL_INSERT_CMD_UNIT :
STRUCT
    enable_w : BOOL;
    {attribute 'alias' := 'command_semaphore_rw, semaphor_rw'}
    command_semaphor_rw : BOOL;
    command_w : HLI_INSERT_CMD_COMMAND;
    state_r   : HLI_INSERT_CMD_STATE;
END_STRUCT
END_TYPE

TYPE HLI_BAHN_MC_CONTROL :
STRUCT
    ext_command_speed       : MC_CONTROL_SGN32_UNIT; // µm/s, or nm/s if the NC program says so
    ext_command_speed_valid : MC_CONTROL_BOOL_UNIT;
    {attribute 'alias' := 'override_feedrate'}
    override                : MC_CONTROL_UNS16_UNIT; // 0.1 %
    feedhold                : MC_CONTROL_BOOL_UNIT;
    e_feedhold              : MC_CONTROL_BOOL_UNIT;
    continue_motion         : MC_CONTROL_BOOL_UNIT;
    m01_stop_enable         : MC_CONTROL_BOOL_UNIT;
    delete_distance_to_go   : MC_CONTROL_BOOL_UNIT;
    reset                   : MC_CONTROL_BOOL_UNIT;
    jumping                 : MC_CONTROL_JUMP_UNIT;
    insert_cmd              : MC_CONTROL_INSERT_CMD_UNIT;
END_STRUCT
END_TYPE

TYPE HLI_DECODER_MC_CONTROL :
STRUCT
    program_block_ignore : MC_CONTROL_BOOL_UNIT; // skips NC blocks that begin with /
END_STRUCT
END_TYPE

// The core sets please_rw. The PLC clears it, and sets done_w when it has finished.
TYPE TECHNO_UNIT_STD :
STRUCT
    please_rw  : BOOL;
    done_w     : BOOL;
    fkt_ctrl_r : INT;   // an M, S or T word: see HLI_INTF_M_FKT
    {attribute 'alias' := 'nr, m_function_nr'}
    nr_r       : DINT;  // the word's value
    {attribute 'alias' := 'add_nr'}
    add_nr_r   : DINT;  // from insert_cmd
    line_r     : UDINT;
END_STRUCT
END_TYPE

// The electrode's position in each of the down channel's first three coordinate systems.
TYPE HLI_CNC_OBJECTS :
STRUCT
    mc_cs_0_name_r : STRING(31);
    mc_cs_0_pos_0_r, mc_cs_0_pos_1_r, mc_cs_0_pos_2_r : DINT;
    mc_cs_0_pos_3_r, mc_cs_0_pos_4_r, mc_cs_0_pos_5_r : DINT;
    mc_cs_1_name_r : STRING(31);
    mc_cs_1_pos_0_r, mc_cs_1_pos_1_r, mc_cs_1_pos_2_r : DINT;
    mc_cs_1_pos_3_r, mc_cs_1_pos_4_r, mc_cs_1_pos_5_r : DINT;
    mc_cs_2_name_r : STRING(31);
    mc_cs_2_pos_0_r, mc_cs_2_pos_1_r, mc_cs_2_pos_2_r : DINT;
    mc_cs_2_pos_3_r, mc_cs_2_pos_4_r, mc_cs_2_pos_5_r : DINT;
END_STRUCT
END_TYPE

TYPE HIGH_LEVEL_INTERFACE_CH :
STRUCT
    bahn_state           : HLI_BAHN_STATE;
    bahn_mc_control      : HLI_BAHN_MC_CONTROL;
    decoder_mc_control   : HLI_DECODER_MC_CONTROL;
    techno_unit_std_sync : ARRAY[0..HLI_TECH_UNIT_CH_MAXIDX] OF TECHNO_UNIT_STD;
    cnc_objects          : HLI_CNC_OBJECTS;
END_STRUCT
END_TYPE

VAR_GLOBAL
    hli_channels : ARRAY[0..HLI_SYS_CH_MAXIDX] OF HIGH_LEVEL_INTERFACE_CH;
    gpCh : ARRAY[0..HLI_SYS_CH_MAXIDX] OF POINTER TO HIGH_LEVEL_INTERFACE_CH :=
        [ADR(hli_channels[0]), ADR(hli_channels[1]), ADR(hli_channels[2])];
END_VAR
