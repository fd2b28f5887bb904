// Adds the channels up: the down channel's pose, the escape from it, and the orbit at that radius.
#include "machine.h"

namespace sinker::motion {
namespace {

double radiusOf(const Frame& frame, const Pose& pose) {
  const double radius = dot((pose - frame.origin).linear(), frame.y);
  return std::abs(radius) <= kRoundingMm ? 0 : radius;
}

}  // namespace

double Machine::radiusAt(double downPosition) const {
  if (!links.downOffersRadius) return 0;
  return radiusOf(down().program.frame, down().path.poseAt(downPosition));
}

bool Machine::centred() const {
  return std::abs(radiusAt(down().position())) <= kSamePlaceMm &&
         std::abs(radiusAt(limiter.committed()[kDown])) <= kSamePlaceMm;
}

Vector Machine::offsetFor(double radius, double orbitPosition) const {
  if (!links.downOffersRadius) return down().program.frame.y * radius;
  return orbitCoupled() ? orbit.offset(channels[kOrbit].path, orbitPosition, radius) : Vector{};
}

// A new coordinate system moves the escape point to its origin.
double Machine::escapePointZ() const {
  const Frame& frame = down().program.frame;
  return frame.sameAs(escape.pathFrame) ? frame.local(escape.geometry.path.endPose())[2] : 0;
}

RouteStart Machine::routeStart(double downPosition, const Strategy& strategy) const {
  const Frame& frame = down().program.frame;
  const Pose pose = down().path.poseAt(downPosition);
  RouteStart start{{radiusOf(frame, pose), frame.local(pose)[2]}, {1, 0}, escapePointZ(), 0};
  if (strategy.name != Strategy::kBisector) return start;
  start.activationZ = frame.local(strategy.activation)[2];
  if (const Segment* segment = down().path.segmentAt(downPosition)) {
    const Pose tangent = segment->shape.tangent(segment->fractionAt(downPosition));
    const Vector direction = frame.localDirection(tangent.linear());
    start.direction = {direction.y, direction.z};
  }
  return start;
}

const WayBack& Machine::wayBack(double downPosition) const {
  if (!remembering_ || !escape.orbiting || downPosition != wayBackAt_) {
    lastWayBack_ = findWayBack(downPosition);
    wayBackAt_ = downPosition;
  }
  return lastWayBack_;
}

WayBack Machine::findWayBack(double downPosition) const {
  const PathGeometry& geometry = escape.geometry;
  WayBack way;
  way.joinsAt = escape.orbiting ? geometry.path.end() : escape.startsAt;
  way.geometryLength = std::max(0.0, way.joinsAt - geometry.backwardStop);
  if (!escape.orbiting) return way;

  const RouteStart start = routeStart(downPosition, escape.strategy);
  way.route = Route(escape.strategy, start);
  const Frame& frame = down().program.frame;
  const Vector toPoint = frame.z * (start.escapeZ - start.point.z) - frame.y * start.point.radius;
  const Pose link = geometry.path.endPose() - (down().path.poseAt(downPosition) + toPoint);
  if (const double length = norm(link); length > 2 * kSamePlaceMm) {
    way.link = link;
    way.linkLength = length;
  }
  return way;
}

// Each part is added as a difference, so the sum has no seam where two programs round differently.
Composition Machine::addUp(const Coordinates& coordinates) const {
  const Frame& frame = down().program.frame;
  Composition result;
  result.down = result.escaped = down().path.poseAt(coordinates[kDown]);
  double radius = radiusOf(frame, result.down);

  if (const double distance = coordinates[kEscape]; distance > 0) {
    const WayBack& way = wayBack(coordinates[kDown]);
    if (escape.orbiting) {
      const RoutePoint from = way.route.corner(0);
      const RoutePoint to = way.route.at(distance);
      radius = to.radius;
      result.escaped =
          result.escaped + (frame.y * (to.radius - from.radius) + frame.z * (to.z - from.z));
    }
    if (way.linkLength > 0) {
      const double share = (distance - way.route.length()) / way.linkLength;
      result.escaped = result.escaped + way.link * std::clamp(share, 0.0, 1.0);
    }
    if (const double inside = distance - way.geometryStart(); inside > 0) {
      const Path& path = escape.geometry.path;
      const double position = way.joinsAt - std::min(inside, way.geometryLength);
      const Pose joint = path.poseAt(way.joinsAt);
      result.escaped = result.escaped + (path.poseAt(position) - joint);
    }
  }

  result.electrode = result.escaped;
  if (links.downOffersRadius && radius != 0) {
    result.radius = radius;
    result.orbitOffset = offsetFor(radius, coordinates[kOrbit]);
    result.electrode = (result.escaped + frame.y * -radius) + result.orbitOffset;
  }
  return result;
}

const Composition& Machine::compose(const Coordinates& coordinates) const {
  if (!remembering_ || coordinates != composedAt_) {
    lastComposition_ = addUp(coordinates);
    composedAt_ = coordinates;
  }
  return lastComposition_;
}

Pose Machine::axesAt(const Coordinates& coordinates) const {
  return axesFor(compose(coordinates).electrode, down().program.radialOffset);
}

}  // namespace sinker::motion
