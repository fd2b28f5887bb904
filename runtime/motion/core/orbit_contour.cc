// Reads an equidistant orbit's contour ahead of the motion, and checks that it can be offset.
#include "orbit.h"

namespace sinker::motion {
namespace {

// Rounded coordinates leave a small kink in a joint that is meant to be tangential.
constexpr double kTangentialRadians = 5e-3;
constexpr double kToleranceMm = 1e-3;
constexpr int kSamples = 32;

// Twice the area that a shape sweeps about the origin, seen along `axis`.
double sweptArea(const Shape& shape, Vector axis) {
  const Vector chord = cross(shape.from.linear(), shape.to.linear());
  const Vector bulge = cross(shape.u, shape.v) * (shape.sweep - std::sin(shape.sweep));
  return dot(chord + bulge, axis);
}

}  // namespace

std::optional<Report> Orbit::readContour(const BlockQueue& queue, int64_t cursor, const Pose& from,
                                         Vector axis) {
  contour_.clear();
  expected_ = 0;
  firstBlock_ = cursor;
  Pose pose = from;
  for (; const Block* block = queue.at(cursor); ++cursor) {
    const Kind kind = block->kind();
    if (kind == Kind::sync || kind == Kind::loopEnd || kind == Kind::end) break;
    if (!block->isMove()) continue;
    if (block->inSpline()) return Report{{Problem::orbitSpline}, kOrbit, block->origin()};
    const Shape shape = Shape::of(pose, *block);
    if (shape.length < kShortestMoveMm) continue;
    contour_.push_back({shape, block->origin(), {}});
    pose = shape.to;
    if (samePlace(pose, from)) return checkContour(axis);
  }
  const bool moreToCome = queue.at(cursor) == nullptr && !queue.full();
  if (contour_.empty() || moreToCome) return std::nullopt;
  return Report{{Problem::orbitOpen}, kOrbit, contour_.back().origin};
}

std::optional<Report> Orbit::checkContour(Vector axis) {
  double area = 0;
  for (const Element& element : contour_) area += sweptArea(element.shape, axis);
  axis_ = area < 0 ? axis * -1 : axis;

  double turned = 0;
  for (size_t index = 1; index <= contour_.size(); ++index) {
    Element& after = contour_[index % contour_.size()];
    if (const auto finding = checkJoint(contour_[index - 1], after, turned)) {
      return Report{*finding, kOrbit, after.origin};
    }
  }
  // A star turns the same way at every corner too, but more than once round.
  if (turned > 3 * kPi && contour_.size() > 1) {
    return Report{{Problem::orbitConcave}, kOrbit, contour_.back().origin};
  }
  for (const Element& element : contour_) {
    if (const auto finding = checkRoom(element)) return Report{*finding, kOrbit, element.origin};
  }
  stage = Stage::ready;
  return std::nullopt;
}

std::optional<Finding> Orbit::checkJoint(Element& before, Element& after, double& turned) const {
  const Vector leaving = before.shape.tangent(1).linear();
  const Vector entering = after.shape.tangent(0).linear();
  const double angle = std::atan2(dot(cross(leaving, entering), axis_), dot(leaving, entering));
  const bool curved = before.shape.isArc() || after.shape.isArc();
  if (curved && std::abs(angle) > kTangentialRadians) {
    return Finding{Problem::orbitKink, std::abs(angle) / kRadiansPerDegree};
  }
  const bool bendsOutwards = dot(cross(after.shape.u, after.shape.v), axis_) < 0;
  if (angle < -kTangentialRadians || bendsOutwards) return Finding{Problem::orbitConcave};
  turned += angle + after.shape.sweep;
  before.mitres.end = after.mitres.start = std::tan(std::max(0.0, angle) / 2);
  return std::nullopt;
}

std::optional<Finding> Orbit::checkRoom(const Element& element) const {
  const Shape& shape = element.shape;
  const double corners = (element.mitres.start + element.mitres.end) * range();
  if (shape.isArc() ? norm(shape.u) < range() - kToleranceMm
                    : shape.length < corners - kToleranceMm) {
    return Finding{Problem::orbitTooSmall, range()};
  }
  for (int sample = 0; sample <= kSamples; ++sample) {
    const double t = static_cast<double>(sample) / kSamples;
    const Vector innermost = shape.at(t).linear() + inward(shape, element.mitres, t) * range();
    if (dot(innermost, inward(shape, {}, t)) > kToleranceMm) {
      return Finding{Problem::orbitCentreOutside, range()};
    }
    if (maxScale_ == 0 && norm(innermost) > kToleranceMm + kTangentialRadians * range()) {
      return Finding{Problem::orbitNoCollapse, norm(innermost)};
    }
  }
  return std::nullopt;
}

}  // namespace sinker::motion
