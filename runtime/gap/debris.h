// The eroded material that is still in the gap, and what carries it off.
#pragma once

#include "runtime/gap/constants.h"

namespace sinker::gap {

class Debris {
 public:
  Debris(const Constants& constants, double cycleSeconds)
      : constants_(constants), cycleSeconds_(cycleSeconds) {}

  // Sparks have removed this much, with the electrode this far below the top.
  void add(double mm3, double depthMm);

  // One cycle passes, in which the electrode draws back from its work by `liftMm`.
  void step(double liftMm);

  double mm3() const { return mm3_; }

 private:
  void flush();

  Constants constants_;
  double cycleSeconds_;
  double mm3_ = 0;
  double depthMm_ = 0;
  // The lift that is under way: its height, and the sum of speed times height over its cycles.
  double strokeMm_ = 0;
  double strokeMm2PerSecond_ = 0;
};

}  // namespace sinker::gap
