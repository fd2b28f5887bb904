// The simulated spark gap: from the axes' set-points and the generator's settings to its readings.
#pragma once

#include <span>

#include "runtime/gap/debris.h"
#include "runtime/gap/electrode.h"
#include "runtime/gap/fault.h"
#include "runtime/gap/pulses.h"
#include "runtime/gap/workpiece.h"

namespace sinker::gap {

// X, Y and Z in mm, then A, B and C in degrees.
using Setpoints = std::span<const double, 6>;

class Model {
 public:
  Model(const Constants& constants, const Electrode& electrode, std::unique_ptr<Solid> solid,
        std::uint64_t seed, double cycleSeconds);

  // Tells the first scan whether the electrode touches the workpiece where it starts.
  void senseContact(Setpoints setpoints);

  // One cycle. Returns false from the first fault on.
  bool step(Setpoints setpoints, const GeneratorSettings& generator);

  const GapReadings& readings() const { return readings_; }
  const GapModelState& state() const { return state_; }
  const Fault& fault() const { return fault_; }
  const Workpiece& workpiece() const { return workpiece_; }
  double heightAt(double x, double y) { return workpiece_.heightAt(x, y); }

 private:
  bool checkAxes(Setpoints setpoints);
  bool checkGenerator(const GeneratorSettings& generator);
  bool moveTo(const Pose& pose, bool eroding);
  void findGap(const Pose& pose);
  double liftTo(const Pose& pose) const;
  void spark(const GeneratorSettings& generator);
  bool surveyIsStale() const;
  void survey();
  void erode(double mm3);
  void countShorts();
  void noteRoughness(const GeneratorSettings& generator);
  bool fail(const Fault& fault);

  Constants constants_;
  double cycleSeconds_;
  // Material farther off than this plays no part.
  double reach_;
  Electrode electrode_;
  Workpiece workpiece_;
  Pulses pulses_;
  Debris debris_;

  bool started_ = false;
  Pose pose_{};
  Nearest nearest_;

  // The last survey: where it was made, the sparking area, and the way that near walls lie.
  Pose surveyedAt_{};
  double secondsSinceSurvey_ = HUGE_VAL;
  double sparkingMm2_ = 0;
  double wallShareX_ = 0;
  double wallShareY_ = 0;

  // The workpiece gives way in whole layers, so sparks run up a debt first. Floors and walls each
  // have their own: what is owed to a floor must not be taken from the walls during a lift.
  struct Debt {
    double mm3 = 0;
    double nextLayerMm3 = 0;
    Pose triedAt{};
  };
  std::array<Debt, 2> debts_;
  double secondsSinceCut_ = 0;

  double gapTimesRemoved_ = 0;
  bool shorted_ = false;
  GeneratorSettings lastSparkSettings_{};
  GapReadings readings_{};
  GapModelState state_{};
  Fault fault_;
};

}  // namespace sinker::gap
