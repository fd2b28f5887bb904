// The state of the escape channel. It moves along one coordinate, the distance retracted: first
// the strategy's route, then the link from a changed escape point, then the path geometry
// backwards.
#pragma once

#include <optional>

#include "escape_route.h"
#include "follower.h"
#include "path.h"

namespace sinker::motion {

// The way back that the escape channel's program has stored.
struct PathGeometry {
  enum class Stage { undefined, open, postSequence, closed };
  static constexpr int kMaxBlocks = 65536;
  static constexpr int kMaxOptionalStops = 256;

  PathGeometry() { optionalStops.reserve(kMaxOptionalStops); }

  Stage stage = Stage::undefined;
  Path path{kMaxBlocks};
  double backwardStop = 0;
  // The positions of its M01 blocks.
  std::vector<double> optionalStops;
  // The coordinate system of its moves.
  Frame frame;
  double radialOffset = 0;

  bool defining() const { return stage == Stage::open || stage == Stage::postSequence; }
  // The position of a pose on it. Where it passes there twice, the one nearest to `expected`.
  std::optional<double> locate(const Pose& pose, double expected) const;
};

// The whole way back from one position of the down channel.
struct WayBack {
  Route route;
  // From the escape point to the end of the path geometry.
  Pose link;
  double linkLength = 0;
  // Where it joins the geometry, and how much of that lies behind.
  double joinsAt = 0, geometryLength = 0;

  double geometryStart() const { return route.length() + linkLength; }
  double length() const { return geometryStart() + geometryLength; }
};

// A flushing jump. See jump.cc.
struct Jump {
  enum class Stage { none, starting, backward, forward, aborting };

  Stage stage = Stage::none;
  // The distances retracted at which it turns and ends, and whether the distance now grows.
  double top = 0, finish = 0;
  int heading = 1;
  // What the PLC allows it now, and on the way forward.
  Capacity capacity, forward;
  double startZ = 0;

  bool active() const { return stage != Stage::none; }
  // It has the axes to itself, and needs no limiter.
  bool underWay() const { return stage > Stage::starting; }
};

struct Escape {
  PathGeometry geometry;
  Strategy strategy;
  std::optional<Strategy> nextStrategy;
  MoveLimits limits;

  Follower follower;
  double step = 0;
  Jump jump;
  // The position on the geometry of the M01 that has been served, until the electrode is back.
  double servedStop = kInfinity;

  // Erosion on the path is over.
  bool orbiting = false;
  // The down channel's coordinate system for erosion on the path.
  Frame pathFrame;
  // During erosion on the path: the position on the geometry less that on the down channel's path,
  // and where on the geometry the running escape began.
  double pathShift = 0, startsAt = 0;
  // The down channel has left the geometry, or has skipped a part of it.
  bool strayed = false, shortened = false;

  double distance() const { return follower.position(); }
  bool active() const { return distance() > 0 || !follower.resting() || jump.active(); }
  bool still() const { return follower.resting() && step == 0; }
};

}  // namespace sinker::motion
