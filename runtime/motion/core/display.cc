// Writes the machine's state to the HLI and to the feeder's ports.
#include <cstring>

#include "machine.h"

namespace sinker::motion {
namespace {

constexpr double kMicrometresPerMm = 1000;

using Shown = std::array<int32_t, kAxes>;

Shown shown(const Channel& channel, const Pose& pose) {
  Shown units;
  for (int axis = 0; axis < kAxes; ++axis) units[axis] = toHliUnits(pose[axis]);
  for (int axis = kLinearAxes; channel.program.moduloAxes != 0 && axis < kAxes; ++axis) {
    if ((channel.program.moduloAxes >> axis & 1) == 0) continue;
    units[axis] = toHliUnits(pose[axis] - 360 * std::floor(pose[axis] / 360)) % toHliUnits(360);
  }
  return units;
}

void showPositions(const Channel& channel, const Shown& own, const Shown& escaped,
                   const Shown& electrode, const Shown& axes) {
  for (int axis = 0; axis < kAxes; ++axis) {
    channel.hli.bahn_state.coord_r[axis] = {own[axis], escaped[axis], electrode[axis], axes[axis]};
  }
}

int32_t feedOf(const Machine& machine, double step) {
  const double micrometresPerSecond = step / machine.config.cycleSeconds * kMicrometresPerMm;
  return static_cast<int32_t>(std::lrint(std::clamp(micrometresPerSecond, -2e9, 2e9)));
}

void showInsertStop(const Channel& channel) {
  const InsertStop& stop = channel.program.insertStop;
  HLI_INSERT_CMD_STATE& state = channel.hli.bahn_mc_control.insert_cmd.state_r;
  state = {-1, {}, stop.pending};
  if (!stop.pending || !stop.found) return;
  state.distance_of_next_stop = (stop.position - channel.program.distanceOrigin) * kHliUnitsPerMm;
  const Shown place =
      shown(channel, channel.program.frame.local(channel.path.poseAt(stop.position)));
  for (int axis = 0; axis < (stop.axis < 0 ? kLinearAxes : 1); ++axis) {
    state.position_at_next_stop[axis] = place[stop.axis < 0 ? axis : stop.axis];
  }
}

void showChannel(const Machine& machine, const Channel& channel) {
  const Program& program = channel.program;
  const Origin origin = channel.origin();
  HLI_BAHN_STATE& state = channel.hli.bahn_state;
  state.dist_prog_start = (channel.position() - program.distanceOrigin) * kHliUnitsPerMm;
  state.active_feed_r = feedOf(machine, channel.step);
  const Segment* segment = channel.segment();
  const bool fed = channel.running && segment != nullptr && !segment->rapid;
  state.command_feed_r = fed ? feedOf(machine, segment->feed * machine.config.cycleSeconds) : 0;
  state.ext_speed_in_nm_r = program.velocityUnit < 1 / kMicrometresPerMm;
  state.line_r = static_cast<uint32_t>(origin.line);
  state.program_end_r = !channel.running;
  state.program_stop_r = channel.hold.stopped();
  state.standstill_r = channel.follower.resting();
  state.inside_rt_loop_r = channel.insideLoop();
  state.wait_ext_command_speed_r =
      program.waitsForVelocity && !channel.controls.velocityValid &&
      (channel.running || (channel.index == kEscape && machine.links.escapeTracksDown));

  HLI_BAHN_MC_CONTROL& units = channel.hli.bahn_mc_control;
  units.delete_distance_to_go.state_r = program.deleting || program.skipping;
  units.reset.state_r = channel.controls.reset.on && !channel.running && !channel.resetting &&
                        machine.state != RunState::stopping;
  showInsertStop(channel);

  Port& port = channel.queue.port;
  port.running = channel.running || channel.resetting;
  port.file = origin.file;
  port.line = origin.line;
  port.position = channel.path.endPose();
}

// The members of HLI_CNC_OBJECTS come in three like groups.
struct SystemDisplay {
  std::array<char, kSystemNameBytes> name;
  Shown position;
};
static_assert(sizeof(HLI_CNC_OBJECTS) == 3 * sizeof(SystemDisplay));

void showDown(const Machine& machine) {
  const Channel& channel = machine.down();
  const Program& program = channel.program;
  const Composition& sum = machine.composition;
  const Shown electrode = shown(channel, sum.electrode);
  showPositions(channel, shown(channel, program.frame.local(sum.down)),
                shown(channel, program.frame.local(sum.escaped)), electrode,
                program.radialOffset == 0 ? electrode : shown(channel, machine.axes));

  std::array<SystemDisplay, 3> systems{};
  for (int index = 0; index < std::min(program.systemCount, 3); ++index) {
    const NamedSystem& system = program.systems[index];
    systems[index] = {system.name, shown(channel, system.frame.local(sum.electrode))};
  }
  std::memcpy(&channel.hli.cnc_objects, systems.data(), sizeof systems);
}

void showOrbit(const Machine& machine) {
  const Channel& channel = machine.channels[kOrbit];
  const Orbit& orbit = machine.orbit;
  const Pose pose = channel.pose();
  const Shown own = shown(channel, channel.program.frame.local(pose));
  const Shown answer =
      shown(channel, orbit.coupled() ? Pose{} + machine.composition.orbitOffset : pose);
  showPositions(channel, own, own, answer, answer);
  HLI_BAHN_STATE& state = channel.hli.bahn_state;
  state.orbit_active_r = orbit.stage == Orbit::Stage::ready;
  state.orbit_radius_zero_r = orbit.coupled() && machine.composition.radius == 0;
  state.orbit_wait_extend_ncbl_r = orbit.coupled() && orbit.equidistant() && !state.orbit_active_r;
}

void showEscape(const Machine& machine) {
  const Channel& channel = machine.channels[kEscape];
  const Escape& escape = machine.escape;
  const Links& links = machine.links;
  const bool coupled = links.escapeTracksDown;
  const Pose pose = coupled ? machine.composition.escaped : channel.pose();
  const Shown own = shown(channel, (coupled ? machine.down() : channel).program.frame.local(pose));
  const Shown inMachine = shown(channel, pose);
  showPositions(channel, own, own, inMachine, inMachine);

  HLI_BAHN_STATE& state = channel.hli.bahn_state;
  static const WayBack kNoWay;
  const WayBack& way = coupled ? machine.wayBack(machine.down().position()) : kNoWay;
  const double distance = std::min(escape.distance(), way.length());
  state.escape_enabled_r = coupled;
  state.escape_trigger_is_suspended_r = coupled && links.escapeSuspended;
  state.escape_strategy_r = coupled ? escape.strategy.name : Strategy::kNone;
  state.escape_strategy_wait_change_r = escape.nextStrategy.has_value();
  state.escape_path_length_r = way.route.length() * kHliUnitsPerMm;
  state.approach_active_r =
      coupled && (!escape.orbiting || distance > way.route.length() + kRoundingMm);
  state.jump_active_r = escape.jump.active();
  channel.hli.bahn_mc_control.jumping.state_r.is_active = escape.jump.active();
  if (!coupled) return;
  state.dist_prog_start = distance * kHliUnitsPerMm;
  state.active_feed_r = feedOf(machine, -escape.step);
  state.program_end_r = !channel.running && !escape.active();
  state.standstill_r = escape.follower.resting();
}

}  // namespace

void display(Machine& machine) {
  for (const Channel& channel : machine.channels) showChannel(machine, channel);
  showDown(machine);
  showOrbit(machine);
  showEscape(machine);
}

}  // namespace sinker::motion
