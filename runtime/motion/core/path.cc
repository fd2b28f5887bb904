#include "path.h"

namespace sinker::motion {

void Path::restart(const Pose& pose, double position) {
  first_ = next_ = hint_ = 0;
  lastPosition_ = kInfinity;
  ring_.clear();
  endPose_ = pose;
  end_ = position;
}

void Path::append(Segment segment) {
  segment.start = end_;
  end_ = segment.end();
  endPose_ = segment.shape.to;
  if (full()) {
    ring_[first_++ & (capacity_ - 1)] = segment;
  } else {
    ring_.push_back(segment);
  }
  ++next_;
}

int64_t Path::indexAt(double position) const {
  int64_t index = std::clamp(hint_, first_, lastIndex());
  while (index < lastIndex() && position > (*this)[index].end()) ++index;
  while (index > first_ && position <= (*this)[index].start) --index;
  return hint_ = index;
}

Pose Path::poseAt(double position) const {
  if (position >= end_ || empty()) return endPose_;
  if (position != lastPosition_) {
    const Segment& segment = (*this)[indexAt(position)];
    lastPose_ = segment.shape.at(segment.fractionAt(position));
    lastPosition_ = position;
  }
  return lastPose_;
}

}  // namespace sinker::motion
