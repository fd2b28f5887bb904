// One line or arc of a path, and what the axes allow on it.
#pragma once

#include "block.h"
#include "config.h"

namespace sinker::motion {

// A move that is shorter goes nowhere.
inline constexpr double kShortestMoveMm = 1e-7;

// P(t) = from + drift·t + u·(cos(t·sweep) - 1) + v·sin(t·sweep), for t from 0 to 1.
// A line has no sweep. A helix and rotary axes are part of the drift.
struct Shape {
  Pose from, to, drift;
  Vector u, v;
  double sweep = 0;
  // As the feed axes measure it.
  double length = 0;

  static Shape of(const Pose& from, const Block& move);
  static Shape line(const Pose& from, const Pose& to);

  bool isArc() const { return sweep != 0; }
  Pose at(double t) const;
  // The change of the pose for one unit of length.
  Pose tangent(double t) const;
  // The same for the axes, under the kinematics.
  Pose axisTangent(double t, double radialOffset) const;
  // The t of the point nearest to `pose`.
  double nearest(const Pose& pose) const;
  // The least and the greatest position of each axis.
  std::array<Pose, 2> axisRange(double radialOffset) const;
  // The least and the greatest position along a direction.
  std::array<double, 2> rangeAlong(Vector direction) const;
};

// What a segment allows on its way, and at the joint where it begins.
struct Rating {
  Capacity body, entry;
};

// How a segment of an equidistant orbit moves inwards. See orbit.h.
struct Mitres {
  double start = 0, end = 0;
};

struct Segment {
  Shape shape;
  // Its place on the path, in mm.
  double start = 0;
  double feed = 0;
  bool rapid = false;
  bool markAhead = false;
  Origin origin;
  // Its block, and the first block of the real-time loop around it or -1.
  int64_t block = 0, loopStart = -1;
  // Within the program's limits, and with all that the axes can do.
  Rating programmed, utmost;
  Mitres mitres;

  double end() const { return start + shape.length; }
  double fractionAt(double position) const {
    return position >= end() ? 1 : std::max(0.0, (position - start) / shape.length);
  }
};

// A segment for `move`, rated for following `previous`, which may be null.
Segment makeSegment(const Shape& shape, const Block& move, const Segment* previous,
                    const Config& config, double radialOffset);

// The first axis that a shape takes beyond a soft limit, or -1.
int axisBeyondLimit(const Shape& shape, const Config& config, double radialOffset);

// `capacity`, cut down to what a program allows.
Capacity within(const MoveLimits& limits, const Capacity& capacity);

}  // namespace sinker::motion
