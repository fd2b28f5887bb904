#include "runtime/gap/pulses.h"

#include <cmath>

namespace sinker::gap {
namespace {

// Pulses of a microsecond come by the thousand. Beyond this many in a cycle, those drawn stand
// for the rest.
constexpr int kMostDrawn = 128;

double sigmoid(double x) { return 1 / (1 + std::exp(-x)); }

}  // namespace

// In (0, 1), so that its logarithm is finite and not 0.
double Pulses::uniform() { return (static_cast<double>(random_() >> 12) + 0.5) * 0x1p-52; }

Pulses::Odds Pulses::odds(double openVolts, double gapMm, double debris) const {
  const Constants& k = constants_;
  if (gapMm <= 0 || gapMm < k.shortGap) return {0, 1, 0};
  const double ofShort = sigmoid((debris - k.shortDebris) / k.shortSpread);
  if (openVolts <= k.normalVolts) return {HUGE_VAL, ofShort, 0};
  // Ignition follows the field strength: twice the voltage jumps twice the gap.
  const double relativeGap = gapMm / k.ignitionGap * k.ignitionVolts / openVolts;
  const double meanDelayUs = k.ignitionDelayUs * std::pow(relativeGap, k.ignitionExponent) /
                             std::pow(1 + debris / k.ignitionDebris, k.ignitionDebrisExponent);
  return {meanDelayUs, ofShort, sigmoid((debris - k.arcDebris) / k.arcSpread)};
}

Pulses::Pulse Pulses::draw(const Odds& odds) {
  if (uniform() < odds.ofShort) return {Short, 0};
  const double delayUs = -odds.meanDelayUs * std::log(uniform());
  if (delayUs > constants_.openDelayUs) return {Open, constants_.openDelayUs};
  const bool arcs = delayUs < constants_.arcDelayUs || uniform() < odds.ofArc;
  return {arcs ? Arc : Normal, delayUs};
}

double Pulses::fire(const GeneratorSettings& generator, double gapMm, double debris,
                    double durationUs, GapReadings& readings) {
  const double freeUs = durationUs - busyUs_;
  if (freeUs <= 0) {
    busyUs_ = -freeUs;
    return 0;
  }

  const Odds now = odds(generator.openVolts, gapMm, debris);
  std::array<int, 4> count{};
  int drawn = 0;
  double delaysUs = 0;
  double spentUs = 0;
  for (; spentUs < freeUs && drawn < kMostDrawn; ++drawn) {
    const Pulse pulse = draw(now);
    ++count[pulse.kind];
    delaysUs += pulse.delayUs;
    spentUs += pulse.delayUs + (pulse.kind == Open ? 0 : generator.onTimeUs) + generator.offTimeUs;
  }
  busyUs_ = std::max(0.0, spentUs - freeUs);

  const Constants& k = constants_;
  const double onTimeUs = generator.onTimeUs;
  const double normalVoltUs = count[Normal] * k.normalVolts * onTimeUs;
  const double arcVoltUs = count[Arc] * k.arcVolts * onTimeUs;
  const double shortVoltUs = count[Short] * k.shortVolts * onTimeUs;
  const double voltUs = delaysUs * generator.openVolts + normalVoltUs + arcVoltUs + shortVoltUs;
  const auto share = [&](Kind kind) { return static_cast<float>(count[kind]) / drawn; };
  readings.volts = static_cast<float>(voltUs / (delaysUs + (drawn - count[Open]) * onTimeUs));
  readings.delayUs = static_cast<float>(delaysUs / drawn);
  readings.openShare = share(Open);
  readings.normalShare = share(Normal);
  readings.arcShare = share(Arc);
  readings.shortShare = share(Short);

  const double joules = (normalVoltUs + k.arcRemovalShare * arcVoltUs) * generator.amps * 1e-6;
  return k.removalMm3PerJoule * joules * std::max(1.0, freeUs / spentUs);
}

}  // namespace sinker::gap
