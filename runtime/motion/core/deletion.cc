// Delete distance to go. The channel brakes, then drops the rest of its block, or every move up to
// the next mark. If the electrode is retracted, the down channel goes on from where it really is.
#include "machine.h"

namespace sinker::motion {
namespace {

bool anythingToDelete(const Channel& channel) {
  return channel.frontier() != nullptr || channel.program.markAhead;
}

// While orbiting, the down channel can only be in the plane of R and Z.
bool downCanTakeOver(const Machine& machine) {
  if (!machine.escape.orbiting) return true;
  const Pose offset = machine.composition.escaped - machine.composition.down;
  const Frame& frame = machine.down().program.frame;
  const double radius = frame.local(machine.composition.escaped)[1];
  return std::abs(dot(offset.linear(), frame.x)) <= kSamePlaceMm &&
         rotaryExtent(offset) <= kRoundingMm &&
         std::abs(radius - machine.composition.radius) <= kSamePlaceMm;
}

// Returns false while the escape is still on its way.
bool takeOverFromEscape(Machine& machine) {
  Escape& escape = machine.escape;
  Channel& channel = machine.channels[kEscape];
  if (!escape.active() && escape.still()) return true;
  const bool jumping = escape.jump.active() && !channel.hold.active();
  if (jumping || !escape.still() || !downCanTakeOver(machine)) return false;
  escape.jump = {};
  escape.pathShift -= escape.distance();
  escape.follower.restart(0, 0);
  channel.hold.cancel(channel.hli);
  machine.limiter.relocate(kEscape, 0);
  return true;
}

void dropAhead(Channel& channel, const Pose& pose) {
  Program& program = channel.program;
  if (const Segment* segment = channel.frontier()) {
    program.markAhead = segment->markAhead;
    program.loopStart = segment->loopStart;
    channel.cursor = segment->block + 1;
    while (const Block* next = channel.queue.at(channel.cursor)) {
      if (!next->isMove() || !next->continuesSpline()) break;
      ++channel.cursor;
    }
  }
  program.skipping = program.markAhead;
  program.displaced = true;
  channel.restartAt(pose);
}

}  // namespace

bool deletionHoldsEscape(const Machine& machine) {
  const Channel& down = machine.down();
  return down.program.deleting && down.follower.resting() && downCanTakeOver(machine);
}

void serveDeletion(Machine& machine, Channel& channel) {
  Program& program = channel.program;
  if (channel.controls.deleteDistance.rose && channel.running) {
    if (channel.index == kOrbit && machine.orbit.coupled() && machine.orbit.equidistant()) {
      machine.report(channel, {Problem::deleteInOrbit});
    } else {
      program.deleting = true;
    }
  }
  if (!program.deleting || !channel.still() || machine.state != RunState::running) return;
  if (anythingToDelete(channel)) {
    const bool isDown = channel.index == kDown;
    if (isDown && !takeOverFromEscape(machine)) return;
    dropAhead(channel, isDown ? machine.composition.escaped : channel.pose());
    machine.escape.shortened |= isDown;
    if (channel.index != kEscape) machine.limiter.relocate(channel.index, channel.position());
  }
  program.deleting = false;
}

}  // namespace sinker::motion
