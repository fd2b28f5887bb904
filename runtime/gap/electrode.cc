#include "runtime/gap/electrode.h"

namespace sinker::gap {

Electrode::Electrode(Shape shape, double sizeX, double sizeY, double wear)
    : outline_{shape, 0, 0, sizeX / 2, sizeY / 2, 1, 0}, wear_(wear), newLeastSide_(leastSide()) {}

Prism Electrode::at(const Pose& pose) const {
  Outline placed = outline_;
  placed.centreS = pose.x;
  placed.centreT = pose.y;
  if (placed.shape == Shape::Rectangle) {
    placed.cos = std::cos(pose.c);
    placed.sin = std::sin(pose.c);
  }
  return {placed, pose.z + lostLength_};
}

double Electrode::travel(const Pose& from, const Pose& to, double growth) const {
  const double dx = to.x - from.x;
  const double dy = to.y - from.y;
  const double dz = to.z - from.z;
  const double shift = std::sqrt(dx * dx + dy * dy + dz * dz);
  if (outline_.shape == Shape::Round) return shift;
  return shift + std::abs(to.c - from.c) * (outline_.halfU + outline_.halfV + 2 * growth);
}

void Electrode::wear(double floorMm3, double wallMm3, double wallHeight) {
  lostLength_ += wear_ * floorMm3 / outline_.area();
  const double thinning = wear_ * wallMm3 / (outline_.perimeter() * wallHeight);
  outline_.halfU -= thinning;
  outline_.halfV -= thinning;
}

}  // namespace sinker::gap
