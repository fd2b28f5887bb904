// The blocks that are neither moves nor couplings.
#include <cstring>

#include "machine.h"

namespace sinker::motion {
namespace {

bool dwell(const Machine& machine, Program& program, const Block& block) {
  if (program.skipping) return true;
  if (!program.begun) program.dwellCycles = block.arguments[0] / machine.config.cycleSeconds;
  program.begun = true;
  return program.dwellCycles-- < 1e-6;
}

bool holdForPlc(const Machine& machine, Channel& channel, const Block& block) {
  if (!channel.program.begun) {
    channel.program.begun = true;
    if (block.kind() == Kind::function) {
      channel.hold.beginFunction(machine.config, channel.hli, block.integer(0), block.arguments[1],
                                 0, block.origin().line);
    } else if (!channel.program.skipping &&
               (block.integer(0) == 0 || channel.controls.optionalStops.on)) {
      channel.hold.beginStop(machine.config);
    }
  }
  return !channel.hold.active();
}

bool setFrame(Machine& machine, Channel& channel, const Block& block) {
  const Links& links = machine.links;
  if (channel.index == kDown && !block.frame().sameAs(channel.program.frame)) {
    const bool erodesOnPath = links.escapeCoupled() && !links.escapeSuspended;
    if (links.downOffersRadius || erodesOnPath) {
      machine.report(
          channel, {links.downOffersRadius ? Problem::systemWhileOrbiting : Problem::systemInPath});
      return false;
    }
  }
  channel.program.frame = block.frame();
  channel.program.systemCount = block.integer(0);
  channel.program.skipping = false;
  return true;
}

void nameSystem(Program& program, const Block& block) {
  if (block.integer(0) >= static_cast<int>(program.systems.size())) return;
  NamedSystem& system = program.systems[block.integer(0)];
  system.frame = block.frame();
  std::memcpy(system.name.data(), block.name, system.name.size());
}

// Gives the channel another position with no motion, which a coupled one cannot have.
bool redefinePosition(Machine& machine, Channel& channel, const Block& block) {
  const Links& links = machine.links;
  const std::array coupled{links.downOffersEscape || links.downOffersRadius,
                           machine.orbit.coupled(), links.escapeTracksDown};
  if (coupled[channel.index]) {
    machine.report(channel, {Problem::changeWhileCoupled});
    return false;
  }
  Program& program = channel.program;
  if (block.kind() == Kind::setPosition) {
    channel.restartAt(block.pose);
  } else {
    const Pose axes = axesFor(channel.path.endPose(), program.radialOffset);
    program.radialOffset = block.arguments[0];
    channel.restartAt(axesFor(axes, -program.radialOffset));
  }
  program.skipping = false;
  return true;
}

bool sendSignal(Machine& machine, Channel& channel, const Block& block) {
  if (machine.signals.send(channel.index, block.integer(1), block.arguments[0])) return true;
  machine.report(channel, {Problem::tooManySignals, Signals::kCapacity});
  return false;
}

bool waitForSignal(Machine& machine, Channel& channel, const Block& block) {
  if (machine.signals.take(block.integer(1), channel.index, block.arguments[0])) return true;
  Port& port = channel.queue.port;
  port.wait = static_cast<double>(Wait::signal);
  port.waitId = block.arguments[0];
  port.waitChannel = block.arguments[1];
  return false;
}

void end(Machine& machine, Channel& channel) {
  if (channel.index != kDown) return endJob(channel, false);
  machine.completed = true;
  machine.stop();
}

}  // namespace

bool runCommand(Machine& machine, Channel& channel, const Block& block) {
  Program& program = channel.program;
  switch (block.kind()) {
    case Kind::dwell:
      return dwell(machine, program, block);
    case Kind::stop:
    case Kind::function:
      return holdForPlc(machine, channel, block);
    case Kind::frame:
      return setFrame(machine, channel, block);
    case Kind::kinematics:
    case Kind::setPosition:
      return redefinePosition(machine, channel, block);
    case Kind::signal:
      return sendSignal(machine, channel, block);
    case Kind::waitSignal:
      return waitForSignal(machine, channel, block);
    case Kind::pathBegin:
    case Kind::pathBackwardStop:
    case Kind::pathPostSequence:
    case Kind::pathEnd:
      return definePath(machine, block);
    case Kind::system:
      nameSystem(program, block);
      return true;
    case Kind::modulo:
      program.moduloAxes = block.integer(0);
      return true;
    case Kind::feedResolution:
      program.velocityUnit = block.arguments[0];
      return true;
    case Kind::waitForFeed:
      program.waitsForVelocity = block.integer(0) != 0;
      return true;
    case Kind::fastForward:
      program.fastForward = block.integer(0) != 0;
      return true;
    case Kind::clearHistory:
      channel.clearHistory();
      return true;
    case Kind::clearDistance:
      program.distanceOrigin = channel.position();
      return true;
    case Kind::deleteMark:
      program.skipping = program.markAhead = false;
      return true;
    case Kind::sync:
      // The decoder goes on from the real position.
      program.displaced = false;
      ++channel.queue.port.syncsDone;
      return true;
    case Kind::end:
      end(machine, channel);
      return false;
    default:
      return runCoupling(machine, channel, block);
  }
}

}  // namespace sinker::motion
