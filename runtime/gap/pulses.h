// The generator's pulses: when each ignites, of what kind it is and what it removes.
#pragma once

#include <array>
#include <cstdint>
#include <random>

#include "runtime/gap/constants.h"
#include "runtime/gap/image.h"

namespace sinker::gap {

class Pulses {
 public:
  Pulses(const Constants& constants, std::uint64_t seed) : constants_(constants), random_(seed) {}

  // Fires the pulses that begin within the next `durationUs`, and returns the mm³ that they remove.
  // If none begins, `readings` stay those of the pulse that is still under way.
  double fire(const GeneratorSettings& generator, double gapMm, double debris, double durationUs,
              GapReadings& readings);

  // The generator is off: the next pulse begins as soon as it is on again.
  void rest() { busyUs_ = 0; }

 private:
  enum Kind { Open, Normal, Arc, Short };

  struct Odds {
    double meanDelayUs;
    double ofShort;
    double ofArc;
  };

  struct Pulse {
    Kind kind;
    double delayUs;
  };

  Odds odds(double openVolts, double gapMm, double debris) const;
  Pulse draw(const Odds& odds);
  double uniform();

  Constants constants_;
  // The standard fixes this engine's sequence, but not that of its distributions.
  std::mt19937_64 random_;
  // How far the last pulse and its pause reach into the next cycle.
  double busyUs_ = 0;
};

}  // namespace sinker::gap
