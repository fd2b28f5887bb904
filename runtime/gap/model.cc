#include "runtime/gap/model.h"

#include <utility>

namespace sinker::gap {
namespace {

// The reach in units of the ignition gap. At the greatest open voltage the mean delay there is
// still 1,000 times the nominal one.
constexpr double kReachInGaps = 32;

// The least number of sections across the thin side of a rib.
constexpr double kSectionsAcrossRib = 6;

// A survey, or the price of a layer, holds until the electrode has moved this share of the gap.
constexpr double kStaleTravel = 0.25;

// Cuts are the costly part. A surface recedes by far less than a layer in this time.
constexpr double kSecondsBetweenCuts = 0.004;

constexpr double kSecondsBetweenSurveys = 0.05;

// Set-points that are meant to be equal may differ by this much, in mm or degrees.
constexpr double kRounding = 1e-9;

constexpr double kGreatestCoordinate = kFar / 10;

double sectionSpacing(const Electrode& electrode, const Constants& constants) {
  return std::min(electrode.greatestSide() / constants.sections,
                  electrode.leastSide() / kSectionsAcrossRib);
}

Pose poseOf(Setpoints setpoints) {
  return {setpoints[0], setpoints[1], setpoints[2], setpoints[5] * std::numbers::pi / 180};
}

Pose between(const Pose& a, const Pose& b, double share) {
  return {std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share), std::lerp(a.z, b.z, share),
          std::lerp(a.c, b.c, share)};
}

}  // namespace

Model::Model(const Constants& constants, const Electrode& electrode, std::unique_ptr<Solid> solid,
             std::uint64_t seed, double cycleSeconds)
    : constants_(constants),
      cycleSeconds_(cycleSeconds),
      reach_(kReachInGaps * constants.ignitionGap + constants.shortGap),
      electrode_(electrode),
      workpiece_(std::move(solid), sectionSpacing(electrode, constants), constants.resolution),
      pulses_(constants, seed),
      debris_(constants, cycleSeconds),
      nearest_{reach_, Surface::Floor} {
  state_.active = true;
  state_.gapMm = reach_;
}

void Model::senseContact(Setpoints setpoints) {
  findGap(poseOf(setpoints));
  readings_.contact = nearest_.distance <= kRounding;
}

bool Model::step(Setpoints setpoints, const GeneratorSettings& generator) {
  if (fault_.kind || !checkAxes(setpoints) || !checkGenerator(generator)) return false;
  const Pose pose = poseOf(setpoints);
  debris_.step(liftTo(pose));
  if (!moveTo(pose, generator.enable)) return false;
  spark(generator);
  countShorts();
  return !electrode_.wornOut() || fail({"worn-out", electrode_.leastSide()});
}

bool Model::fail(const Fault& fault) {
  fault_ = fault;
  return false;
}

bool Model::checkAxes(Setpoints setpoints) {
  for (const double value : setpoints) {
    if (!(std::abs(value) <= kGreatestCoordinate)) {
      return fail({"out-of-range", value, -kGreatestCoordinate, kGreatestCoordinate});
    }
  }
  return std::max(std::abs(setpoints[3]), std::abs(setpoints[4])) <= kRounding || fail({"tilt"});
}

// ST can write anything. A generator that is off has no use for its settings, so they may be unset.
bool Model::checkGenerator(const GeneratorSettings& generator) {
  if (!generator.enable) return true;
  const Fault ranges[] = {
      {"amps", generator.amps, 0, 1000},
      {"onTimeUs", generator.onTimeUs, 0.01f, 100000},
      {"offTimeUs", generator.offTimeUs, 0.01f, 100000},
      {"openVolts", generator.openVolts, 1, 1000},
  };
  for (const Fault& range : ranges) {
    if (!(range.value >= range.least && range.value <= range.most)) return fail(range);
  }
  return true;
}

// A jump out of a slot goes sideways. It counts by the wall's share of wall and bottom together.
double Model::liftTo(const Pose& pose) const {
  const double fromWalls = (pose_.x - pose.x) * wallShareX_ + (pose_.y - pose.y) * wallShareY_;
  return started_ ? std::max(pose.z - pose_.z, fromWalls) : 0;
}

bool Model::moveTo(const Pose& pose, bool eroding) {
  const bool first = !std::exchange(started_, true);
  const double travel = electrode_.travel(pose_, pose, 0);
  if (!first && travel == 0 && nearest_.distance > 0) return true;

  // Sideways overlap is at most half the electrode's width, so a thin one must crash sooner.
  const double stride = electrode_.leastSide() / 4;
  const double allowed = std::min(eroding ? constants_.crashDepth : constants_.overtravel, stride);
  // A long move is followed in strides, or it could pass through a thin wall unseen.
  const Pose start = pose_;
  const bool isClear = first || travel <= nearest_.distance + stride ||
                       std::min(start.z, pose.z) >= workpiece_.peak();
  const double strides = isClear ? 1 : std::ceil(travel / stride);
  for (double done = 1; done <= strides; ++done) {
    findGap(between(start, pose, done / strides));
    if (-nearest_.distance <= allowed) continue;
    const char* kind = first ? "buried" : eroding ? "crash" : "crash-unpowered";
    return fail({kind, -nearest_.distance, 0, allowed});
  }
  return true;
}

