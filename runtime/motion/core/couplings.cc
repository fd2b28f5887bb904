// The blocks that open and close the interfaces between the channels.
#include <utility>

#include "machine.h"

namespace sinker::motion {
namespace {

// A coupling has been made, has to wait, or is refused.
struct Result {
  bool done = true;
  std::optional<Finding> refusal;
};

const Result kDone;
const Result kWait{false, std::nullopt};

Result refuse(const Finding& finding) { return {false, finding}; }

Result refuseOffCentre(const Machine& machine, Problem problem) {
  return refuse({problem, machine.radiusAt(machine.down().position())});
}

std::optional<Finding> checkPoint(const Machine& machine, const Strategy& strategy) {
  if (strategy.name != Strategy::kPoint) return std::nullopt;
  if (strategy.first < 0) return Finding{Problem::pointRadius, strategy.first};
  // The height counts in the coordinate system for orbiting, which is not known before that.
  if (!machine.escape.orbiting || !machine.links.escapeTracksDown) return std::nullopt;
  if (strategy.second <= machine.escapePointZ() + kSamePlaceMm) return std::nullopt;
  return Finding{Problem::pointHeight, strategy.second, machine.escapePointZ()};
}

Result requestStrategy(Machine& machine, const Block& block) {
  if (block.integer(0) == Strategy::kNone) return kDone;
  const Strategy strategy{static_cast<Strategy::Name>(block.integer(0)), block.arguments[1],
                          block.arguments[2], machine.down().pose()};
  if (const auto finding = checkPoint(machine, strategy)) return refuse(*finding);
  machine.escape.nextStrategy = strategy;
  applyNextStrategy(machine);
  return kDone;
}

Result offerEscape(Machine& machine, const Block& block) {
  if (!machine.links.downOffersEscape) {
    if (!machine.centred()) return refuseOffCentre(machine, Problem::escapeRadiusNotZero);
    machine.down().clearHistory();
  }
  machine.links.downOffersEscape = true;
  machine.links.escapeSuspended = false;
  return requestStrategy(machine, block);
}

Result changeStrategy(Machine& machine, const Block& block) {
  if (!std::exchange(machine.down().program.begun, true)) {
    if (const Result result = requestStrategy(machine, block); !result.done) return result;
  }
  return machine.escape.nextStrategy ? kWait : kDone;
}

// No new escape starts while the down channel waits for the running one to come back.
Result suspendEscape(Machine& machine) {
  machine.links.escapeSuspended = true;
  return machine.escape.active() || !machine.escape.still() ? kWait : kDone;
}

Result withdrawEscape(Machine& machine) {
  if (!suspendEscape(machine).done) return kWait;
  machine.links.downOffersEscape = false;
  return kDone;
}

Result offerRadius(Machine& machine) {
  Links& links = machine.links;
  if (links.downOffersRadius) return kDone;
  if (!links.escapeWasCoupled) return refuse({Problem::orbitBeforeEscape});
  if (machine.escape.active()) return kWait;
  if (const auto finding = checkPathEnd(machine)) return refuse(*finding);
  machine.escape.orbiting = true;
  if (const auto finding = checkPoint(machine, machine.escape.strategy)) return refuse(*finding);
  links.downOffersRadius = true;
  return kDone;
}

Result withdrawRadius(Machine& machine) {
  if (!machine.centred()) return refuseOffCentre(machine, Problem::radiusNotZero);
  if (machine.escape.active()) return kWait;
  machine.down().restartAt(machine.compose(machine.coordinates()).electrode);
  machine.links.downOffersRadius = false;
  return kDone;
}

// WAIT holds the down channel until the other channel's job has opened its side.
Result track(Machine& machine, const Block& block, bool& tracks, int other, bool offered) {
  tracks = true;
  if (block.integer(0) == 0 || offered || !machine.channels[other].running) return kDone;
  Port& port = machine.down().queue.port;
  port.wait = static_cast<double>(Wait::coupling);
  port.waitChannel = other;
  return kWait;
}

Result untrack(Machine& machine, bool& tracks, bool interfaceOpen, Problem problem) {
  if (tracks && interfaceOpen) return refuse({problem});
  tracks = false;
  machine.down().program.skipping = false;
  return kDone;
}

Result trackRadius(Machine& machine, const Block& block) {
  if (!machine.links.downOffersRadius) return refuse({Problem::radiusNotOffered});
  if (!machine.centred()) return refuseOffCentre(machine, Problem::radiusInApproach);
  Channel& channel = machine.channels[kOrbit];
  channel.restartAt(channel.path.endPose());
  machine.orbit.couple(block.arguments[0], block.arguments[1]);
  return kDone;
}

Result trackDown(Machine& machine, const Block& block) {
  Escape& escape = machine.escape;
  const PathGeometry& geometry = escape.geometry;
  const Channel& down = machine.down();
  if (machine.links.escapeTracksDown) return refuse({Problem::changeWhileCoupled});
  if (geometry.stage != PathGeometry::Stage::closed) return refuse({Problem::pathUndefined});
  if (!machine.links.downOffersEscape || escape.strategy.name == Strategy::kNone) {
    return refuse({Problem::noStrategy});
  }
  if (!machine.centred()) return refuseOffCentre(machine, Problem::escapeRadiusNotZero);
  if (geometry.radialOffset != down.program.radialOffset) {
    return refuse({Problem::kinematicsDiffer});
  }
  if (block.integer(0) != 0) {
    const Pose end = geometry.frame.local(geometry.path.endPose());
    if (std::abs(end[0]) > kSamePlaceMm) return refuse({Problem::pathEndX, end[0]});
    if (std::abs(end[1]) > kSamePlaceMm) return refuse({Problem::pathEndY, end[1]});
  }
  escape.orbiting = machine.links.downOffersRadius;
  if (!escape.orbiting) {
    const std::optional<double> start = geometry.locate(down.pose(), 0);
    if (!start) return refuse({Problem::startOffPath});
    escape.startsAt = *start;
    escape.pathShift = *start - down.position();
    escape.pathFrame = down.program.frame;
    escape.strayed = escape.shortened = false;
  }
  escape.limits = block.limits;
  machine.links.escapeTracksDown = machine.links.escapeWasCoupled = true;
  if (const auto finding = checkPoint(machine, escape.strategy)) return refuse(*finding);
  return kDone;
}

// A channel that leaves must not take an offset of the electrode with it.
Result leave(Machine& machine, Channel& channel, Kind kind) {
  Links& links = machine.links;
  if (channel.index == kEscape) {
    if (machine.escape.active()) return kWait;
    (kind == Kind::untrackDown ? links.escapeTracksDown : links.escapeOffersPosition) = false;
    return kDone;
  }
  if (!machine.centred()) return refuseOffCentre(machine, Problem::radiusNotZero);
  if (kind == Kind::untrackDown) machine.orbit.stage = Orbit::Stage::uncoupled;
  if (kind == Kind::withdrawPosition) links.orbitOffersPosition = false;
  channel.program.skipping = false;
  return kDone;
}

Result join(Machine& machine, const Channel& channel, const Block& block) {
  const Channel& down = machine.down();
  const bool setsOff = !down.atEnd() && down.wantedVelocity() != 0;
  if (!down.follower.resting() || setsOff) return refuse({Problem::masterMoves});
  if (block.kind() == Kind::trackRadius) return trackRadius(machine, block);
  if (block.kind() == Kind::trackDown) return trackDown(machine, block);
  Links& links = machine.links;
  (channel.index == kOrbit ? links.orbitOffersPosition : links.escapeOffersPosition) = true;
  return kDone;
}

Result couple(Machine& machine, Channel& channel, const Block& block) {
  Links& links = machine.links;
  switch (block.kind()) {
    case Kind::offerEscape:
      return offerEscape(machine, block);
    case Kind::changeStrategy:
      return changeStrategy(machine, block);
    case Kind::suspendEscape:
      return suspendEscape(machine);
    case Kind::withdrawEscape:
      return withdrawEscape(machine);
    case Kind::offerRadius:
      return offerRadius(machine);
    case Kind::withdrawRadius:
      return withdrawRadius(machine);
    case Kind::trackEscape:
      return track(machine, block, links.downTracksEscape, kEscape, links.escapeOffersPosition);
    case Kind::trackOrbit:
      return track(machine, block, links.downTracksOrbit, kOrbit, links.orbitOffersPosition);
    case Kind::untrackEscape:
      return untrack(machine, links.downTracksEscape, links.downOffersEscape,
                     Problem::escapeInterfaceOpen);
    case Kind::untrackOrbit:
      return untrack(machine, links.downTracksOrbit, links.downOffersRadius,
                     Problem::orbitInterfaceOpen);
    case Kind::untrackDown:
    case Kind::withdrawPosition:
      return leave(machine, channel, block.kind());
    default:
      return join(machine, channel, block);
  }
}

// A strategy, and holding the escape back for a while, leave the coupling as it is.
bool changesCoupling(Kind kind) {
  return kind != Kind::changeStrategy && kind != Kind::suspendEscape && kind != Kind::offerEscape;
}

}  // namespace

bool runCoupling(Machine& machine, Channel& channel, const Block& block) {
  // One cycle at rest parts what the channel planned alone from what the limiter allows.
  if (!channel.still()) return false;
  const Result result = couple(machine, channel, block);
  if (result.refusal) machine.report(channel, *result.refusal);
  if (result.done && changesCoupling(block.kind())) channel.clearHistory();
  return result.done;
}

// A strategy can change when that moves no axis.
void applyNextStrategy(Machine& machine) {
  Escape& escape = machine.escape;
  if (!escape.nextStrategy) return;
  if (escape.orbiting && (escape.active() || machine.limiter.committed()[kEscape] > 0)) {
    const double position = machine.down().position();
    const Route next(*escape.nextStrategy, machine.routeStart(position, *escape.nextStrategy));
    const bool downStays = machine.limiter.committed()[kDown] == position;
    if (!downStays || !next.sameAs(machine.wayBack(position).route)) return;
  }
  escape.strategy = *escape.nextStrategy;
  escape.nextStrategy.reset();
}

}  // namespace sinker::motion
