#include "escape_route.h"

namespace sinker::motion {
namespace {

// The sine of the least slope that counts as downwards, and not as a rounded horizontal.
constexpr double kDownwards = 1e-4;

}  // namespace

Route::Route(const Strategy& strategy, const RouteStart& start)
    : side_(start.point.radius < 0 ? -1 : 1) {
  corners_[0] = {std::abs(start.point.radius), start.point.z};
  if (strategy.name == Strategy::kAlpha) alpha(strategy.first, start.escapeZ);
  if (strategy.name == Strategy::kPoint) point({strategy.first, strategy.second});
  if (strategy.name == Strategy::kBisector) bisector(strategy, start);
  flat(start.escapeZ);
}

void Route::flat(double escapeZ) {
  lineTo({0, corners_[legs_].z});
  lineTo({0, escapeZ});
}

void Route::alpha(double degrees, double escapeZ) {
  if (corners_[0].z >= escapeZ) return;
  const double angle = degrees * kRadiansPerDegree;
  slopeTowardsCentre(std::sin(angle), std::cos(angle), escapeZ);
}

void Route::point(RoutePoint target) {
  if (corners_[0].z >= target.z) return;
  lineTo({std::min(target.radius, corners_[0].radius), target.z});
}

void Route::bisector(const Strategy& strategy, const RouteStart& start) {
  const double threshold = start.activationZ + strategy.first;
  if (corners_[0].z <= threshold) return;
  const double half = std::atan2(std::abs(start.direction.z), side_ * start.direction.radius) / 2;
  const double floor = std::max(threshold, corners_[0].z - strategy.second);
  slopeTowardsCentre(std::cos(half), -std::sin(half), floor);
}

// Goes in a direction until it reaches the height `z` or the centre, whichever is first.
void Route::slopeTowardsCentre(double inwards, double upwards, double z) {
  const auto [radius, startZ] = corners_[0];
  const double rise = z - startZ;
  if (radius == 0 || rise == 0) return;
  if (std::abs(rise) * inwards <= radius * std::abs(upwards)) {
    lineTo({std::max(0.0, radius - rise * inwards / upwards), z});
  } else {
    lineTo({0, startZ + radius * upwards / inwards});
  }
}

void Route::lineTo(RoutePoint to) {
  const RoutePoint from = corners_[legs_];
  const double across = to.radius - from.radius;
  const double length = std::sqrt(across * across + (to.z - from.z) * (to.z - from.z));
  if (length <= kRoundingMm) return;
  distances_[legs_ + 1] = distances_[legs_] + length;
  corners_[++legs_] = to;
}

RoutePoint Route::at(double distance) const {
  for (int leg = 0; leg < legs_; ++leg) {
    if (distance >= distances_[leg + 1]) continue;
    const double t = (distance - distances_[leg]) / (distances_[leg + 1] - distances_[leg]);
    const RoutePoint from = corner(leg);
    const RoutePoint to = corner(leg + 1);
    return {from.radius + t * (to.radius - from.radius), from.z + t * (to.z - from.z)};
  }
  return corner(legs_);
}

bool Route::sameAs(const Route& other) const {
  for (const Route* route : {this, &other}) {
    for (int index = 1; index <= route->legs_; ++index) {
      const RoutePoint a = at(route->distances_[index]);
      const RoutePoint b = other.at(route->distances_[index]);
      if (std::hypot(a.radius - b.radius, a.z - b.z) > kRoundingMm) return false;
    }
  }
  return true;
}

bool beyondBisector(const Strategy& strategy, const RouteStart& start) {
  return strategy.name == Strategy::kBisector && std::abs(start.point.radius) > kSamePlaceMm &&
         start.point.z > start.activationZ + strategy.first + kSamePlaceMm &&
         start.direction.z < -kDownwards;
}

}  // namespace sinker::motion
