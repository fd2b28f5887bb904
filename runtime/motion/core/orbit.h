// Turns a place on the orbit channel's contour and a radius into an offset of the electrode.
//
// An equidistant moves each point P of the contour to P + δ·W, where δ = MAX_EQUID - |R|. W is the
// inward normal, except near a corner that turns by 2φ. There it gains a part along the line that
// grows from 0, at ΔR·tan φ from the corner, to tan φ in it. So the corner moves along its
// bisector, and the two short elements beside it shrink to nothing as δ reaches ΔR.
#pragma once

#include <optional>
#include <vector>

#include "path.h"
#include "problems.h"

namespace sinker::motion {

class Orbit {
 public:
  // The first move after coupling is the approach to the contour.
  enum class Stage { uncoupled, awaitingApproach, approaching, awaitingContour, ready };

  Orbit() { contour_.reserve(kQueueBlocks); }

  Stage stage = Stage::uncoupled;

  void couple(double maxScale, double maxEquid);
  bool coupled() const { return stage != Stage::uncoupled; }
  bool equidistant() const { return maxEquid_ > maxScale_; }
  double maxScale() const { return maxScale_; }
  double maxRadius() const { return equidistant() ? maxEquid_ : maxScale_ > 0 ? kInfinity : 0; }

  // Reads the contour that begins at `from` out of the queue, and is ready once it closes.
  // Returns what is wrong with it. The orbit keeps waiting if the blocks are not all there yet.
  std::optional<Report> readContour(const BlockQueue& queue, int64_t cursor, const Pose& from,
                                    Vector axis);
  // The corners of the contour's element that has this shape, if it has one.
  std::optional<Mitres> match(const Shape& shape);

  Vector offset(const Path& path, double position, double radius) const;
  // How much further than the radius the electrode moves in the nearest corner, if it is in one.
  double cornerFactor(const Path& path, double position) const;

 private:
  struct Element {
    Shape shape;
    Origin origin;
    Mitres mitres;
  };

  std::optional<Report> checkContour(Vector axis);
  std::optional<Finding> checkJoint(Element& before, Element& after, double& turned) const;
  std::optional<Finding> checkRoom(const Element& element) const;
  Vector inward(const Shape& shape, const Mitres& mitres, double t) const;
  double range() const { return maxEquid_ - maxScale_; }

  double maxScale_ = 0, maxEquid_ = 0;
  // The contour turns anticlockwise about this.
  Vector axis_;
  std::vector<Element> contour_;
  size_t expected_ = 0;
  // The first block that was read as the contour. Earlier segments are its approach.
  int64_t firstBlock_ = 0;
};

}  // namespace sinker::motion
