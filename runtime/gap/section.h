// One vertical plane through the workpiece: the height of the material along it, as a staircase.
#pragma once

#include <cstddef>
#include <vector>

#include "runtime/gap/outline.h"

namespace sinker::gap {

// Beyond every axis's travel, yet small enough for sums with it to keep their nanometres.
inline constexpr double kFar = 1e7;

class Section {
 public:
  // The material stands `height` high from `from` to the next step. Air has the height -kFar.
  struct Step {
    double from;
    double height;
  };

  Section() = default;

  // The steps are in order, and the first begins at -kFar.
  explicit Section(std::vector<Step> steps);

  // Calls `visit(Interval, height)` for each step's part within `range`.
  template <typename Visit>
  void forEach(Interval range, Visit visit) const {
    for (const Step* step = &steps_[indexAt(range.from)]; step->from < range.to; ++step) {
      const Interval part{std::max(step->from, range.from), std::min(step[1].from, range.to)};
      visit(part, step->height);
    }
  }

  // Takes away all that stands above `level` within `range`.
  void lower(Interval range, double level);

  std::size_t bytes() const { return steps_.capacity() * sizeof(Step); }

 private:
  std::size_t indexAt(double s) const {
    const auto after = std::ranges::upper_bound(steps_, s, {}, &Step::from);
    return after - steps_.begin() - 1;
  }

  // The index of a step that begins at s, which is made if there is none.
  std::size_t splitAt(double s);

  // Ends with a step at infinity, so that each real step has a next one.
  std::vector<Step> steps_;
};

}  // namespace sinker::gap
