// What the core reports. The TypeScript side gives each problem its code and its words.
#pragma once

#include <bitset>
#include <span>

#include "block.h"
#include "config.h"

namespace sinker::motion {

// clang-format off
#define SINKER_ERRORS(X) \
  X(softLimit) X(curveAfterDelete) X(loopTooLong) X(tooManySignals) X(limitsExceeded) \
  X(masterMoves) X(radiusNotOffered) X(changeWhileCoupled) X(radiusNotZero) X(escapeNotBack) \
  X(orbitInterfaceOpen) X(escapeInterfaceOpen) X(orbitBeforeEscape) X(systemWhileOrbiting) \
  X(moveOffPlane) X(radiusTooLarge) X(radiusInApproach) X(orbitNotReady) X(orbitOffPlane) \
  X(orbitKink) X(orbitConcave) X(orbitSpline) X(orbitOpen) X(orbitTooSmall) \
  X(orbitCentreOutside) X(orbitNoCollapse) X(noStrategy) X(escapeRadiusNotZero) X(pathUndefined) \
  X(pathTooLong) X(moveAfterPath) X(systemAtPathBegin) X(systemAtPathEnd) X(systemInPath) \
  X(pathEndX) X(pathEndY) X(pathEndDiffers) X(pathLengthDiffers) X(pathShapeDiffers) \
  X(kinematicsDiffer) X(startOffPath) X(escapeStartNotFound) X(pointRadius) X(pointHeight) \
  X(bisectorAngle) X(movedDuringEscape) X(movedDuringJump) X(slidIntoPath)

#define SINKER_WARNINGS(X) \
  X(historyEnd) X(functionUnanswered) X(wasReset) X(jumpNotEnabled) X(jumpWhileJumping) \
  X(jumpTooLow) X(floatVelocity) X(floatDistance) X(insertInvalid) X(insertPassed) X(insertLate) \
  X(insertInEscape) X(deleteInOrbit) X(commandInPath) X(loopRunOnce)
// clang-format on

enum class Problem {
#define X(name) name,
  SINKER_ERRORS(X) SINKER_WARNINGS(X)
#undef X
      count
};

inline bool isError(Problem problem) { return problem < Problem::historyEnd; }

// A problem and the figures that its message quotes.
struct Finding {
  Problem problem;
  double first = 0, second = 0;
};

struct Report {
  Finding finding;
  int channel;
  Origin origin;
};

// Keeps the first error of a job, and each warning once for each channel: a PLC can repeat its
// mistake in every cycle.
class Reports {
 public:
  void add(const Report& report) {
    const Problem problem = report.finding.problem;
    const size_t key = static_cast<size_t>(problem) * kChannels + report.channel;
    if (isError(problem) ? failed_ : seen_[key]) return;
    failed_ |= isError(problem);
    seen_[key] = true;
    if (count_ < waiting_.size()) waiting_[count_++] = report;
  }

  bool failed() const { return failed_; }
  std::span<const Report> waiting() const { return {waiting_.data(), count_}; }
  void taken() { count_ = 0; }
  void beginJob() {
    seen_.reset();
    failed_ = false;
  }

 private:
  static constexpr size_t kKeys = static_cast<size_t>(Problem::count) * kChannels;

  std::array<Report, kKeys> waiting_{};
  size_t count_ = 0;
  std::bitset<kKeys> seen_;
  bool failed_ = false;
};

}  // namespace sinker::motion
