// The workpiece before erosion. Its distances are exact, which probing relies on.
#pragma once

#include "runtime/gap/outline.h"
#include "runtime/gap/section.h"

namespace sinker::gap {

// The way that a section runs.
enum class Along { X, Y };

class Solid {
 public:
  virtual ~Solid() = default;

  // The height from which depths count.
  virtual double top() const = 0;

  // Nothing stands higher than this.
  virtual double peak() const { return top(); }

  // From the electrode to the solid; negative where they overlap.
  virtual double distance(const Prism& electrode) const = 0;

  // The section that runs along one axis, at the position t on the other.
  virtual Section section(Along along, double t) const = 0;
};

// A block with a flat top and no bottom. A side at kFar is no side.
class Block final : public Solid {
 public:
  Block(Interval x, Interval y, double top) : x_(x), y_(y), top_(top) {}

  double top() const override { return top_; }

  double distance(const Prism& electrode) const override {
    return std::max(electrode.bottom - top_, electrode.outline.distance(x_, y_));
  }

  Section section(Along along, double t) const override {
    const Interval inside = along == Along::X ? x_ : y_;
    const Interval across = along == Along::X ? y_ : x_;
    if (t < across.from || t > across.to)
      return Section(std::vector<Section::Step>{{-kFar, -kFar}});
    if (inside.from == -kFar) return Section({{-kFar, top_}, {inside.to, -kFar}});
    return Section({{-kFar, -kFar}, {inside.from, top_}, {inside.to, -kFar}});
  }

 private:
  Interval x_;
  Interval y_;
  double top_;
};

}  // namespace sinker::gap
