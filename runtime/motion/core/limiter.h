// Guards the sum of the channels.
//
// A step is allowed only together with a way to brake from it: all channels slow down in
// proportion, and every cycle of that is composed into axis positions and checked. So there is
// always one step known to be safe, the next one of the last braking that was checked. When the
// channels want more than is safe, each moves from that step towards its wish as far as it can:
// the escape first, then the down channel, then the orbit.
#pragma once

#include "config.h"
#include "follower.h"

namespace sinker::motion {

// The down and orbit channels' positions on their paths, and the distance retracted.
using Coordinates = std::array<double, kChannels>;

class Composer {
 public:
  virtual Pose axesAt(const Coordinates& coordinates) const = 0;

 protected:
  ~Composer() = default;
};

class Limiter {
 public:
  struct Situation {
    const Composer& composer;
    Coordinates now;
    std::array<Bounds, kChannels> bounds;
    // The axes now, and their last step.
    Pose axes, step;
  };

  explicit Limiter(const Config& config);

  Coordinates admit(const Situation& situation, const Coordinates& wanted);

  // Whether the axes can go from one step to the next, within `tolerance` times their limits.
  bool allows(const Pose& last, const Pose& next, double tolerance = 1) const;
  // The step nearest to rest that the axes can make after `last`.
  Pose brakingStep(const Pose& last) const;

  // Where the braking that was last checked ends. A channel must be left room to get there.
  const Coordinates& committed() const { return end_; }
  // Tells it that a channel is at rest somewhere, with the axes where they were.
  void relocate(int channel, double position);

 private:
  struct Braking {
    Coordinates position{}, step{};
    std::array<Bounds, kChannels> bounds{};
    double share = 0, decrement = 1;

    void advance();
  };

  bool tryStep(const Situation& situation, const Coordinates& next);
  bool tryBraking(const Situation& situation, const Braking& braking, Pose axes, Pose step);

  const Config& config_;
  Pose maxStep_, maxChange_;
  Braking braking_;
  Coordinates end_{};
};

}  // namespace sinker::motion
