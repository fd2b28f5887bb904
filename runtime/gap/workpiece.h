// The workpiece: an exact solid, less what the electrode has swept.
//
// A gap of 30 µm around an electrode of 30 mm would need a billion voxels. But an upright prism
// leaves no undercut, so what remains is a height over the XY plane. That height is kept on two
// stacks of vertical sections, one along X and one along Y. Within a section, floors and walls lie
// where they were cut, to the resolution. Only the spacing of the sections is coarse, and every
// wall crosses one of the stacks at 45 degrees or more. Away from any cavity the solid answers.
#pragma once

#include <memory>
#include <vector>

#include "runtime/gap/stack.h"

namespace sinker::gap {

enum class Surface { Floor, Wall };

struct Nearest {
  double distance;
  Surface surface;
};

struct Volume {
  double floor = 0;
  double wall = 0;

  double total() const { return floor + wall; }
};

struct Removal {
  Volume volume;
  // What one more layer would take, in mm³. It is 0 when no material is left within reach.
  double nextLayer;
};

// The space around the electrode that holds the debris.
struct Surroundings {
  double floorMm3;
  // The area of the near walls as seen along X and along Y, in mm². Opposite walls cancel.
  double wallX;
  double wallY;
};

class Workpiece {
 public:
  // Sections are `spacing` apart. Cuts end on multiples of `resolution`, which bounds the steps
  // that a section can have however long the electrode works in it.
  Workpiece(std::unique_ptr<Solid> solid, double spacing, double resolution);

  // The nearest material. Its distance is `limit` if there is none nearer.
  Nearest nearest(const Prism& electrode, double limit);

  // Removes the nearest material, which is `gap` away, in whole layers one resolution thick:
  // as many as `budgetMm3` pays for, and none farther off than `reach`.
  Removal remove(const Prism& electrode, double gap, double budgetMm3, double reach);

  // Counts the space down to `floorReach` under the electrode, and walls up to `wallReach` from it.
  Surroundings survey(const Prism& electrode, double floorReach, double wallReach);

  // The top of the material at a point, or minus infinity where there is none.
  double heightAt(double x, double y);

  double top() const { return solid_->top(); }
  double peak() const { return solid_->peak(); }
  double depth() const { return top() - lowest_; }
  std::size_t bytes() const { return stacks_[0].bytes() + stacks_[1].bytes(); }

 private:
  struct Bounds {
    Interval x;
    Interval y;
  };

  Bounds* cavityNear(const Outline& outline, double growth);
  Interval snapped(Interval chord) const;
  Volume measure(const Prism& electrode, double gap, double level);
  void cut(const Prism& electrode, double level);

  std::unique_ptr<Solid> solid_;
  std::array<Stack, 2> stacks_;
  double resolution_;
  double lowest_;
  std::vector<Bounds> cavities_;
};

}  // namespace sinker::gap
