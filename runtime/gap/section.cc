#include "runtime/gap/section.h"

#include <utility>

namespace sinker::gap {
namespace {

// Enough for a plain cavity with an orbit, so that cutting one does not allocate again.
constexpr std::size_t kUsualSteps = 64;

}  // namespace

Section::Section(std::vector<Step> steps) : steps_(std::move(steps)) {
  steps_.reserve(kUsualSteps);
  steps_.push_back({HUGE_VAL, -kFar});
}

std::size_t Section::splitAt(double s) {
  const std::size_t index = indexAt(s);
  if (steps_[index].from == s) return index;
  steps_.insert(steps_.begin() + index + 1, {s, steps_[index].height});
  return index + 1;
}

void Section::lower(Interval range, double level) {
  // Narrowing the range to what changes spares a long staircase from being moved in memory.
  Interval changed{range.to, range.from};
  forEach(range, [&](Interval part, double height) {
    if (height > level) changed = {std::min(changed.from, part.from), part.to};
  });
  if (changed.empty()) return;

  const std::size_t first = splitAt(changed.from);
  const std::size_t end = splitAt(changed.to);
  for (std::size_t i = first; i < end; ++i) steps_[i].height = std::min(steps_[i].height, level);

  const auto stop = steps_.begin() + end + 1;
  const auto asHigh = [](const Step& a, const Step& b) { return a.height == b.height; };
  steps_.erase(std::unique(steps_.begin() + first - 1, stop, asHigh), stop);
}

}  // namespace sinker::gap
