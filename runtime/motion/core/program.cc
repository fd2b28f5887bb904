// Reads a channel's queue. Moves go into its path ahead of the motion; a real-time loop is read
// again and again; any other block runs once the channel has come to rest at the end of its path.
#include "machine.h"

namespace sinker::motion {
namespace {

// A loop may hold nothing that takes time, so the work in one cycle is bounded.
constexpr int kMaxBlocksInCycle = 1024;

bool arrived(const Channel& channel) {
  return channel.atEnd() && (channel.program.begun || !channel.hold.active());
}

std::optional<Finding> checkDownMove(const Machine& machine, const Shape& shape) {
  const Program& program = machine.down().program;
  if (!machine.links.downOffersRadius) {
    const int axis = axisBeyondLimit(shape, machine.config, program.radialOffset);
    if (axis < 0) return std::nullopt;
    const auto [least, greatest] = shape.axisRange(program.radialOffset);
    const bool above = greatest[axis] > machine.config.axes[axis].high;
    return Finding{Problem::softLimit, 1.0 * axis, above ? greatest[axis] : least[axis]};
  }
  const auto [left, right] = shape.rangeAlong(program.frame.x);
  if (right - left > 2 * kSamePlaceMm || rotaryExtent(shape.drift) > kRoundingMm) {
    return Finding{Problem::moveOffPlane};
  }
  const auto [inner, outer] = shape.rangeAlong(program.frame.y);
  const double centre = dot(program.frame.origin.linear(), program.frame.y);
  const double radius = std::max(outer - centre, centre - inner);
  if (machine.orbit.coupled() && radius > machine.orbit.maxRadius() + kSamePlaceMm) {
    return Finding{Problem::radiusTooLarge, radius, machine.orbit.maxRadius()};
  }
  return std::nullopt;
}

std::optional<Finding> checkMove(const Machine& machine, const Channel& channel, const Block& move,
                                 const Shape& shape) {
  if (channel.program.displaced && (move.kind() == Kind::arc || move.inSpline())) {
    return Finding{Problem::curveAfterDelete};
  }
  if (channel.index == kDown) return checkDownMove(machine, shape);
  if (channel.index == kEscape) {
    if (machine.escape.geometry.stage == PathGeometry::Stage::undefined) return std::nullopt;
    return Finding{Problem::moveAfterPath};
  }
  if (!machine.orbit.coupled() && !channel.program.fastForward) return std::nullopt;
  const auto [low, high] = shape.rangeAlong(channel.program.frame.z);
  const bool leavesPlane = machine.orbit.coupled() && std::max(-low, high) > kSamePlaceMm;
  if (leavesPlane || rotaryExtent(shape.drift) > kRoundingMm)
    return Finding{Problem::orbitOffPlane};
  return std::nullopt;
}

// Follows the orbit from its approach to its contour.
void advanceOrbitStage(Machine& machine) {
  Orbit& orbit = machine.orbit;
  Channel& channel = machine.channels[kOrbit];
  const Block* next = channel.queue.at(channel.cursor);
  const bool approachGoesOn = next != nullptr && next->isMove() && next->continuesSpline();
  const bool approached = orbit.stage == Orbit::Stage::approaching && !approachGoesOn;
  // A program that is on its contour already can go straight into its loop.
  const bool noApproach =
      orbit.stage == Orbit::Stage::awaitingApproach && channel.program.loopStart >= 0;
  if ((approached || noApproach) && channel.atEnd()) {
    channel.restartAt(channel.path.endPose());
    orbit.stage = orbit.equidistant() ? Orbit::Stage::awaitingContour : Orbit::Stage::ready;
  }
  if (orbit.stage != Orbit::Stage::awaitingContour) return;
  const std::optional<Report> report = orbit.readContour(
      channel.queue, channel.cursor, channel.path.endPose(), channel.program.frame.z);
  if (report) machine.report(*report);
}

// Returns the move's corners on the orbit's contour, or nothing if it has to wait.
std::optional<Mitres> admitToOrbit(Machine& machine, const Block& move, const Shape& shape) {
  Orbit& orbit = machine.orbit;
  switch (orbit.stage) {
    case Orbit::Stage::uncoupled:
      return Mitres{};
    case Orbit::Stage::approaching:
      return move.continuesSpline() ? std::optional(Mitres{}) : std::nullopt;
    case Orbit::Stage::awaitingContour:
      return shape.length < kShortestMoveMm ? std::optional(Mitres{}) : std::nullopt;
    case Orbit::Stage::ready:
      if (!orbit.equidistant() || shape.length < kShortestMoveMm) return Mitres{};
      if (const std::optional<Mitres> mitres = orbit.match(shape)) return mitres;
      // A move that leaves the contour is the approach to another.
      if (!machine.channels[kOrbit].atEnd()) return std::nullopt;
      [[fallthrough]];
    case Orbit::Stage::awaitingApproach:
      break;
  }
  if (!machine.centred()) {
    const double radius = machine.radiusAt(machine.down().position());
    machine.report({{Problem::radiusInApproach, radius}, kOrbit, move.origin()});
    return std::nullopt;
  }
  orbit.stage = Orbit::Stage::approaching;
  return Mitres{};
}

bool loadMove(Machine& machine, Channel& channel, const Block& move) {
  Program& program = channel.program;
  if (program.skipping) return program.displaced = true;
  if (!channel.hasRoomAhead()) return false;

  const Shape shape = Shape::of(channel.path.endPose(), move);
  const bool moves = shape.length >= kShortestMoveMm;
  if (const auto finding = moves ? checkMove(machine, channel, move, shape) : std::nullopt) {
    // The blocks before it are sound, so the channel runs them and stops where this one begins.
    if (arrived(channel)) machine.report({*finding, channel.index, move.origin()});
    return false;
  }
  const auto mitres = channel.index == kOrbit ? admitToOrbit(machine, move, shape) : Mitres{};
  if (!mitres) return false;

  program.displaced = false;
  program.markAhead = move.markAhead();
  if (moves) {
    Segment segment =
        makeSegment(shape, move, channel.path.last(), machine.config, program.radialOffset);
    segment.mitres = *mitres;
    channel.append(segment);
  }
  return true;
}

// The flag is tested as late as it can be without making the channel brake.
bool runLoopBlock(Machine& machine, Channel& channel, const Block& block) {
  const double remaining = channel.path.end() - channel.position();
  if (remaining > channel.follower.reach(0, machine.config.cycleSeconds)) return false;
  Program& program = channel.program;
  bool enabled = channel.queue.port.loopEnabled != 0 && !program.skipping;

  if (block.kind() == Kind::loopEnd) {
    if (enabled && machine.config.dryRun && channel.index == kDown) {
      machine.report({{Problem::loopRunOnce}, kDown, block.origin()});
      enabled = false;
    }
    if (enabled) channel.cursor = program.loopStart;
    if (!enabled) program.loopStart = -1;
    return true;
  }
  int64_t end = channel.cursor;
  for (; const Block* next = channel.queue.at(end); ++end) {
    if (next->kind() != Kind::loopEnd) continue;
    if (enabled) program.loopStart = channel.cursor;
    if (!enabled) channel.cursor = end;
    return true;
  }
  if (channel.queue.full() && channel.frontier() == nullptr) {
    machine.report({{Problem::loopTooLong, kQueueBlocks}, channel.index, block.origin()});
  }
  return false;
}

bool runBlock(Machine& machine, Channel& channel, const Block& block) {
  if (channel.index == kEscape && machine.escape.geometry.defining()) {
    return definePath(machine, block);
  }
  if (block.isMove()) return loadMove(machine, channel, block);
  if (block.kind() == Kind::loopBegin || block.kind() == Kind::loopEnd) {
    return runLoopBlock(machine, channel, block);
  }
  if (!arrived(channel)) return false;
  channel.commandOrigin = block.origin();
  channel.blocked = true;
  if (!runCommand(machine, channel, block)) return false;
  channel.program.begun = channel.blocked = false;
  return true;
}

}  // namespace

void runProgram(Machine& machine, Channel& channel) {
  channel.blocked = !channel.running;
  if (!channel.running || channel.resetting || channel.program.deleting) return;
  channel.queue.port.wait = static_cast<double>(Wait::none);
  channel.release();
  for (int count = 0; count < kMaxBlocksInCycle; ++count) {
    if (channel.index == kOrbit) advanceOrbitStage(machine);
    const Block* block = channel.queue.at(channel.cursor);
    if (machine.state != RunState::running || block == nullptr) break;
    if (!runBlock(machine, channel, *block)) break;
    ++channel.cursor;
  }
}

}  // namespace sinker::motion
