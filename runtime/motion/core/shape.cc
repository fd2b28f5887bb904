#include "segment.h"

namespace sinker::motion {
namespace {

// Feed axes that hardly move are no measure of a move: then all axes count.
constexpr double kLeastFeedShare = 1e-4;
constexpr int kSamplesPerTurn = 256;

double lengthOf(const Shape& shape, int feedAxes) {
  const double turning = norm(shape.u) * shape.sweep;
  double all = turning * turning;
  double fed = (feedAxes & 7) != 0 ? all : 0;
  for (int axis = 0; axis < kAxes; ++axis) {
    const double square = shape.drift[axis] * shape.drift[axis];
    all += square;
    if (feedAxes >> axis & 1) fed += square;
  }
  return std::sqrt(fed > all * kLeastFeedShare * kLeastFeedShare ? fed : all);
}

int samplesFor(double radians) {
  return static_cast<int>(std::min(1e5, std::ceil(radians / (2 * kPi) * kSamplesPerTurn))) + 1;
}

}  // namespace

Shape Shape::line(const Pose& from, const Pose& to) {
  return {from, to, to - from, {}, {}, 0, norm(to - from)};
}

Shape Shape::of(const Pose& from, const Block& move) {
  Shape shape = line(from, move.pose);
  if (move.kind() == Kind::arc) {
    const Vector normal = move.vectors[1];
    const Vector radial = from.linear() - move.vectors[0];
    shape.u = radial - normal * dot(radial, normal);
    shape.v = cross(normal, shape.u);
    shape.sweep = move.sweep();
    const double half = std::sin(shape.sweep / 2);
    shape.drift = shape.drift + (shape.u * (2 * half * half) - shape.v * std::sin(shape.sweep));
  }
  shape.length = lengthOf(shape, static_cast<int>(move.limits.feedAxes));
  return shape;
}

Pose Shape::at(double t) const {
  if (t >= 1) return to;
  const Pose straight = from + drift * t;
  if (!isArc()) return straight;
  // Half angles keep the precision of cos - 1 on an arc of huge radius.
  const double sine = std::sin(t * sweep / 2);
  const double cosine = std::cos(t * sweep / 2);
  return straight + (v * cosine - u * sine) * (2 * sine);
}

Pose Shape::tangent(double t) const {
  if (!isArc()) return drift * (1 / length);
  return (drift + (v * std::cos(t * sweep) - u * std::sin(t * sweep)) * sweep) * (1 / length);
}

Pose Shape::axisTangent(double t, double radialOffset) const {
  const Pose own = tangent(t);
  const double degrees = from[kAxisC] + drift[kAxisC] * t;
  return own + electrodeOffset(-radialOffset, degrees + 90) * (own[kAxisC] * kRadiansPerDegree);
}

double Shape::nearest(const Pose& pose) const {
  double t = 0;
  double least = kInfinity;
  const int samples = samplesFor(sweep);
  for (int sample = 0; sample <= samples; ++sample) {
    const double candidate = static_cast<double>(sample) / samples;
    if (const double distance = norm(at(candidate) - pose); distance < least) {
      least = distance;
      t = candidate;
    }
  }
  // Projecting onto the tangent is exact on a line, and converges fast near an arc.
  for (int round = 0; round < 4; ++round) {
    const Pose direction = tangent(t) * length;
    const Pose miss = pose - at(t);
    double along = 0;
    for (int axis = 0; axis < kAxes; ++axis) along += miss[axis] * direction[axis];
    t = std::clamp(t + along / (norm(direction) * norm(direction)), 0.0, 1.0);
  }
  return t;
}

std::array<double, 2> Shape::rangeAlong(Vector direction) const {
  const double first = dot(from.linear(), direction);
  const double last = dot(to.linear(), direction);
  std::array<double, 2> range{std::min(first, last), std::max(first, last)};
  // The slope is drift + sweep·amplitude·cos(angle + phase). The extremes lie where it vanishes,
  // within the first or the last turn.
  const double amplitude = std::hypot(dot(u, direction), dot(v, direction)) * sweep;
  const double slope = dot(drift.linear(), direction);
  if (amplitude <= std::abs(slope)) return range;
  const double phase = std::atan2(dot(u, direction), dot(v, direction));
  for (const double sign : {-1.0, 1.0}) {
    const double root = sign * std::acos(-slope / amplitude) - phase;
    const double earliest = root + 2 * kPi * std::ceil(-root / (2 * kPi));
    if (earliest > sweep) continue;
    const double latest = earliest + 2 * kPi * std::floor((sweep - earliest) / (2 * kPi));
    for (const double angle : {earliest, latest}) {
      const double value = dot(at(angle / sweep).linear(), direction);
      range = {std::min(range[0], value), std::max(range[1], value)};
    }
  }
  return range;
}

std::array<Pose, 2> Shape::axisRange(double radialOffset) const {
  std::array<Pose, 2> range{axesFor(from, radialOffset), axesFor(from, radialOffset)};
  const auto include = [&](int axis, double value) {
    range[0][axis] = std::min(range[0][axis], value);
    range[1][axis] = std::max(range[1][axis], value);
  };
  const double swing = radialOffset == 0 ? 0 : std::abs(drift[kAxisC]) * kRadiansPerDegree;
  const int samples = swing == 0 ? 1 : samplesFor(swing + sweep);
  for (int sample = 1; sample <= samples; ++sample) {
    const Pose axes = axesFor(at(static_cast<double>(sample) / samples), radialOffset);
    for (int axis = 0; axis < kAxes; ++axis) include(axis, axes[axis]);
  }
  if (isArc() && swing == 0) {
    const Vector offset = electrodeOffset(radialOffset, from[kAxisC]);
    const Frame machine;
    int axis = 0;
    for (const Vector direction : {machine.x, machine.y, machine.z}) {
      for (const double value : rangeAlong(direction)) include(axis, value - offset[axis]);
      ++axis;
    }
  }
  return range;
}

}  // namespace sinker::motion
