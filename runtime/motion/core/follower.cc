#include "follower.h"

#include <optional>

namespace sinker::motion {
namespace {

// Looking further than braking needs lets weaker dynamics ahead be taken on in good time.
constexpr double kHorizonFactor = 2.5;
constexpr int kMaxSurveyRounds = 4;
constexpr int kMaxStopsInCycle = 8;
constexpr int kBisections = 44;

// Far along a track, positions are coarser.
double roundingAt(double position) { return kRoundingMm + 1e-15 * std::abs(position); }

double reachOf(double speed, double acceleration, const Dynamics& dynamics, double cycleSeconds) {
  double seconds = 2 * cycleSeconds + speed / (2 * dynamics.acceleration);
  if (!dynamics.isStep()) {
    const double jerk = std::min(dynamics.jerk, dynamics.finalJerk);
    const double peak = std::min(dynamics.acceleration, std::sqrt(2 * speed * jerk));
    seconds += (peak + 2 * std::abs(acceleration)) / jerk;
  }
  return speed * seconds;
}

}  // namespace

double Follower::restingPosition() const {
  if (resting()) return state_.position;
  return Ramp(state_, 0, dynamics_.withPlainEnd()).end().position;
}

double Follower::reach(double speed, double cycleSeconds) const {
  speed = std::max(speed, std::abs(state_.velocity));
  return kHorizonFactor * reachOf(speed, state_.acceleration, dynamics_, cycleSeconds);
}

template <class Visit>
void Follower::forEachLimit(const Bounds& bounds, const Surveys& surveys, const Dynamics& dynamics,
                            Visit visit) const {
  for (const Survey& survey : surveys) {
    const int direction = survey.direction();
    const double bound = direction > 0 ? bounds.high : bounds.low;
    visit(Limit{direction, bound, 0, true});
    for (const Survey::Mark& mark : survey.marks()) {
      if (direction * (bound - mark.position) <= kRoundingMm) break;
      // A stretch that cannot take the dynamics in use is entered from rest.
      const bool tooWeak = mark.capacity.dynamics.weakerThan(dynamics);
      const double velocity = tooWeak ? 0 : mark.capacity.velocity;
      visit(Limit{direction, mark.position, velocity, false});
      if (velocity == 0) break;
    }
  }
}

// How far the motion could go on before it has to brake for `limit`. `state` is relative to now.
double Follower::slack(const Limit& limit, const State& state, const Dynamics& dynamics) const {
  const int sign = limit.direction;
  double needed = distanceToSlow(sign * state.velocity, sign * state.acceleration, limit.velocity,
                                 limit.isBound ? dynamics : dynamics.withPlainEnd());
  if (limit.velocity == 0) needed = std::max(needed, 0.0);
  return sign * (limit.position - state_.position - state.position) - needed;
}

double Follower::allowedVelocity(const Request& request, Survey& survey) const {
  if (request.velocity == 0) return 0;
  const int sign = request.velocity < 0 ? -1 : 1;
  survey.begin(state_.position, sign, -kInfinity, resting());
  request.track.survey(survey);
  return sign * std::min(std::abs(request.velocity), survey.here().velocity);
}

void Follower::look(const Request& request, const Dynamics& assumed, Surveys& surveys) const {
  // The direction of motion comes first, so that its limits win a tie.
  const int first = (resting() ? request.velocity : state_.velocity) < 0 ? -1 : 1;
  for (int index = 0; index < 2; ++index) {
    const int sign = index == 0 ? first : -first;
    const double settled =
        settledVelocity(sign * state_.velocity, sign * state_.acceleration, assumed.withPlainEnd());
    const double speed = std::max({sign * state_.velocity, settled, sign * request.velocity, 0.0});
    // A corner just passed still counts in the next difference of the set-points.
    const double wake = 3 * request.seconds * std::abs(state_.velocity);
    const double ahead = reachOf(speed, state_.acceleration, assumed, request.seconds);
    const double bound = sign > 0 ? request.bounds.high : request.bounds.low;
    const double room = sign * (bound - state_.position) - kRoundingMm;
    const double horizon = std::min(kHorizonFactor * ahead + wake, room);
    surveys[index].begin(state_.position, sign, horizon, resting());
    if (speed > 0 || !resting()) request.track.survey(surveys[index]);
  }
}

bool Follower::canAdopt(const Dynamics& dynamics, const Bounds& bounds,
                        const Surveys& surveys) const {
  if (resting()) return true;
  const double acceleration = dynamics.isStep() ? 0 : state_.acceleration;
  if (std::abs(acceleration) > dynamics.acceleration) {
    // The excess has to be gone before any stretch that cannot take it.
    const double seconds = std::abs(acceleration) / std::min(dynamics.jerk, dynamics.finalJerk);
    const double distance =
        (std::abs(state_.velocity) + std::abs(acceleration) * seconds) * seconds;
    for (const Survey& survey : surveys) {
      if (survey.here().dynamics.acceleration < std::abs(acceleration)) return false;
      for (const Survey::Mark& mark : survey.marks()) {
        const bool weak = mark.capacity.dynamics.acceleration < std::abs(acceleration);
        if (weak && survey.distanceTo(mark.position) < distance) return false;
      }
    }
  }
  bool feasible = true;
  const State now{0, state_.velocity, acceleration};
  for (const Survey& survey : surveys) {
    // A gentler jerk lets the velocity run on further while the acceleration is taken away.
    const int sign = survey.direction();
    const double peak = settledVelocity(sign * now.velocity, sign * acceleration, dynamics);
    feasible &= peak <= std::max(sign * now.velocity, survey.here().velocity) * (1 + 1e-9);
  }
  forEachLimit(bounds, surveys, dynamics, [&](const Limit& limit) {
    feasible &= slack(limit, now, dynamics) >= -roundingAt(limit.position) / 10;
  });
  return feasible;
}

// The dynamics in use are the weakest within reach, so any braking that is planned with them can
// be carried out. Returns false if the motion is too far along to change to them.
bool Follower::chooseDynamics(const Request& request, Surveys& surveys) {
  Dynamics assumed = dynamics_;
  for (int round = 0; round < kMaxSurveyRounds; ++round) {
    look(request, assumed, surveys);
    const Dynamics found = weakest(surveys[0].weakestDynamics(), surveys[1].weakestDynamics());
    if (found == dynamics_) return true;
    if (found.weakerThan(assumed)) {
      assumed = weakest(assumed, found);
      continue;
    }
    if (!canAdopt(found, request.bounds, surveys)) break;
    dynamics_ = found;
    if (found.isStep()) state_.acceleration = 0;
    return true;
  }
  if (resting()) dynamics_ = surveys[0].here().dynamics;
  return resting();
}

// Moves for `seconds`, or until it has come to rest at a limit. Returns the time left.
double Follower::moveUntilStop(const Request& request, const Surveys& surveys, double seconds) {
  const double target = request.velocity;
  const State now{0, state_.velocity, state_.acceleration};
  const Ramp driving(now, target, dynamics_.withPlainEnd());
  const State undisturbed = driving.at(seconds);

  double switchTime = seconds;
  std::optional<Limit> braking;
  forEachLimit(request.bounds, surveys, dynamics_, [&](const Limit& limit) {
    const double wanted = limit.direction * target;
    const bool pressing = wanted > limit.velocity ||
                          (wanted == limit.velocity && limit.direction * now.velocity > wanted);
    double time = 0;
    if (!pressing || slack(limit, now, dynamics_) > roundingAt(limit.position) / 10) {
      if (slack(limit, undisturbed, dynamics_) >= 0) return;
      // Braking for a lower target is already the best that can be done.
      if (wanted < limit.velocity && slack(limit, now, dynamics_) < 0) return;
      double late = seconds;
      for (int round = 0; round < kBisections; ++round) {
        const double middle = (time + late) / 2;
        (slack(limit, driving.at(middle), dynamics_) >= 0 ? time : late) = middle;
      }
    }
    if (!braking || limit.velocity < braking->velocity ||
        (limit.velocity == braking->velocity && time < switchTime)) {
      braking = limit;
    }
    switchTime = std::min(switchTime, time);
  });

  State next = undisturbed;
  if (braking) {
    const Ramp ramp(driving.at(switchTime), braking->direction * braking->velocity,
                    braking->isBound ? dynamics_ : dynamics_.withPlainEnd());
    const double left = seconds - switchTime - ramp.duration();
    const double miss = braking->position - state_.position - ramp.end().position;
    if (braking->velocity == 0 && left >= 0 && std::abs(miss) <= roundingAt(braking->position)) {
      state_ = {braking->position, 0, 0};
      return left;
    }
    next = ramp.at(seconds - switchTime);
  }
  next.position += state_.position;
  // Rounding must not carry the motion past a stop that it is about to reach.
  if (braking && braking->velocity == 0) {
    const double past = braking->direction * (next.position - braking->position);
    if (past > 0 && past <= roundingAt(next.position)) next.position = braking->position;
  }
  state_ = next;
  return 0;
}

Follower::Outcome Follower::advance(const Request& request, Surveys& surveys) {
  Outcome outcome{request.seconds, true};
  const auto [low, high] = request.bounds;
  for (int stops = 0; stops < kMaxStopsInCycle && outcome.secondsLeft > 0; ++stops) {
    if (resting()) {
      const double room = request.velocity > 0 ? high - state_.position : state_.position - low;
      if (request.velocity == 0 || room <= 0) break;
    }
    Request allowed = request;
    allowed.velocity = allowedVelocity(request, surveys[0]);
    if (resting() && allowed.velocity == 0) break;
    outcome.withinTrack &= chooseDynamics(allowed, surveys);
    outcome.secondsLeft = moveUntilStop(allowed, surveys, outcome.secondsLeft);
    const double within = std::clamp(state_.position, low, high);
    if (within != state_.position) {
      outcome.withinTrack = false;
      state_ = {within, 0, 0};
    }
  }
  return outcome;
}

}  // namespace sinker::motion
