// Flushing jumps: back along the escape path and forward again, each leg as fast as it may be.
#include "escape_track.h"

namespace sinker::motion {
namespace {

constexpr int32_t kAbort = -1;
constexpr double kMmPerMicrometre = 1e-3;

double orUnlimited(double value) { return value > 0 ? value : kInfinity; }

Capacity capacityOf(const HLI_JUMP_DYNAMICS& dynamics) {
  return {orUnlimited(dynamics.velocity * kMmPerMicrometre),
          {orUnlimited(dynamics.acceleration), orUnlimited(dynamics.jerk),
           orUnlimited(dynamics.jerk_final)}};
}

double heightOf(const Machine& machine, const Pose& pose) {
  return machine.down().program.frame.local(pose)[2];
}

// The distance retracted at which a jump reaches a height. Beyond the escape point, the height
// still to go counts as distance along the path.
double distanceToHeight(const Machine& machine, const Route& route, double height) {
  const double now = machine.escape.distance();
  if (now >= route.length()) return now + height - heightOf(machine, machine.composition.escaped);
  for (int leg = 0; leg < route.legs(); ++leg) {
    const double start = std::max(now, route.distanceTo(leg));
    const double end = route.distanceTo(leg + 1);
    const double from = route.at(start).z;
    const double to = route.corner(leg + 1).z;
    if (end > start && to >= height) return start + (end - start) * (height - from) / (to - from);
  }
  return route.length() + height - route.corner(route.legs()).z;
}

// A route is straight between its corners, and the geometry is the down channel's own path.
std::optional<Finding> checkSoftLimits(const Machine& machine, const WayBack& way, double top) {
  Coordinates coordinates = machine.coordinates();
  for (int corner = 1; corner <= way.route.legs() + 2; ++corner) {
    const double distance = corner <= way.route.legs()       ? way.route.distanceTo(corner)
                            : corner == way.route.legs() + 1 ? way.geometryStart()
                                                             : top;
    coordinates[kEscape] = std::min(distance, top);
    const Pose axes = machine.axesAt(coordinates);
    if (const int axis = machine.config.axisBeyondLimit(axes, machine.axes); axis >= 0) {
      return Finding{Problem::softLimit, 1.0 * axis, axes[axis]};
    }
  }
  return std::nullopt;
}

void start(Machine& machine, const HLI_JUMPING_COMMAND& command) {
  Escape& escape = machine.escape;
  const auto report = [&](const Finding& finding) {
    machine.report({finding, kEscape, machine.down().origin()});
  };
  if (escape.jump.active()) return report({Problem::jumpWhileJumping});
  if (!machine.links.escapeCoupled() || machine.links.escapeSuspended ||
      machine.state != RunState::running) {
    return report({Problem::jumpNotEnabled});
  }
  if (command.float_point.velocity != 0) report({Problem::floatVelocity});
  if (command.float_point.distance < 0) report({Problem::floatDistance});
  if (!findEscapeStart(machine)) return;

  const WayBack way = machine.wayBack(machine.down().position());
  const double now = escape.distance();
  const double startZ = heightOf(machine, machine.composition.escaped);
  double top = now + command.inversion_point.distance / kHliUnitsPerMm;
  if (command.inversion_point.distance == 0) {
    const double height = command.inversion_point.height / kHliUnitsPerMm;
    if (height <= startZ + kRoundingMm) return report({Problem::jumpTooLow, height, startZ});
    top = distanceToHeight(machine, way.route, height);
  }
  top = std::max(now, std::min(top, way.length()));
  if (const auto finding = checkSoftLimits(machine, way, top)) return report(*finding);

  const double floating = std::max(0, command.float_point.distance) / kHliUnitsPerMm;
  escape.jump = {.stage = Jump::Stage::starting,
                 .top = top,
                 .finish = std::min(top, now + floating),
                 .capacity = capacityOf(command.dyn_backward),
                 .forward = capacityOf(command.dyn_forward),
                 .startZ = startZ};
}

void finish(Machine& machine) {
  Channel& channel = machine.channels[kEscape];
  const double z = heightOf(machine, machine.compose(machine.coordinates()).escaped);
  channel.hli.bahn_mc_control.jumping.state_r.float_distance =
      static_cast<uint32_t>(toHliUnits(std::abs(z - machine.escape.jump.startZ)));
  channel.hold.cancel(channel.hli);
  machine.escape.jump = {};
}

Follower::Request legRequest(const Machine& machine, const WayBack& way, const Track& track,
                             double seconds) {
  const Escape& escape = machine.escape;
  const Jump& jump = escape.jump;
  const Channel& channel = machine.channels[kEscape];
  const double low = jump.heading < 0 ? jump.finish : 0;
  const double high = std::min(escapeBounds(machine, way).high, jump.top);
  const Bounds bounds{std::min(low, escape.distance()), std::max(high, escape.distance())};
  const bool holds =
      jump.stage == Jump::Stage::aborting || channel.controls.holding() || channel.hold.active();
  return {track, bounds, holds ? 0 : jump.heading * kInfinity, seconds, jump.heading};
}

// Returns the time left in the cycle.
double moveLeg(Machine& machine, const WayBack& way, double seconds) {
  const EscapeTrack track(machine, way, machine.escape.jump.capacity);
  return machine.escape.follower.advance(legRequest(machine, way, track, seconds), machine.surveys);
}

// A jump takes over from a running escape if it can do so within its own dynamics.
bool takeOver(Machine& machine, const WayBack& way) {
  Escape& escape = machine.escape;
  const Follower before = escape.follower;
  const EscapeTrack track(machine, way, escape.jump.capacity);
  const Follower::Request request = legRequest(machine, way, track, machine.config.cycleSeconds);
  if (escape.follower.resting() || escape.follower.changeTo(request, machine.surveys)) {
    escape.follower.advance(request, machine.surveys);
    const Pose step = machine.axesAt(machine.coordinates()) - machine.axes;
    if (machine.limiter.allows(machine.axesStep, step)) {
      escape.jump.stage = Jump::Stage::backward;
      return true;
    }
  }
  escape.follower = before;
  return false;
}

void abort(Jump& jump) {
  if (jump.underWay()) {
    jump.stage = Jump::Stage::aborting;
  } else {
    jump = {};
  }
}

// Emergency dynamics that are too gentle to stop in time leave the leg's own in force.
void abortInEmergency(Machine& machine, const HLI_JUMP_EMERGENCY_DYNAMICS& commanded) {
  Jump& jump = machine.escape.jump;
  abort(jump);
  if (!jump.active()) return;
  const double jerk = orUnlimited(commanded.jerk);
  const Capacity emergency{kInfinity, {orUnlimited(commanded.acceleration), jerk, jerk}};
  const WayBack way = machine.wayBack(machine.down().position());
  const EscapeTrack track(machine, way, emergency);
  const Follower::Request request = legRequest(machine, way, track, machine.config.cycleSeconds);
  if (machine.escape.follower.changeTo(request, machine.surveys)) jump.capacity = emergency;
}

}  // namespace

void readJump(Machine& machine, Channel& channel) {
  MC_CONTROL_JUMP_UNIT& unit = channel.hli.bahn_mc_control.jumping;
  if (!unit.enable_w || !unit.command_semaphor_rw) return;
  unit.command_semaphor_rw = false;
  const HLI_JUMPING_COMMAND command = unit.command_w;
  const int32_t distance = command.inversion_point.distance;
  if (channel.index != kEscape) {
    machine.report(channel, {Problem::jumpNotEnabled});
  } else if (distance >= 0) {
    start(machine, command);
  } else if (distance == kAbort) {
    abort(machine.escape.jump);
  } else {
    abortInEmergency(machine, command.dyn_emergency);
  }
}

bool planJump(Machine& machine, const WayBack& way) {
  Escape& escape = machine.escape;
  Jump& jump = escape.jump;
  if (machine.state != RunState::running) abort(jump);
  if (!jump.underWay()) return jump.active() && takeOver(machine, way);

  const double seconds = moveLeg(machine, way, machine.config.cycleSeconds);
  if (!escape.follower.resting()) return true;
  const bool held = machine.channels[kEscape].hold.active();
  if (jump.stage == Jump::Stage::backward && escape.distance() >= jump.top && !held) {
    jump.stage = Jump::Stage::forward;
    jump.capacity = jump.forward;
    jump.heading = -1;
    moveLeg(machine, way, seconds);
  }
  const bool back = jump.stage == Jump::Stage::forward && escape.distance() <= jump.finish;
  if (escape.follower.resting() && (back || jump.stage == Jump::Stage::aborting)) finish(machine);
  return true;
}

}  // namespace sinker::motion
