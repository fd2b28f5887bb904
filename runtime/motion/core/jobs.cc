// How jobs begin and end: at their last block, by a reset, or with the whole machine.
#include "machine.h"

namespace sinker::motion {
namespace {

bool isCoupled(const Machine& machine, const Channel& channel) {
  if (channel.index == kOrbit) return machine.orbit.coupled();
  return channel.index == kEscape && machine.links.escapeTracksDown;
}

void placeAt(Machine& machine, Channel& channel, const Pose& pose) {
  channel.follower.restart(0, 0);
  channel.restartAt(pose);
  if (channel.index != kEscape) machine.limiter.relocate(channel.index, 0);
}

void uncouple(Machine& machine, const Channel& channel) {
  if (channel.index == kOrbit) {
    machine.orbit.stage = Orbit::Stage::uncoupled;
    machine.links.orbitOffersPosition = false;
  } else {
    machine.links.escapeTracksDown = machine.links.escapeOffersPosition = false;
    machine.escape.geometry.stage = PathGeometry::Stage::undefined;
  }
}

// Leaves the axes where they are, with the down channel alone in charge of them.
void releaseAll(Machine& machine) {
  for (Channel& channel : machine.channels) {
    if (channel.running) endJob(channel, channel.index != kDown || !machine.completed);
    channel.hold.cancel(channel.hli);
    channel.program.insertStop = {};
    channel.program.deleting = channel.resetting = false;
    machine.signals.forget(channel.index);
    if (channel.index != kDown) uncouple(machine, channel);
  }
  machine.links = {};
  machine.lost = false;
  Escape& escape = machine.escape;
  escape.follower.restart(0, 0);
  escape.jump = {};
  escape.strategy = {};
  escape.nextStrategy.reset();
  escape.orbiting = false;
  machine.limiter.relocate(kEscape, 0);
  machine.down().restartAt(axesFor(machine.axes, -machine.down().program.radialOffset));
  machine.rememberResults(false);
  machine.composition = machine.compose(machine.coordinates());
}

}  // namespace

void beginJob(Machine& machine, Channel& channel) {
  if (channel.index == kDown) {
    machine.state = RunState::running;
    machine.completed = false;
    machine.reports.beginJob();
  }
  if (!isCoupled(machine, channel)) {
    placeAt(machine, channel, channel.index == kOrbit ? Pose{} : machine.axes);
  }
  if (channel.index == kEscape && !isCoupled(machine, channel)) uncouple(machine, channel);
  channel.program = {};
  channel.program.distanceOrigin = channel.position();
  channel.running = true;
  channel.queue.port.aborted = 0;
  display(machine);
}

void endJob(Channel& channel, bool aborted) {
  channel.running = false;
  channel.blocked = true;
  channel.program.loopStart = -1;
  channel.cursor = static_cast<int64_t>(channel.queue.port.written);
  channel.queue.port.released = channel.queue.port.written;
  channel.queue.port.aborted = aborted;
  channel.queue.port.wait = static_cast<double>(Wait::none);
}

void resetChannel(Machine& machine, Channel& channel, bool byPlc) {
  if (channel.index == kDown || (byPlc && isCoupled(machine, channel))) {
    if (machine.state == RunState::running) {
      machine.report({{Problem::wasReset}, channel.index, machine.down().origin()});
    }
    return machine.stop();
  }
  if (channel.index == kOrbit && machine.orbitCoupled() && !machine.centred()) {
    const double radius = machine.radiusAt(machine.down().position());
    return machine.report(machine.down(), {Problem::radiusNotZero, radius});
  }
  if (channel.index == kEscape && machine.escape.active()) {
    return machine.report(machine.down(), {Problem::escapeNotBack, machine.escape.distance()});
  }
  uncouple(machine, channel);
  channel.resetting = true;
}

void finishStops(Machine& machine) {
  bool allStill = machine.escape.still() && machine.axesStep == Pose{};
  for (Channel& channel : machine.channels) {
    allStill &= channel.still();
    if (!channel.resetting || !channel.still()) continue;
    channel.resetting = false;
    channel.hold.cancel(channel.hli);
    channel.program.insertStop = {};
    channel.restartAt(channel.pose());
    machine.signals.forget(channel.index);
    endJob(channel, true);
  }
  if (machine.state != RunState::stopping || !allStill) return;
  releaseAll(machine);
  machine.state = machine.reports.failed() ? RunState::fault : RunState::done;
}

}  // namespace sinker::motion
