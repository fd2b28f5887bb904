// A block with the features that probing cycles look for: bores in it, and balls on stems.
#pragma once

#include <vector>

#include "runtime/gap/solid.h"

namespace sinker::gap {

// Its axis is vertical. A bore that goes right through has the floor -kFar.
struct Bore {
  double x;
  double y;
  double radius;
  double floor;
};

// Its stem is as thick as the ball, since the model knows no undercut.
struct Ball {
  double x;
  double y;
  double z;
  double radius;
};

class FeaturedBlock final : public Solid {
 public:
  FeaturedBlock(const Block& block, std::vector<Bore> bores, std::vector<Ball> balls);

  double top() const override { return block_.top(); }
  double peak() const override;
  double distance(const Prism& electrode) const override;
  Section section(Along along, double t) const override;

 private:
  double heightAt(double x, double y, double blockHeight) const;

  Block block_;
  std::vector<Bore> bores_;
  std::vector<Ball> balls_;
};

}  // namespace sinker::gap
