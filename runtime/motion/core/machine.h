// The three channels and what joins them. `step` in cycle.cc is one cycle of the machine.
#pragma once

#include "channel.h"
#include "escape.h"
#include "limiter.h"
#include "orbit.h"
#include "problems.h"
#include "signals.h"

namespace sinker::motion {

// The channel interfaces that are open. A coupling works once both sides write and read.
struct Links {
  bool downOffersEscape = false, escapeSuspended = false, downTracksEscape = false;
  bool escapeTracksDown = false, escapeOffersPosition = false;
  bool downOffersRadius = false, downTracksOrbit = false, orbitOffersPosition = false;
  // The escape channel has been coupled at some time in this job.
  bool escapeWasCoupled = false;

  bool escapeCoupled() const {
    return downOffersEscape && downTracksEscape && escapeTracksDown && escapeOffersPosition;
  }
};

// The electrode's position as each channel is added, in machine coordinates.
struct Composition {
  Pose down, escaped, electrode;
  // The radius that the orbit channel is given, and its answer.
  double radius = 0;
  Vector orbitOffset;
};

enum class RunState { idle, running, stopping, done, fault };

struct Machine final : Composer {
  Machine(const Config& config, BlockQueue* queues, HIGH_LEVEL_INTERFACE_CH* hli);

  const Config config;
  std::array<Channel, kChannels> channels;
  Orbit orbit;
  Escape escape;
  Links links;
  Signals signals;
  Limiter limiter;
  Reports reports;
  Surveys surveys;

  RunState state = RunState::idle;
  // The down channel's job reached its last block.
  bool completed = false;
  // The axes are being braked off their path, after a fault in the core itself.
  bool lost = false;
  Composition composition;
  Pose axes, axesStep;

  Channel& down() { return channels[kDown]; }
  const Channel& down() const { return channels[kDown]; }
  Coordinates coordinates() const {
    return {channels[kDown].position(), channels[kOrbit].position(), escape.distance()};
  }

  // An error brakes every channel and ends the job.
  void report(const Report& report);
  void report(const Channel& channel, const Finding& finding) {
    report({finding, channel.index, channel.origin()});
  }
  void stop() {
    if (state == RunState::running) state = RunState::stopping;
  }

  // composition.cc
  bool orbitCoupled() const {
    return links.downOffersRadius && links.downTracksOrbit && links.orbitOffersPosition &&
           orbit.coupled();
  }
  // The down channel's radius at a position on its path. It is 0 unless it is orbiting.
  double radiusAt(double downPosition) const;
  // The radius is 0, and stays so however the down channel has to brake.
  bool centred() const;
  // Where a radius puts the electrode, seen from the centre.
  Vector offsetFor(double radius, double orbitPosition) const;
  double escapePointZ() const;
  RouteStart routeStart(double downPosition, const Strategy& strategy) const;
  // Each result holds until the next call.
  const WayBack& wayBack(double downPosition) const;
  const Composition& compose(const Coordinates& coordinates) const;
  Pose axesAt(const Coordinates& coordinates) const override;

  // While the channels move, no block runs. So the way back and the sum depend on the coordinates
  // alone, and the last of each can be used again.
  void rememberResults(bool remember) {
    remembering_ = remember;
    wayBackAt_ = composedAt_[kDown] = kInfinity;
  }

 private:
  WayBack findWayBack(double downPosition) const;
  Composition addUp(const Coordinates& coordinates) const;

  bool remembering_ = false;
  mutable double wayBackAt_ = kInfinity;
  mutable WayBack lastWayBack_;
  mutable Coordinates composedAt_{};
  mutable Composition lastComposition_;
};

// cycle.cc
void step(Machine& machine);

// jobs.cc
void beginJob(Machine& machine, Channel& channel);
void resetChannel(Machine& machine, Channel& channel, bool byPlc);
void endJob(Channel& channel, bool aborted);
void finishStops(Machine& machine);

// program.cc, commands.cc, couplings.cc and path_geometry.cc. A function that runs a block returns
// whether the channel may go on to the next.
void runProgram(Machine& machine, Channel& channel);
bool runCommand(Machine& machine, Channel& channel, const Block& block);
bool runCoupling(Machine& machine, Channel& channel, const Block& block);
bool definePath(Machine& machine, const Block& block);
std::optional<Finding> checkPathEnd(const Machine& machine);
void applyNextStrategy(Machine& machine);

// deletion.cc
void serveDeletion(Machine& machine, Channel& channel);
bool deletionHoldsEscape(const Machine& machine);

// insert_stop.cc
void readInsertStop(Machine& machine, Channel& channel);
void serveInsertStop(Machine& machine, Channel& channel);

// jump.cc
void readJump(Machine& machine, Channel& channel);
// Returns false if the escape has to brake before the jump can take over.
bool planJump(Machine& machine, const WayBack& way);

// escape_motion.cc
bool mayRetract(const Machine& machine);
bool findEscapeStart(Machine& machine);
Bounds escapeBounds(const Machine& machine, const WayBack& way);
Bounds planEscape(Machine& machine);
void serveOptionalStop(Machine& machine);

// supervision.cc
std::optional<Report> superviseMotion(const Machine& machine, const Coordinates& from);
void followPathErosion(Machine& machine);

// display.cc
void display(Machine& machine);

}  // namespace sinker::motion
