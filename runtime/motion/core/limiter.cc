#include "limiter.h"

namespace sinker::motion {
namespace {

// Gentler braking leaves more acceleration for curves, but needs a longer clear way.
constexpr std::array kBrakingShares{1 - 1e-9, 0.5, 0.25, 0.1};
constexpr double kMaxBrakingCycles = 8000;
constexpr int kBlendRounds = 6;
constexpr double kLimitShare = 1 - 1e-8;

}  // namespace

Limiter::Limiter(const Config& config) : config_(config) {
  const double cycle = config.cycleSeconds;
  for (int axis = 0; axis < kAxes; ++axis) {
    maxStep_[axis] = config.axes[axis].velocity * cycle * kLimitShare;
    maxChange_[axis] = config.axes[axis].acceleration * cycle * cycle * kLimitShare;
  }
}

bool Limiter::allows(const Pose& last, const Pose& next, double tolerance) const {
  for (int axis = 0; axis < kAxes; ++axis) {
    // Written so that a NaN fails.
    if (!(std::abs(next[axis]) <= maxStep_[axis] * tolerance &&
          std::abs(next[axis] - last[axis]) <= maxChange_[axis] * tolerance)) {
      return false;
    }
  }
  return true;
}

Pose Limiter::brakingStep(const Pose& last) const {
  double share = 1;
  for (int axis = 0; axis < kAxes; ++axis) {
    if (last[axis] != 0) share = std::min(share, maxChange_[axis] / std::abs(last[axis]));
  }
  return last * (1 - share);
}

void Limiter::relocate(int channel, double position) {
  braking_.position[channel] = end_[channel] = position;
  braking_.step[channel] = 0;
  braking_.bounds[channel] = {position, position};
}

void Limiter::Braking::advance() {
  share = std::max(0.0, share - decrement);
  for (int channel = 0; channel < kChannels; ++channel) {
    const auto [low, high] = bounds[channel];
    position[channel] = std::clamp(position[channel] + step[channel] * share, low, high);
  }
}

bool Limiter::tryBraking(const Situation& situation, const Braking& braking, Pose axes, Pose step) {
  Braking trial = braking;
  for (trial.advance(); trial.share > 0; trial.advance()) {
    const Pose next = situation.composer.axesAt(trial.position);
    if (!allows(step, next - axes) || config_.axisBeyondLimit(next, axes) >= 0) return false;
    step = next - axes;
    axes = next;
  }
  if (!allows(step, {})) return false;
  braking_ = braking;
  end_ = trial.position;
  return true;
}

// Commits to a step if there is a way to brake from it.
bool Limiter::tryStep(const Situation& situation, const Coordinates& next) {
  const Pose axes = situation.composer.axesAt(next);
  const Pose step = axes - situation.axes;
  if (!allows(situation.step, step) || config_.axisBeyondLimit(axes, situation.axes) >= 0) {
    return false;
  }
  Braking braking{next, {}, situation.bounds, 1, 1};
  for (int channel = 0; channel < kChannels; ++channel) {
    braking.step[channel] = next[channel] - situation.now[channel];
  }
  double cycles = 0;
  for (int axis = 0; axis < kAxes; ++axis) {
    cycles = std::max(cycles, std::abs(step[axis]) / maxChange_[axis]);
  }
  if (cycles <= 1) return tryBraking(situation, braking, axes, step);
  for (const double share : kBrakingShares) {
    if (cycles / share > kMaxBrakingCycles) break;
    braking.decrement = share / cycles;
    if (tryBraking(situation, braking, axes, step)) return true;
  }
  return false;
}

Coordinates Limiter::admit(const Situation& situation, const Coordinates& wanted) {
  if (tryStep(situation, wanted)) return wanted;

  braking_.advance();
  Coordinates best = braking_.position;
  for (const int channel : {kEscape, kDown, kOrbit}) {
    if (best[channel] == wanted[channel]) continue;
    Coordinates trial = best;
    double unsafe = trial[channel] = wanted[channel];
    for (int round = 0; round <= kBlendRounds && best[channel] != unsafe; ++round) {
      if (tryStep(situation, trial)) {
        best = trial;
      } else {
        unsafe = trial[channel];
      }
      trial[channel] = (best[channel] + unsafe) / 2;
    }
  }
  return best;
}

}  // namespace sinker::motion
