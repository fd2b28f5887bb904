#include "runtime/gap/debris.h"

#include <algorithm>
#include <cmath>

namespace sinker::gap {
namespace {

// Less than an atom. Left to decay, the volume would end as a subnormal number, which is slow.
constexpr double kNothingMm3 = 1e-24;

}  // namespace

void Debris::add(double mm3, double depthMm) {
  mm3_ += mm3;
  depthMm_ = std::max(0.0, depthMm);
}

void Debris::step(double liftMm) {
  const double settleUs = constants_.settleTimeUs + constants_.settleTimeUsPerMm * depthMm_;
  mm3_ = mm3_ < kNothingMm3 ? 0 : mm3_ * std::exp(-cycleSeconds_ * 1e6 / settleUs);
  if (liftMm > 0) {
    strokeMm_ += liftMm;
    strokeMm2PerSecond_ += liftMm * liftMm / cycleSeconds_;
  } else if (strokeMm_ > 0) {
    flush();
  }
}

void Debris::flush() {
  const Constants& k = constants_;
  // The mean over the height, not over time: a slow start takes little from a fast jump.
  const double speed = strokeMm2PerSecond_ / strokeMm_;
  const double byHeight = -std::expm1(-strokeMm_ / (k.flushHeightPerMm * depthMm_ + k.flushHeight));
  mm3_ *= 1 - k.flushShare * byHeight * speed / (speed + k.flushSpeed);
  strokeMm_ = 0;
  strokeMm2PerSecond_ = 0;
}

}  // namespace sinker::gap
