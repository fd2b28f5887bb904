// The machine's fixed data.
#pragma once

#include "survey.h"

namespace sinker::motion {

enum ChannelIndex { kDown, kOrbit, kEscape };
inline constexpr int kChannels = 3;

// Plans stay this far inside the limits, so that rounding cannot take a set-point over them.
inline constexpr double kPlanningShare = 1 - 1e-6;

struct AxisLimits {
  double velocity, acceleration, jerk, low, high;
};

struct Config {
  std::array<AxisLimits, kAxes> axes;
  double cycleSeconds;
  // How many blocks a channel can move back through.
  int historyBlocks;
  // No PLC answers M, S and T words, so the core does.
  bool answerFunctions;
  // No PLC continues a stop or gives a velocity, so nothing waits for one.
  bool dryRun;

  // What the axes allow a straight motion in which each moves by `rates` for one unit of track.
  Capacity along(const Pose& rates) const {
    Capacity capacity;
    for (int axis = 0; axis < kAxes; ++axis) {
      if (rates[axis] == 0) continue;
      const AxisLimits& limits = axes[axis];
      const Capacity own{limits.velocity, {limits.acceleration, limits.jerk, limits.jerk}};
      capacity = weakest(capacity, own * (kPlanningShare / std::abs(rates[axis])));
    }
    return capacity;
  }

  Capacity weakestLinearAxis() const { return along(Pose{{1, 1, 1, 0, 0, 0}}); }

  // The first axis that `pose` takes beyond a soft limit, or -1. An axis that is already outside
  // at `from` may move back.
  int axisBeyondLimit(const Pose& pose, const Pose& from) const {
    for (int axis = 0; axis < kAxes; ++axis) {
      if (pose[axis] < std::min(axes[axis].low - kRoundingMm, from[axis]) ||
          pose[axis] > std::max(axes[axis].high + kRoundingMm, from[axis])) {
        return axis;
      }
    }
    return -1;
  }
};

}  // namespace sinker::motion
