// The escape strategies: the way from the down channel's point (R, Z) to the escape point.
#pragma once

#include "geometry.h"

namespace sinker::motion {

struct Strategy {
  // Numbered as escape_strategy_r.
  enum Name { kNone, kFlat, kAlpha, kPoint, kBisector };

  Name name = kNone;
  // ALPHA: the angle in degrees. POINT: its radius and Z. BISECTOR: D1 and D2.
  double first = 0, second = 0;
  // Where the down channel was when the strategy was set.
  Pose activation;
};

struct RoutePoint {
  double radius = 0, z = 0;
};

// What a strategy needs to know, in the down channel's coordinates.
struct RouteStart {
  RoutePoint point;
  // The direction of the down channel's contour.
  RoutePoint direction;
  double escapeZ, activationZ;
};

// A polyline in the plane of R and Z.
class Route {
 public:
  static constexpr int kMaxLegs = 3;

  Route() = default;
  Route(const Strategy& strategy, const RouteStart& start);

  int legs() const { return legs_; }
  // Corner 0 is the start, and corner `legs()` the escape point.
  RoutePoint corner(int index) const { return {side_ * corners_[index].radius, corners_[index].z}; }
  double distanceTo(int corner) const { return distances_[corner]; }
  double length() const { return distances_[legs_]; }
  RoutePoint at(double distance) const;
  bool sameAs(const Route& other) const;

 private:
  void alpha(double degrees, double escapeZ);
  void point(RoutePoint target);
  void bisector(const Strategy& strategy, const RouteStart& start);
  void flat(double escapeZ);
  void lineTo(RoutePoint to);
  void slopeTowardsCentre(double inwards, double upwards, double z);

  // The route is worked out for |R|, and mirrored for a negative radius.
  double side_ = 1;
  std::array<RoutePoint, kMaxLegs + 1> corners_;
  std::array<double, kMaxLegs + 1> distances_{};
  int legs_ = 0;
};

// Whether the contour runs downwards where BISECTOR needs an angle from 0 to 180 degrees.
bool beyondBisector(const Strategy& strategy, const RouteStart& start);

}  // namespace sinker::motion
