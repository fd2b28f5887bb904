// Generated from stdlib/machine/hli.st by `npm run generate`. Do not edit.
#pragma once

#include <cstdint>

namespace sinker::motion {

struct HLI_COORDINATE {
  int32_t act_position_r;
  int32_t active_pos_pcs_dyn_cs_r;
  int32_t active_pos_mcs_dyn_cs_r;
  int32_t acs_position_r;
};
static_assert(sizeof(HLI_COORDINATE) == 16);

struct HLI_BAHN_STATE {
  double dist_prog_start;
  double escape_path_length_r;
  HLI_COORDINATE coord_r[6];
  int32_t active_feed_r;
  int32_t command_feed_r;
  uint32_t line_r;
  uint16_t escape_strategy_r;
  uint8_t program_end_r;
  uint8_t program_stop_r;
  uint8_t standstill_r;
  uint8_t inside_rt_loop_r;
  uint8_t wait_ext_command_speed_r;
  uint8_t ext_speed_in_nm_r;
  uint8_t escape_enabled_r;
  uint8_t escape_trigger_is_suspended_r;
  uint8_t escape_strategy_wait_change_r;
  uint8_t jump_active_r;
  uint8_t approach_active_r;
  uint8_t orbit_active_r;
  uint8_t orbit_radius_zero_r;
  uint8_t orbit_wait_extend_ncbl_r;
};
static_assert(sizeof(HLI_BAHN_STATE) == 144);

struct MC_CONTROL_SGN32_UNIT {
  uint8_t enable_w;
  int32_t command_w;
  int32_t request_r;
  int32_t state_r;
};
static_assert(sizeof(MC_CONTROL_SGN32_UNIT) == 16);

struct MC_CONTROL_BOOL_UNIT {
  uint8_t enable_w;
  uint8_t command_w;
  uint8_t request_r;
  uint8_t state_r;
};
static_assert(sizeof(MC_CONTROL_BOOL_UNIT) == 4);

struct MC_CONTROL_UNS16_UNIT {
  uint8_t enable_w;
  uint16_t command_w;
  uint16_t request_r;
  uint16_t state_r;
};
static_assert(sizeof(MC_CONTROL_UNS16_UNIT) == 8);

struct HLI_JUMP_INVERSION_POINT {
  int32_t distance;
  int32_t height;
};
static_assert(sizeof(HLI_JUMP_INVERSION_POINT) == 8);

struct HLI_JUMP_FLOAT_POINT {
  int32_t distance;
  uint32_t velocity;
};
static_assert(sizeof(HLI_JUMP_FLOAT_POINT) == 8);

struct HLI_JUMP_DYNAMICS {
  uint32_t velocity;
  uint32_t acceleration;
  uint32_t jerk;
  uint32_t jerk_final;
};
static_assert(sizeof(HLI_JUMP_DYNAMICS) == 16);

struct HLI_JUMP_EMERGENCY_DYNAMICS {
  uint32_t acceleration;
  uint32_t jerk;
};
static_assert(sizeof(HLI_JUMP_EMERGENCY_DYNAMICS) == 8);

struct HLI_JUMPING_COMMAND {
  HLI_JUMP_INVERSION_POINT inversion_point;
  HLI_JUMP_FLOAT_POINT float_point;
  HLI_JUMP_DYNAMICS dyn_forward;
  HLI_JUMP_DYNAMICS dyn_backward;
  HLI_JUMP_EMERGENCY_DYNAMICS dyn_emergency;
};
static_assert(sizeof(HLI_JUMPING_COMMAND) == 56);

struct HLI_JUMPING_STATE {
  uint32_t float_distance;
  uint8_t is_active;
};
static_assert(sizeof(HLI_JUMPING_STATE) == 8);

struct MC_CONTROL_JUMP_UNIT {
  uint8_t enable_w;
  uint8_t command_semaphor_rw;
  HLI_JUMPING_COMMAND command_w;
  HLI_JUMPING_STATE state_r;
};
static_assert(sizeof(MC_CONTROL_JUMP_UNIT) == 68);

struct HLI_INSERT_CMD_COMMAND {
  double dist_or_pos;
  uint16_t rel_abs_mode;
  uint16_t axis_nr;
  uint16_t m_function_nr;
  int32_t add_nr;
};
static_assert(sizeof(HLI_INSERT_CMD_COMMAND) == 24);

struct HLI_INSERT_CMD_STATE {
  double distance_of_next_stop;
  int32_t position_at_next_stop[3];
  int32_t state;
};
static_assert(sizeof(HLI_INSERT_CMD_STATE) == 24);

struct MC_CONTROL_INSERT_CMD_UNIT {
  uint8_t enable_w;
  uint8_t command_semaphor_rw;
  HLI_INSERT_CMD_COMMAND command_w;
  HLI_INSERT_CMD_STATE state_r;
};
static_assert(sizeof(MC_CONTROL_INSERT_CMD_UNIT) == 56);

struct HLI_BAHN_MC_CONTROL {
  MC_CONTROL_SGN32_UNIT ext_command_speed;
  MC_CONTROL_BOOL_UNIT ext_command_speed_valid;
  MC_CONTROL_UNS16_UNIT override;
  MC_CONTROL_BOOL_UNIT feedhold;
  MC_CONTROL_BOOL_UNIT e_feedhold;
  MC_CONTROL_BOOL_UNIT continue_motion;
  MC_CONTROL_BOOL_UNIT m01_stop_enable;
  MC_CONTROL_BOOL_UNIT delete_distance_to_go;
  MC_CONTROL_BOOL_UNIT reset;
  MC_CONTROL_JUMP_UNIT jumping;
  MC_CONTROL_INSERT_CMD_UNIT insert_cmd;
};
static_assert(sizeof(HLI_BAHN_MC_CONTROL) == 176);

struct HLI_DECODER_MC_CONTROL {
  MC_CONTROL_BOOL_UNIT program_block_ignore;
};
static_assert(sizeof(HLI_DECODER_MC_CONTROL) == 4);

struct TECHNO_UNIT_STD {
  uint8_t please_rw;
  uint8_t done_w;
  int16_t fkt_ctrl_r;
  int32_t nr_r;
  int32_t add_nr_r;
  uint32_t line_r;
};
static_assert(sizeof(TECHNO_UNIT_STD) == 16);

struct HLI_CNC_OBJECTS {
  char mc_cs_0_name_r[32];
  int32_t mc_cs_0_pos_0_r;
  int32_t mc_cs_0_pos_1_r;
  int32_t mc_cs_0_pos_2_r;
  int32_t mc_cs_0_pos_3_r;
  int32_t mc_cs_0_pos_4_r;
  int32_t mc_cs_0_pos_5_r;
  char mc_cs_1_name_r[32];
  int32_t mc_cs_1_pos_0_r;
  int32_t mc_cs_1_pos_1_r;
  int32_t mc_cs_1_pos_2_r;
  int32_t mc_cs_1_pos_3_r;
  int32_t mc_cs_1_pos_4_r;
  int32_t mc_cs_1_pos_5_r;
  char mc_cs_2_name_r[32];
  int32_t mc_cs_2_pos_0_r;
  int32_t mc_cs_2_pos_1_r;
  int32_t mc_cs_2_pos_2_r;
  int32_t mc_cs_2_pos_3_r;
  int32_t mc_cs_2_pos_4_r;
  int32_t mc_cs_2_pos_5_r;
};
static_assert(sizeof(HLI_CNC_OBJECTS) == 168);

struct HIGH_LEVEL_INTERFACE_CH {
  HLI_BAHN_STATE bahn_state;
  HLI_BAHN_MC_CONTROL bahn_mc_control;
  HLI_DECODER_MC_CONTROL decoder_mc_control;
  TECHNO_UNIT_STD techno_unit_std_sync[20];
  HLI_CNC_OBJECTS cnc_objects;
};
static_assert(sizeof(HIGH_LEVEL_INTERFACE_CH) == 816);

}  // namespace sinker::motion
