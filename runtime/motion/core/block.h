// One record of a channel's block queue. The binding tells the TypeScript side this layout.
#pragma once

#include <cstdint>

#include "geometry.h"

namespace sinker::motion {

// The kinds of dsl/blocks, with splines already cut into lines and arcs. `system` names one level
// of the coordinate systems, and `sync` marks the place where a decoder has paused.
// clang-format off
#define SINKER_BLOCK_KINDS(X) \
  X(rapid) X(line) X(arc) X(offerEscape) X(changeStrategy) X(suspendEscape) X(withdrawEscape) \
  X(offerRadius) X(withdrawRadius) X(trackEscape) X(trackOrbit) X(untrackEscape) X(untrackOrbit) \
  X(trackRadius) X(trackDown) X(untrackDown) X(offerPosition) X(withdrawPosition) X(dwell) \
  X(stop) X(function) X(frame) X(system) X(kinematics) X(modulo) X(setPosition) \
  X(feedResolution) X(waitForFeed) X(fastForward) X(clearHistory) X(clearDistance) X(signal) \
  X(waitSignal) X(loopBegin) X(loopEnd) X(deleteMark) X(pathBegin) X(pathBackwardStop) \
  X(pathPostSequence) X(pathEnd) X(sync) X(end)
// clang-format on

enum class Kind {
#define X(name) name,
  SINKER_BLOCK_KINDS(X)
#undef X
};

// A place in a job. The TypeScript side keeps the names of the files.
struct Origin {
  int file = -1;
  int line = 0;
};

// What a program allows one move, on top of the axes' limits.
struct MoveLimits {
  double stepSlope = 0;
  double velocityShare = 1, accelerationShare = 1, jerkShare = 1;
  double velocity = kInfinity, acceleration = kInfinity;
  double feedAxes = 7;
};

inline constexpr int kSystemNameBytes = 32;

// Every field is a double, so that the writer needs one typed array.
struct Block {
  double kindNumber, file, line;
  // The end of a move, a declared position, or the origin of a frame.
  Pose pose;
  // A move's feed, sweep, markAhead and spline piece (0: none, 1: the first, 2: a later one).
  // Other kinds keep their few numbers here, in the order of dsl/blocks.
  double arguments[4];
  // An arc's centre and normal, or the directions of a frame.
  Vector vectors[3];
  MoveLimits limits;
  char name[kSystemNameBytes];

  Kind kind() const { return static_cast<Kind>(static_cast<int>(kindNumber)); }
  bool isMove() const { return kind() <= Kind::arc; }
  Origin origin() const { return {static_cast<int>(file), static_cast<int>(line)}; }
  int integer(int index) const { return static_cast<int>(arguments[index]); }
  Frame frame() const { return {pose, vectors[0], vectors[1], vectors[2]}; }

  double feed() const { return arguments[0]; }
  double sweep() const { return arguments[1]; }
  bool markAhead() const { return arguments[2] != 0; }
  bool inSpline() const { return arguments[3] != 0; }
  bool continuesSpline() const { return arguments[3] == 2; }
};

enum class Wait { none, signal, coupling };

// The counters and displays that a channel and its feeder share.
struct Port {
  // The feeder writes these.
  double written, loopEnabled;
  // The core writes these.
  double released, syncsDone, running, aborted;
  double wait, waitChannel, waitId;
  double file, line;
  Pose position;
};

inline constexpr int kQueueBlocks = 4096;

// A ring of blocks. The core may read a block again until it releases it.
struct BlockQueue {
  Port port;
  Block ring[kQueueBlocks];

  // Null if the feeder has not written that block yet.
  const Block* at(int64_t index) const {
    return static_cast<double>(index) < port.written ? &ring[index % kQueueBlocks] : nullptr;
  }
  bool full() const { return port.written - port.released >= kQueueBlocks; }
};

}  // namespace sinker::motion
