// The electrode: its shape, and what wear has taken from it.
#pragma once

#include "runtime/gap/outline.h"

namespace sinker::gap {

// Where the axes hold the centre of the unworn electrode's bottom face, in mm and radians.
struct Pose {
  double x;
  double y;
  double z;
  double c;
};

class Electrode {
 public:
  // `wear` is the volume that it loses for each volume of workpiece.
  Electrode(Shape shape, double sizeX, double sizeY, double wear);

  Prism at(const Pose& pose) const;

  // No point of the electrode, grown by `growth`, moves farther than this between two poses.
  double travel(const Pose& from, const Pose& to, double growth) const;

  // Erosion of a floor shortens it. Erosion of a wall of this height makes all of it thinner.
  void wear(double floorMm3, double wallMm3, double wallHeight);

  double leastSide() const { return 2 * std::min(outline_.halfU, outline_.halfV); }
  double greatestSide() const { return 2 * std::max(outline_.halfU, outline_.halfV); }
  double lostLength() const { return lostLength_; }
  bool wornOut() const { return leastSide() < newLeastSide_ / 2; }

 private:
  Outline outline_;
  double wear_;
  double newLeastSide_;
  double lostLength_ = 0;
};

}  // namespace sinker::gap
