#include "orbit.h"

namespace sinker::motion {

void Orbit::couple(double maxScale, double maxEquid) {
  maxScale_ = maxScale;
  maxEquid_ = maxEquid;
  stage = Stage::awaitingApproach;
}

Vector Orbit::inward(const Shape& shape, const Mitres& mitres, double t) const {
  const Vector tangent = unit(shape.tangent(t).linear());
  const double along = std::max(0.0, mitres.start - t * shape.length / range()) -
                       std::max(0.0, mitres.end - (1 - t) * shape.length / range());
  return cross(axis_, tangent) + tangent * along;
}

Vector Orbit::offset(const Path& path, double position, double radius) const {
  if (radius == 0 || !coupled()) return {};
  const Vector point = path.poseAt(position).linear();
  if (!equidistant()) return maxScale_ > 0 ? point * (radius / maxScale_) : Vector{};
  if (stage != Stage::ready) return {};

  const Segment* segment = path.segmentAt(position);
  const Vector shift = segment != nullptr && segment->block >= firstBlock_
                           ? inward(segment->shape, segment->mitres, segment->fractionAt(position))
                           : inward(contour_[0].shape, contour_[0].mitres, 0);
  const Vector innermost = point + shift * range();
  const double size = std::abs(radius);
  if (size <= maxScale_) return innermost * (radius / maxScale_);

  Vector result = point + shift * (maxEquid_ - size);
  // With no scaled range the innermost contour is the centre, but for the program's rounding.
  if (maxScale_ == 0) result = result - innermost * (1 - size / maxEquid_);
  return radius < 0 ? result * -1 : result;
}

double Orbit::cornerFactor(const Path& path, double position) const {
  if (!equidistant() || stage != Stage::ready) return 1;
  const Segment* segment = path.segmentAt(position);
  if (segment == nullptr || segment->block < firstBlock_) {
    return std::hypot(1, contour_[0].mitres.start);
  }
  const auto [start, end] = segment->mitres;
  const bool nearStart = position - segment->start <= start * range();
  const bool nearEnd = segment->end() - position <= end * range();
  return std::hypot(1, std::max(nearStart ? start : 0, nearEnd ? end : 0));
}

std::optional<Mitres> Orbit::match(const Shape& shape) {
  for (size_t tried = 0; tried < contour_.size(); ++tried) {
    const Element& element = contour_[expected_];
    expected_ = (expected_ + 1) % contour_.size();
    if (samePlace(element.shape.from, shape.from) && samePlace(element.shape.to, shape.to) &&
        samePlace(element.shape.at(0.3), shape.at(0.3))) {
      return element.mitres;
    }
  }
  return std::nullopt;
}

}  // namespace sinker::motion
