// The globals of stdlib/machine/gap.st, byte for byte. A test holds them to the symbol table.
#pragma once

#include <cstdint>

namespace sinker::gap {

struct GapReadings {
  float volts;
  float delayUs;
  float openShare;
  float normalShare;
  float arcShare;
  float shortShare;
  std::uint8_t contact;
};

struct GeneratorSettings {
  std::uint8_t enable;
  float amps;
  float onTimeUs;
  float offTimeUs;
  float openVolts;
};

struct GapModelState {
  std::uint8_t active;
  double gapMm;
  double debris;
  double depthMm;
  double removedMm3;
  double meanGapMm;
  double wearMm;
  double roughnessUm;
  std::uint64_t shorts;
};

}  // namespace sinker::gap
