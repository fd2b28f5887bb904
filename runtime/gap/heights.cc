// The workpiece as a height map, for drawing. Nothing in the model itself depends on it.
#include "runtime/gap/workpiece.h"

namespace sinker::gap {
namespace {

constexpr int kSlantSteps = 8;

// The two sections of a stack on either side of a point, and the point's place among them.
struct Between {
  const Section* before = nullptr;
  const Section* after = nullptr;
  double s = 0;
  double toBefore = 0;
  double toAfter = 0;
};

Between between(Stack& stack, double s, double t) {
  Between pair{.s = s};
  const double reach = 1.5 * stack.spacing();
  stack.forEach({t - reach, t + reach}, [&](const Section& section, double at) {
    if (at <= t) {
      pair.before = &section;
      pair.toBefore = t - at;
    } else if (pair.after == nullptr) {
      pair.after = &section;
      pair.toAfter = at - t;
    }
  });
  return pair;
}

}  // namespace

// A wall that passes between two sections is known only where it crosses them. But a line that runs
// along the wall meets the same height on both, and so has that height all the way. Of a fan of
// lines through the point, the one whose ends differ least therefore gives the height.
double Workpiece::heightAt(double x, double y) {
  const std::array<Between, 2> pairs{between(stacks_[0], x, y), between(stacks_[1], y, x)};
  double leastRise = HUGE_VAL;
  double height = -kFar;
  for (int index = 0; index <= 2 * kSlantSteps && leastRise > resolution_; ++index) {
    const int steps = index % 2 == 0 ? -index / 2 : (index + 1) / 2;
    const double slant = static_cast<double>(steps) / kSlantSteps;
    for (const Between& pair : pairs) {
      const double before = pair.before->heightAt(pair.s - slant * pair.toBefore);
      const double after = pair.after->heightAt(pair.s + slant * pair.toAfter);
      const double rise = std::abs(after - before);
      if (rise >= leastRise) continue;
      leastRise = rise;
      const double share = pair.toBefore / (pair.toBefore + pair.toAfter);
      const bool isSlope = rise < stacks_[0].spacing() / 2;
      height = before + (after - before) * (isSlope ? share : std::round(share));
    }
  }
  return height <= -kFar / 2 ? -HUGE_VAL : height;
}

}  // namespace sinker::gap
