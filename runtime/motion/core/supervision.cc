// The rules for what may move together. They are checked on the channels' plans, before the axes
// follow them.
#include "machine.h"

namespace sinker::motion {
namespace {

// The route has no length when orbiting begins, so some sliding on the path has to be allowed.
constexpr double kSlidingIntoPathMm = 0.1;

std::optional<Finding> checkOnPath(const Machine& machine) {
  const Channel& escape = machine.channels[kEscape];
  const bool wantsEscape =
      escape.externalVelocity() < 0 && !escape.controls.holding() && mayRetract(machine);
  const bool braking =
      machine.down().wantedVelocity() == 0 || machine.down().controls.override == 0;
  if (machine.escape.distance() > kRoundingMm || (wantsEscape && !braking)) {
    return Finding{Problem::movedDuringEscape};
  }
  return std::nullopt;
}

std::optional<Finding> checkOrbiting(const Machine& machine) {
  const Escape& escape = machine.escape;
  const double position = machine.down().position();
  if (!machine.links.escapeCoupled()) return std::nullopt;
  if (escape.distance() > kSlidingIntoPathMm) {
    const WayBack way = machine.wayBack(position);
    const double inside = std::min(escape.distance(), way.length()) - way.route.length();
    if (inside > kSlidingIntoPathMm) return Finding{Problem::slidIntoPath, inside};
  }
  if (escape.strategy.name == Strategy::kBisector &&
      beyondBisector(escape.strategy, machine.routeStart(position, escape.strategy))) {
    return Finding{Problem::bisectorAngle};
  }
  return std::nullopt;
}

std::optional<Finding> checkRadius(const Machine& machine) {
  const Orbit& orbit = machine.orbit;
  const double radius = machine.radiusAt(machine.down().position());
  if (std::abs(radius) <= kSamePlaceMm) return std::nullopt;
  if (orbit.stage == Orbit::Stage::approaching) return Finding{Problem::radiusInApproach, radius};
  if (!machine.orbitCoupled() || orbit.stage != Orbit::Stage::ready) {
    return Finding{Problem::orbitNotReady, radius};
  }
  if (std::abs(radius) > orbit.maxRadius() + kSamePlaceMm) {
    return Finding{Problem::radiusTooLarge, std::abs(radius), orbit.maxRadius()};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Report> superviseMotion(const Machine& machine, const Coordinates& from) {
  if (machine.state != RunState::running) return std::nullopt;
  const Channel& down = machine.down();
  const Jump& jump = machine.escape.jump;
  for (const int index : {kDown, kOrbit}) {
    const Channel& channel = machine.channels[index];
    // A channel may come to rest in the very cycle in which the jump is commanded.
    const bool stepped = channel.position() != from[index];
    const bool moves = !channel.follower.resting() || (stepped && jump.underWay());
    if (jump.active() && moves && (index == kDown || machine.orbit.coupled())) {
      return Report{{Problem::movedDuringJump}, index, channel.origin()};
    }
  }
  if (down.position() == from[kDown]) return std::nullopt;
  std::optional<Finding> finding = checkRadius(machine);
  if (!finding) finding = machine.escape.orbiting ? checkOrbiting(machine) : checkOnPath(machine);
  if (!finding) return std::nullopt;
  return Report{*finding, kDown, down.origin()};
}

}  // namespace sinker::motion
