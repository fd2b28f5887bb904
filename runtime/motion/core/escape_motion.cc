// The escape under the external velocity: a negative one retracts and a positive one returns.
#include "escape_track.h"

namespace sinker::motion {
namespace {

// The next M01 of the path geometry that a retraction can still brake for, as a position on it.
std::optional<double> nextOptionalStop(const Machine& machine, const WayBack& way, double from) {
  const Escape& escape = machine.escape;
  if (!machine.channels[kEscape].controls.optionalStops.on) return std::nullopt;
  const double reached = way.geometryStart() + way.joinsAt - from;
  std::optional<double> next;
  for (const double position : escape.geometry.optionalStops) {
    // The escape does not stop where it starts.
    const bool underfoot = !escape.orbiting && position > way.joinsAt - kSamePlaceMm;
    if (position <= std::min(reached, way.joinsAt) + kShortestMoveMm && !underfoot &&
        position < escape.servedStop) {
      next = position;
    }
  }
  return next;
}

double wantedVelocity(Machine& machine) {
  const Channel& channel = machine.channels[kEscape];
  const Controls& controls = channel.controls;
  if (machine.state != RunState::running || machine.escape.jump.active()) return 0;
  if (!controls.velocityValid || controls.holding() || deletionHoldsEscape(machine)) return 0;
  const double velocity = -channel.externalVelocity();
  if (velocity <= 0) return velocity;
  if (channel.hold.active() || !mayRetract(machine)) return 0;
  // On the path the two never move together, so the escape waits for the down channel to brake.
  const Channel& down = machine.down();
  const bool downMoves =
      !down.follower.resting() || down.position() != machine.limiter.committed()[kDown];
  if (!machine.escape.orbiting && downMoves) return 0;
  return findEscapeStart(machine) ? velocity : 0;
}

}  // namespace

bool mayRetract(const Machine& machine) {
  const Links& links = machine.links;
  return links.escapeCoupled() && (!links.escapeSuspended || machine.escape.active());
}

// Finds where a new escape begins. Returns false, with a fault, if the way back is not from here.
bool findEscapeStart(Machine& machine) {
  Escape& escape = machine.escape;
  if (escape.active()) return true;
  const Channel& down = machine.down();
  if (escape.orbiting) {
    if (std::abs(down.program.frame.local(down.pose())[0]) <= 3 * kSamePlaceMm) return true;
  } else if (const auto start =
                 escape.geometry.locate(down.pose(), down.position() + escape.pathShift)) {
    escape.startsAt = *start;
    return true;
  }
  machine.report(down, {Problem::escapeStartNotFound});
  return false;
}

Bounds escapeBounds(const Machine& machine, const WayBack& way) {
  const Escape& escape = machine.escape;
  const double committed = std::max(escape.distance(), machine.limiter.committed()[kEscape]);
  const double earliest = std::max(committed, escape.follower.restingPosition());
  double high = way.length();
  if (const std::optional<double> stop = nextOptionalStop(machine, way, earliest)) {
    high = std::min(high, way.geometryStart() + way.joinsAt - *stop);
  }
  return {0, std::max(high, committed)};
}

Bounds planEscape(Machine& machine) {
  Escape& escape = machine.escape;
  const double velocity = machine.links.escapeCoupled() ? wantedVelocity(machine) : 0;
  if (!escape.active() && velocity <= 0) return {0, machine.limiter.committed()[kEscape]};

  const WayBack way = machine.wayBack(machine.down().position());
  const Bounds bounds = escapeBounds(machine, way);
  if (escape.jump.active() && planJump(machine, way)) return bounds;
  const EscapeTrack track(machine, way);
  escape.follower.advance({track, bounds, velocity, machine.config.cycleSeconds}, machine.surveys);
  return bounds;
}

// Holds a retraction that has come to rest at an M01 of the path geometry.
void serveOptionalStop(Machine& machine) {
  Escape& escape = machine.escape;
  Channel& channel = machine.channels[kEscape];
  if (escape.geometry.optionalStops.empty() || !machine.links.escapeCoupled()) return;
  const WayBack way = machine.wayBack(machine.down().position());
  const double reached = way.geometryStart() + way.joinsAt - escape.distance();
  if (escape.step < 0 && (reached > escape.servedStop + kSamePlaceMm || !escape.active())) {
    escape.servedStop = kInfinity;
    channel.hold.cancel(channel.hli);
  }
  const bool retracting = escape.step > 0 || escape.jump.stage == Jump::Stage::backward ||
                          (channel.externalVelocity() < 0 && mayRetract(machine));
  const std::optional<double> stop = nextOptionalStop(machine, way, escape.distance());
  if (retracting && escape.follower.resting() && stop && reached <= *stop + kShortestMoveMm) {
    escape.servedStop = *stop;
    channel.hold.beginStop(machine.config);
  }
}

}  // namespace sinker::motion