void Model::findGap(const Pose& pose) {
  // The gap is seldom much wider than it was, and a narrow search meets fewer steps.
  const double travel = electrode_.travel(pose_, pose, nearest_.distance);
  const double likely =
      std::clamp(nearest_.distance + travel + 8 * constants_.resolution, 0.0, reach_);
  const Prism prism = electrode_.at(pose);
  nearest_ = workpiece_.nearest(prism, likely);
  if (nearest_.distance == likely && likely < reach_) nearest_ = workpiece_.nearest(prism, reach_);
  pose_ = pose;
  state_.gapMm = nearest_.distance;
}

void Model::spark(const GeneratorSettings& generator) {
  const double gap = nearest_.distance;
  const bool inReach = gap > kRounding && gap < reach_;
  if (inReach && generator.enable && surveyIsStale()) survey();
  if (inReach && sparkingMm2_ > 0) state_.debris = debris_.mm3() / (sparkingMm2_ * gap);
  if (gap >= reach_) state_.debris = 0;
  secondsSinceCut_ += cycleSeconds_;
  secondsSinceSurvey_ += cycleSeconds_;

  double removed = 0;
  if (generator.enable) {
    const double seen = gap < reach_ ? gap : HUGE_VAL;
    removed = pulses_.fire(generator, seen, state_.debris, cycleSeconds_ * 1e6, readings_);
  } else {
    pulses_.rest();
    readings_ = {};
  }
  readings_.contact = gap <= kRounding;
  if (removed > 0 && inReach) {
    noteRoughness(generator);
    erode(removed);
  }
}

// The room under the electrode changes quickly with its height, and slowly with all else.
bool Model::surveyIsStale() const {
  const double gap = nearest_.distance;
  return secondsSinceSurvey_ > kSecondsBetweenSurveys ||
         std::abs(pose_.z - surveyedAt_.z) > kStaleTravel * gap ||
         electrode_.travel(surveyedAt_, pose_, 0) > 2 * gap;
}

// The sparking area is that of an even gap with the same room for debris. While sinking it is the
// electrode's bottom. Walls add the area that they show to a move towards them.
void Model::survey() {
  const double gap = nearest_.distance;
  const Prism prism = electrode_.at(pose_);
  const Surroundings around =
      workpiece_.survey(prism, std::max(gap, constants_.floorReach), gap + constants_.wallReach);
  const double wallMm2 = std::hypot(around.wallX, around.wallY);
  sparkingMm2_ = around.floorMm3 / gap + wallMm2;
  wallShareX_ = around.wallX / (wallMm2 + prism.outline.area());
  wallShareY_ = around.wallY / (wallMm2 + prism.outline.area());
  surveyedAt_ = pose_;
  secondsSinceSurvey_ = 0;
}

void Model::erode(double mm3) {
  const double gap = nearest_.distance;
  const Prism prism = electrode_.at(pose_);
  const double depth = workpiece_.top() - prism.bottom;
  debris_.add(mm3, depth);
  state_.removedMm3 += mm3;
  gapTimesRemoved_ += gap * mm3;
  state_.meanGapMm = gapTimesRemoved_ / state_.removedMm3;

  Debt& debt = debts_[static_cast<int>(nearest_.surface)];
  debt.mm3 += mm3;
  const bool stale = electrode_.travel(debt.triedAt, pose_, 0) > kStaleTravel * gap;
  if (secondsSinceCut_ < kSecondsBetweenCuts || (debt.mm3 < debt.nextLayerMm3 && !stale)) return;

  const Removal removal = workpiece_.remove(prism, gap, debt.mm3, reach_);
  const Volume& volume = removal.volume;
  debt = {debt.mm3 - volume.total(), removal.nextLayer, pose_};
  if (removal.nextLayer == 0) state_.removedMm3 -= std::exchange(debt.mm3, 0);
  secondsSinceCut_ = 0;

  electrode_.wear(volume.floor, volume.wall, std::max(gap, depth + gap));
  state_.wearMm = electrode_.lostLength();
  state_.depthMm = workpiece_.depth();
  findGap(pose_);
}

// A short circuit begins with a cycle of nothing but shorts, and ends with a cycle of none.
void Model::countShorts() {
  if (readings_.shortShare == 1 && !std::exchange(shorted_, true)) ++state_.shorts;
  if (readings_.shortShare == 0) shorted_ = false;
}

void Model::noteRoughness(const GeneratorSettings& generator) {
  const GeneratorSettings last = std::exchange(lastSparkSettings_, generator);
  if (last.amps == generator.amps && last.onTimeUs == generator.onTimeUs) return;
  state_.roughnessUm = constants_.roughnessUm *
                       std::pow(generator.onTimeUs, constants_.roughnessTimeExponent) *
                       std::pow(generator.amps, constants_.roughnessAmpsExponent);
}

}  // namespace sinker::gap
