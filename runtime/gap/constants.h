// The [gap] table of sinker.toml. settings.ts holds the defaults, and docs/gap.md the formulas.
#pragma once

namespace sinker::gap {

// Lengths are mm. Debris figures are volumes of debris over the volume of the gap.
struct Constants {
  double ignitionDelayUs;
  double ignitionGap;
  double ignitionVolts;
  double ignitionExponent;
  double ignitionDebris;
  double ignitionDebrisExponent;
  double openDelayUs;
  double arcDelayUs;
  double arcDebris;
  double arcSpread;
  double shortGap;
  double shortDebris;
  double shortSpread;
  double normalVolts;
  double arcVolts;
  double shortVolts;
  double removalMm3PerJoule;
  double arcRemovalShare;
  double settleTimeUs;
  double settleTimeUsPerMm;
  double flushShare;
  double flushHeight;
  double flushHeightPerMm;
  double flushSpeed;  // mm/s
  double wallReach;
  double floorReach;
  double roughnessUm;
  double roughnessTimeExponent;
  double roughnessAmpsExponent;
  double crashDepth;
  double overtravel;
  double resolution;
  double sections;
};

}  // namespace sinker::gap
