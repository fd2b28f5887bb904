#include "ramp.h"

namespace sinker::motion {
namespace {

State after(const State& from, double jerk, double t) {
  return {from.position + t * (from.velocity + t * (from.acceleration / 2 + t * jerk / 6)),
          from.velocity + t * (from.acceleration + t * jerk / 2), from.acceleration + t * jerk};
}

}  // namespace

Ramp::Ramp(State from, double target, const Dynamics& dynamics, int heading)
    : step_(dynamics.isStep()), end_(from) {
  const double limit = dynamics.acceleration;
  const double change = target - from.velocity;
  if (step_) {
    end_.acceleration = std::copysign(limit, change);
    append(0, std::abs(change) / limit);
  } else {
    const double settled =
        heading * settledVelocity(heading * from.velocity, heading * from.acceleration, dynamics);
    const double sign = target >= settled ? 1 : -1;
    const double start = sign * from.acceleration;
    const double gain = sign * change;
    const double firstJerk = sign == heading ? dynamics.finalJerk : dynamics.jerk;
    const double lastJerk = sign == heading ? dynamics.jerk : dynamics.finalJerk;

    // With no phase of constant acceleration:
    //   gain = (peak² - start²) / (2 firstJerk) + peak² / (2 lastJerk)
    const double peakSquared =
        (2 * gain + start * start / firstJerk) / (1 / firstJerk + 1 / lastJerk);
    const double peak = std::min(limit, std::sqrt(std::max(0.0, peakSquared)));
    // A start beyond the limit sheds its excess with the same jerk as the last phase.
    const double risingJerk = peak >= start ? firstJerk : -lastJerk;
    const double rising = (peak - start) / risingJerk;
    const double falling = peak / lastJerk;
    append(sign * risingJerk, rising);
    if (peak == limit) append(0, (gain - rising * (start + peak) / 2) / peak - falling / 2);
    append(-sign * lastJerk, falling);
  }
  end_.velocity = target;
  end_.acceleration = 0;
}

void Ramp::append(double jerk, double duration) {
  if (!(duration > 0)) return;
  phases_[count_++] = {end_, jerk, duration};
  end_ = after(end_, jerk, duration);
  duration_ += duration;
}

State Ramp::at(double seconds) const {
  if (seconds >= duration_) return after(end_, 0, seconds - duration_);
  int index = 0;
  while (index + 1 < count_ && seconds > phases_[index].duration) {
    seconds -= phases_[index++].duration;
  }
  State state = after(phases_[index].start, phases_[index].jerk, seconds);
  // Under the step slope the acceleration can change at once, so it is no part of the state.
  if (step_) state.acceleration = 0;
  return state;
}

double settledVelocity(double velocity, double acceleration, const Dynamics& dynamics) {
  const double jerk = acceleration < 0 ? dynamics.finalJerk : dynamics.jerk;
  return velocity + acceleration * std::abs(acceleration) / (2 * jerk);
}

double distanceToSlow(double velocity, double acceleration, double limit,
                      const Dynamics& dynamics) {
  if (settledVelocity(velocity, acceleration, dynamics) > limit) {
    return Ramp({0, velocity, acceleration}, limit, dynamics).end().position;
  }
  if (velocity <= limit) return -kInfinity;

  // It brakes so hard that it falls through the limit even while it lets go of the brake.
  const double jerk = dynamics.finalJerk;
  const double excess = velocity - limit;
  const double root = std::sqrt(std::max(0.0, acceleration * acceleration - 2 * jerk * excess));
  return after({0, velocity, acceleration}, jerk, 2 * excess / (root - acceleration)).position;
}

// The optimum drives towards the greatest velocity and then brakes. Where it comes to rest grows
// with the time of the switch, so bisection finds that time.
PointToPoint::PointToPoint(double distance, State from, double maxVelocity,
                           const Dynamics& dynamics)
    : distance_(distance), driving_(from, 0, dynamics), braking_(driving_) {
  if (braking_.end().position == distance) return;
  const double sign = distance > braking_.end().position ? 1 : -1;
  driving_ = Ramp(from, sign * maxVelocity, dynamics);
  const auto shortfall = [&](double time) {
    return sign * (distance - Ramp(driving_.at(time), 0, dynamics).end().position);
  };

  double early = 0;
  double late = driving_.duration();
  if (const double cruise = shortfall(late); cruise >= 0) {
    late += cruise / maxVelocity;
  } else {
    for (double time = late / 2; early < time && time < late; time = (early + late) / 2) {
      (shortfall(time) > 0 ? early : late) = time;
    }
  }
  switchTime_ = late;
  braking_ = Ramp(driving_.at(late), 0, dynamics);
}

State PointToPoint::at(double seconds) const {
  if (seconds >= duration()) return {distance_, 0, 0};
  if (seconds <= switchTime_) return driving_.at(std::max(0.0, seconds));
  return braking_.at(seconds - switchTime_);
}

}  // namespace sinker::motion
