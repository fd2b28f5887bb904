// Shares out each axis's acceleration between speeding up, curves and corners.
#include "segment.h"

namespace sinker::motion {
namespace {

// On a curve or near a corner, a change of speed may take this share.
constexpr double kTangentialShare = 0.5;
// A corner is passed with a step of velocity, which takes this share in the cycle that holds it.
constexpr double kCornerShare = 0.14;
// Joints are compared by the difference of their unit tangents: about the angle in radians.
constexpr double kTangentJoint = 1e-9;
constexpr double kJumpStopsAbove = 0.01;
constexpr double kFeedStopsAbove = 0.26;

Capacity rateBody(const Shape& shape, const MoveLimits& limits, const Config& config,
                  double radialOffset) {
  // Bounds on each axis's first and second derivative by length, for each term of the shape.
  const double turnRate = shape.sweep / shape.length;
  const double swingRate = std::abs(shape.drift[kAxisC]) * kRadiansPerDegree / shape.length;
  Pose straight, turning, swinging;
  for (int axis = 0; axis < kAxes; ++axis) {
    straight[axis] = std::abs(shape.drift[axis]) / shape.length;
    if (axis < kLinearAxes) turning[axis] = std::hypot(shape.u[axis], shape.v[axis]) * turnRate;
    if (axis < 2) swinging[axis] = std::abs(radialOffset) * swingRate;
  }
  Capacity capacity = config.along(straight + turning + swinging);
  if (!shape.isArc() && swinging[0] == 0) return within(limits, capacity);

  capacity.dynamics.acceleration *= kTangentialShare;
  const double share = std::min(1.0, limits.accelerationShare);
  const double tangential = capacity.dynamics.acceleration * share;
  capacity = within(limits, capacity);
  for (int axis = 0; axis < kLinearAxes; ++axis) {
    const double bending = turning[axis] * turnRate + swinging[axis] * swingRate;
    if (bending == 0) continue;
    const double available = config.axes[axis].acceleration * share * (1 - kCornerShare);
    const double room = available - (straight[axis] + swinging[axis]) * tangential;
    const double used = turning[axis] * tangential;
    // The two parts of one circle's acceleration are at right angles, so they add as squares.
    const double centripetal =
        swinging[axis] == 0 ? std::sqrt(room * room - used * used) : room - used;
    capacity.velocity = std::min(capacity.velocity, std::sqrt(centripetal / bending));
  }
  return capacity;
}

struct Joint {
  const Shape& before;
  const Shape& after;
  double radialOffset;
};

Capacity rateEntry(const Joint& joint, const MoveLimits& limits, const Config& config,
                   double stopsAbove) {
  const Pose leaving = joint.before.axisTangent(1, joint.radialOffset);
  const Pose entering = joint.after.axisTangent(0, joint.radialOffset);
  const Pose change = entering - leaving;
  const double turn = norm(change) / std::max(norm(leaving), norm(entering));
  if (turn <= kTangentJoint) return {};
  if (turn > stopsAbove) return kFullStop;

  // Corners close together also act as a curve. Beside a true curve, both fit in one share.
  const bool curved = joint.before.isArc() || joint.after.isArc() || joint.radialOffset != 0;
  const double stepShare = curved ? kCornerShare / 2 : kCornerShare;
  const double curveShare = curved ? kCornerShare / 2 : 1 - kTangentialShare - kCornerShare;
  const double share = std::min(1.0, limits.accelerationShare);
  const double across = config.along(change).dynamics.acceleration * share;
  const double spacing = std::min(joint.before.length, joint.after.length);
  const double along = weakest(config.along(leaving), config.along(entering)).dynamics.acceleration;

  Capacity capacity;
  capacity.velocity =
      std::min(stepShare * across * config.cycleSeconds, std::sqrt(curveShare * across * spacing));
  capacity.dynamics.acceleration = kTangentialShare * along * share;
  return capacity;
}

}  // namespace

Capacity within(const MoveLimits& limits, const Capacity& capacity) {
  const auto part = [](double whole, double share) { return whole * std::min(1.0, share); };
  const Dynamics& dynamics = capacity.dynamics;
  const double jerk = limits.stepSlope != 0 ? kInfinity : part(dynamics.jerk, limits.jerkShare);
  return {std::min(part(capacity.velocity, limits.velocityShare), limits.velocity),
          {std::min(part(dynamics.acceleration, limits.accelerationShare), limits.acceleration),
           jerk, jerk}};
}

Segment makeSegment(const Shape& shape, const Block& move, const Segment* previous,
                    const Config& config, double radialOffset) {
  Segment segment;
  segment.shape = shape;
  segment.rapid = move.kind() == Kind::rapid;
  segment.feed = segment.rapid ? kInfinity : move.feed();
  segment.markAhead = move.markAhead();
  segment.origin = move.origin();
  segment.programmed = {rateBody(shape, move.limits, config, radialOffset), kFullStop};
  segment.utmost = {rateBody(shape, {}, config, radialOffset), kFullStop};
  if (previous == nullptr) return segment;

  const Joint joint{previous->shape, shape, radialOffset};
  segment.utmost.entry = rateEntry(joint, {}, config, kJumpStopsAbove);
  const bool sameSlope =
      previous->programmed.body.dynamics.isStep() == segment.programmed.body.dynamics.isStep();
  if (sameSlope && !segment.rapid && !previous->rapid) {
    segment.programmed.entry = rateEntry(joint, move.limits, config, kFeedStopsAbove);
  }
  return segment;
}

int axisBeyondLimit(const Shape& shape, const Config& config, double radialOffset) {
  const Pose from = axesFor(shape.from, radialOffset);
  for (const Pose& extreme : shape.axisRange(radialOffset)) {
    if (const int axis = config.axisBeyondLimit(extreme, from); axis >= 0) return axis;
  }
  return -1;
}

}  // namespace sinker::motion
