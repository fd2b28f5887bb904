// The escape channel's copy of the geometry for erosion on the path.
#include "machine.h"

namespace sinker::motion {
namespace {

using Stage = PathGeometry::Stage;

// The down and the escape program may round the same path differently.
constexpr double kOnPathMm = 1e-3;

std::optional<Finding> begin(Machine& machine, const Channel& channel) {
  if (machine.links.escapeTracksDown) return Finding{Problem::changeWhileCoupled};
  if (channel.program.systemCount > 0) return Finding{Problem::systemAtPathBegin};
  PathGeometry& geometry = machine.escape.geometry;
  geometry.stage = Stage::open;
  geometry.path.restart(channel.path.endPose(), 0);
  geometry.backwardStop = 0;
  geometry.optionalStops.clear();
  geometry.frame = channel.program.frame;
  geometry.radialOffset = channel.program.radialOffset;
  return std::nullopt;
}

std::optional<Finding> store(Machine& machine, const Channel& channel, const Block& move) {
  PathGeometry& geometry = machine.escape.geometry;
  Path& path = geometry.path;
  if (geometry.stage == Stage::postSequence) return Finding{Problem::moveAfterPath};
  if (path.full()) return Finding{Problem::pathTooLong, PathGeometry::kMaxBlocks};
  if (!path.empty() && !channel.program.frame.sameAs(geometry.frame)) {
    return Finding{Problem::systemInPath};
  }
  geometry.frame = channel.program.frame;
  const Shape shape = Shape::of(path.endPose(), move);
  if (shape.length >= kShortestMoveMm) {
    path.append(makeSegment(shape, move, path.last(), machine.config, geometry.radialOffset));
  }
  return std::nullopt;
}

std::optional<Finding> define(Machine& machine, Channel& channel, const Block& block) {
  PathGeometry& geometry = machine.escape.geometry;
  if (block.kind() == Kind::pathBegin) return begin(machine, channel);
  if (!geometry.defining()) return Finding{Problem::pathUndefined};
  if (block.isMove()) return store(machine, channel, block);
  switch (block.kind()) {
    case Kind::pathBackwardStop:
      geometry.backwardStop = geometry.path.end();
      return std::nullopt;
    case Kind::pathPostSequence:
      geometry.stage = Stage::postSequence;
      return std::nullopt;
    case Kind::pathEnd:
      if (channel.program.systemCount > 0) return Finding{Problem::systemAtPathEnd};
      geometry.stage = Stage::closed;
      channel.restartAt(geometry.path.endPose());
      return std::nullopt;
    case Kind::kinematics:
    case Kind::setPosition:
      return Finding{Problem::systemInPath};
    case Kind::stop:
      if (block.integer(0) == 0) return Finding{Problem::commandInPath};
      if (geometry.optionalStops.size() == PathGeometry::kMaxOptionalStops) {
        return Finding{Problem::pathTooLong, PathGeometry::kMaxOptionalStops};
      }
      geometry.optionalStops.push_back(geometry.path.end());
      return std::nullopt;
    default:
      return Finding{Problem::commandInPath};
  }
}

// Blocks that only set something keep their meaning inside the definition.
bool isSetting(Kind kind) {
  return kind == Kind::frame || kind == Kind::system || kind == Kind::modulo ||
         kind == Kind::feedResolution || kind == Kind::waitForFeed || kind == Kind::sync ||
         kind == Kind::clearHistory || kind == Kind::clearDistance || kind == Kind::deleteMark;
}

}  // namespace

bool definePath(Machine& machine, const Block& block) {
  Channel& channel = machine.channels[kEscape];
  channel.commandOrigin = block.origin();
  if (isSetting(block.kind())) {
    const bool done = runCommand(machine, channel, block);
    // A path with no moves lies in the coordinate system that its definition selects.
    PathGeometry& geometry = machine.escape.geometry;
    if (geometry.path.empty() && channel.program.systemCount > 0) {
      geometry.frame = channel.program.frame;
    }
    return done;
  }
  const bool leftOpen = block.kind() == Kind::trackDown || block.kind() == Kind::end;
  const auto finding = leftOpen ? Finding{Problem::pathUndefined} : define(machine, channel, block);
  if (finding) machine.report({*finding, kEscape, block.origin()});
  return !finding || !isError(finding->problem);
}

std::optional<double> PathGeometry::locate(const Pose& pose, double expected) const {
  expected = std::clamp(expected, 0.0, path.end());
  if (norm(path.poseAt(expected) - pose) <= (path.empty() ? kOnPathMm : kRoundingMm)) {
    return expected;
  }
  std::optional<double> best;
  double bestMiss = kInfinity;
  for (int64_t index = 0; index <= path.lastIndex(); ++index) {
    const Segment& segment = path[index];
    const double t = segment.shape.nearest(pose);
    const double position = segment.start + t * segment.shape.length;
    const double distance = norm(segment.shape.at(t) - pose);
    const double miss = std::abs(position - expected) + 2 * distance;
    if (distance <= kOnPathMm && miss < bestMiss) {
      best = position;
      bestMiss = miss;
    }
  }
  return best;
}

// Notes whether the down channel is where the geometry says, so that a difference can be refused
// before an escape from the orbit would go back along a way that was never eroded.
void followPathErosion(Machine& machine) {
  Escape& escape = machine.escape;
  const Channel& down = machine.down();
  if (down.step == 0 || escape.orbiting || !machine.links.escapeTracksDown) return;
  const double expected = down.position() + escape.pathShift;
  if (expected > escape.geometry.path.end()) return;
  const Pose miss = escape.geometry.path.poseAt(expected) - machine.composition.down;
  escape.strayed |= norm(miss) > 10 * kOnPathMm;
}

// What has to hold where erosion on the path ends and orbiting begins.
std::optional<Finding> checkPathEnd(const Machine& machine) {
  const Escape& escape = machine.escape;
  const Channel& down = machine.down();
  const Path& path = escape.geometry.path;
  if (machine.links.escapeTracksDown && !escape.orbiting) {
    const double miss = norm(down.pose() - path.endPose());
    const double excess = down.position() + escape.pathShift - path.end();
    // With a new coordinate system the down channel may have gone on to a new escape point.
    const bool moved = !down.program.frame.sameAs(escape.pathFrame);
    if (miss > kOnPathMm && !moved) return Finding{Problem::pathEndDiffers, miss};
    if (!escape.shortened && (moved ? -excess : std::abs(excess)) > 10 * kOnPathMm) {
      return Finding{Problem::pathLengthDiffers, excess};
    }
    if (escape.strayed && !escape.shortened) return Finding{Problem::pathShapeDiffers};
  }
  const Pose local = down.program.frame.local(down.pose());
  if (std::abs(local[0]) > kSamePlaceMm) return Finding{Problem::pathEndX, local[0]};
  if (std::abs(local[1]) > kSamePlaceMm) return Finding{Problem::pathEndY, local[1]};
  return std::nullopt;
}

}  // namespace sinker::motion
