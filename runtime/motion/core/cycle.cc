// One cycle of the machine: from the HLI's commands to the axes' set-points.
#include "machine.h"

namespace sinker::motion {
namespace {

// The set-points pass one more check that knows nothing of how they were planned.
constexpr double kLastCheckTolerance = 1.001;

using AllBounds = std::array<Bounds, kChannels>;

void readCommands(Machine& machine, Channel& channel) {
  channel.controls.read(channel.hli);
  channel.hold.update(machine.config, channel.controls, channel.hli);
  if (channel.hold.unanswered()) {
    const TECHNO_UNIT_STD& unit = channel.hli.techno_unit_std_sync[0];
    machine.report(channel, {Problem::functionUnanswered, 1.0 * unit.fkt_ctrl_r, 1.0 * unit.nr_r});
  }
  if (channel.controls.reset.rose) resetChannel(machine, channel, true);
  readJump(machine, channel);
  readInsertStop(machine, channel);
  serveDeletion(machine, channel);
}

Bounds planChannel(Machine& machine, Channel& channel, double committed) {
  const Bounds own = channel.bounds();
  const Bounds bounds{std::min(own.low, committed), std::max(own.high, committed)};
  if (channel.follower.resting() && bounds.low == bounds.high) return bounds;
  const double velocity = machine.state == RunState::running ? channel.wantedVelocity() : 0;
  channel.follower.advance({channel, bounds, velocity, machine.config.cycleSeconds},
                           machine.surveys);
  return bounds;
}

// At the centre the orbit moves no axis, so it can be at its next stop at once.
void fastForwardOrbit(Machine& machine) {
  Channel& orbit = machine.channels[kOrbit];
  if (!orbit.program.fastForward || machine.state != RunState::running) return;
  if (orbit.wantedVelocity() <= 0 || orbit.controls.override == 0) return;
  if (machine.radiusAt(machine.down().position()) != 0) return;
  if (machine.radiusAt(machine.limiter.committed()[kDown]) != 0) return;
  const double from = orbit.position();
  orbit.follower.restart(orbit.bounds().high, 0);
  orbit.moved(from);
  machine.limiter.relocate(kOrbit, orbit.position());
}

// Each channel plans as if it were alone. If a plan breaks a rule, they all brake instead.
AllBounds planChannels(Machine& machine, const Coordinates& from) {
  Channel& down = machine.down();
  Channel& orbit = machine.channels[kOrbit];
  const Coordinates& committed = machine.limiter.committed();
  const Follower downBefore = down.follower;
  const Follower orbitBefore = orbit.follower;
  const auto plan = [&] {
    return AllBounds{planChannel(machine, down, committed[kDown]),
                     planChannel(machine, orbit, committed[kOrbit])};
  };

  AllBounds bounds = plan();
  if (const std::optional<Report> report = superviseMotion(machine, from)) {
    machine.report(*report);
    down.follower = downBefore;
    orbit.follower = orbitBefore;
    bounds = plan();
  }
  bounds[kEscape] = planEscape(machine);
  return bounds;
}

void limitSum(Machine& machine, const Coordinates& from, const AllBounds& bounds) {
  const Coordinates wanted = machine.coordinates();
  const Coordinates allowed =
      machine.limiter.admit({machine, from, bounds, machine.axes, machine.axesStep}, wanted);
  if (allowed == wanted) return;

  const Pose axes = machine.axesAt(wanted);
  if (const int axis = machine.config.axisBeyondLimit(axes, machine.axes); axis >= 0) {
    machine.report(machine.down(), {Problem::softLimit, 1.0 * axis, axes[axis]});
  }
  const std::array followers{&machine.down().follower, &machine.channels[kOrbit].follower,
                             &machine.escape.follower};
  for (int channel = 0; channel < kChannels; ++channel) {
    if (allowed[channel] == wanted[channel]) continue;
    const double velocity = (allowed[channel] - from[channel]) / machine.config.cycleSeconds;
    followers[channel]->restart(allowed[channel], velocity);
  }
}

void moveChannels(Machine& machine) {
  fastForwardOrbit(machine);
  const Coordinates from = machine.coordinates();
  const bool jumping = machine.escape.jump.underWay();
  const AllBounds bounds = planChannels(machine, from);

  // The down channel alone, and a jump, keep to the axes' limits by their own plans.
  const bool coupled = machine.links.downOffersEscape || machine.links.downOffersRadius;
  if (coupled && !jumping && !machine.escape.jump.underWay()) {
    limitSum(machine, from, bounds);
  } else {
    const Coordinates now = machine.coordinates();
    for (int index = 0; index < kChannels; ++index) machine.limiter.relocate(index, now[index]);
  }
  machine.channels[kDown].moved(from[kDown]);
  machine.channels[kOrbit].moved(from[kOrbit]);
  machine.escape.step = machine.escape.distance() - from[kEscape];

  // Until it is coupled, the escape channel runs moves like any other, with no axes behind it.
  Channel& uncoupled = machine.channels[kEscape];
  const double position = uncoupled.position();
  planChannel(machine, uncoupled, position);
  uncoupled.moved(position);

  for (const Channel& channel : machine.channels) {
    if (channel.outOfHistory()) {
      machine.report(channel, {Problem::historyEnd, 1.0 * machine.config.historyBlocks});
    }
  }
}

void setAxes(Machine& machine) {
  machine.composition = machine.compose(machine.coordinates());
  Pose axes = axesFor(machine.composition.electrode, machine.down().program.radialOffset);
  if (!machine.lost &&
      !machine.limiter.allows(machine.axesStep, axes - machine.axes, kLastCheckTolerance)) {
    machine.lost = true;
    machine.report(machine.down(), {Problem::limitsExceeded});
  }
  if (machine.lost) axes = machine.axes + machine.limiter.brakingStep(machine.axesStep);
  machine.axesStep = axes - machine.axes;
  machine.axes = axes;
}

}  // namespace

Machine::Machine(const Config& settings, BlockQueue* queues, HIGH_LEVEL_INTERFACE_CH* hli)
    : config(settings),
      channels{Channel(kDown, config, queues[kDown], hli[kDown]),
               Channel(kOrbit, config, queues[kOrbit], hli[kOrbit]),
               Channel(kEscape, config, queues[kEscape], hli[kEscape])},
      limiter(config) {}

void Machine::report(const Report& report) {
  reports.add(report);
  if (isError(report.finding.problem)) stop();
}

void step(Machine& machine) {
  for (Channel& channel : machine.channels) readCommands(machine, channel);
  for (Channel& channel : machine.channels) {
    serveInsertStop(machine, channel);
    runProgram(machine, channel);
    serveInsertStop(machine, channel);
  }
  applyNextStrategy(machine);
  machine.rememberResults(true);
  moveChannels(machine);
  setAxes(machine);
  followPathErosion(machine);
  serveOptionalStop(machine);
  finishStops(machine);
  display(machine);
  machine.rememberResults(false);
}

}  // namespace sinker::motion
