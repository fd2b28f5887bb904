// A ring of segments, addressed by the distance along them.
#pragma once

#include <bit>
#include <vector>

#include "segment.h"

namespace sinker::motion {

class Path {
 public:
  // It holds at least `capacity` segments.
  explicit Path(int capacity) : capacity_(std::bit_ceil(static_cast<unsigned>(capacity))) {
    ring_.reserve(capacity_);
  }

  // Forgets every segment and goes on from `pose`, which lies at `position`.
  void restart(const Pose& pose, double position);
  // Adds a segment at the end. When the ring is full, the oldest one goes.
  void append(Segment segment);

  bool empty() const { return first_ == next_; }
  bool full() const { return next_ - first_ == capacity_; }
  int64_t firstIndex() const { return first_; }
  int64_t lastIndex() const { return next_ - 1; }
  const Segment& operator[](int64_t index) const { return ring_[index & (capacity_ - 1)]; }
  const Segment* last() const { return empty() ? nullptr : &(*this)[lastIndex()]; }

  double start() const { return empty() ? end_ : (*this)[first_].start; }
  double end() const { return end_; }
  const Pose& endPose() const { return endPose_; }

  // The segment that holds a position. At a joint it is the earlier one. The path is not empty.
  int64_t indexAt(double position) const;
  const Segment* segmentAt(double position) const {
    return empty() ? nullptr : &(*this)[indexAt(position)];
  }
  Pose poseAt(double position) const;

  // Reports the path to a survey. `rate` gives a segment's Rating. The survey's own positions are
  // `offset + sign·position`. Returns whether it reached the end of the path and wants more.
  template <class Rate>
  bool report(Survey& survey, double position, Rate rate, double offset = 0, int sign = 1) const {
    if (empty()) return true;
    const int direction = survey.direction() * sign;
    int64_t index = indexAt(position);
    Rating rating = rate((*this)[index]);
    if (!survey.add(offset + sign * position, rating.body)) return false;
    while (direction > 0 ? index < lastIndex() : index > first_) {
      const double joint = offset + sign * (*this)[direction > 0 ? index + 1 : index].start;
      index += direction;
      const Rating next = rate((*this)[index]);
      if (!survey.add(joint, direction > 0 ? next.entry : rating.entry)) return false;
      if (!survey.add(joint, next.body)) return false;
      rating = next;
    }
    return true;
  }

 private:
  int64_t capacity_;
  std::vector<Segment> ring_;
  int64_t first_ = 0, next_ = 0;
  // A cycle asks for the same place many times.
  mutable int64_t hint_ = 0;
  mutable double lastPosition_ = kInfinity;
  mutable Pose lastPose_;
  double end_ = 0;
  Pose endPose_;
};

}  // namespace sinker::motion
