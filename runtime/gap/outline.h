// The electrode's cross-section where it stands, as the workpiece's sections meet it.
//
// A section is a vertical plane. `s` runs along it and `t` across it. Distances are measured by
// growth: how far each side of the outline must move outwards to touch a thing. For a rectangle
// that keeps the corners sharp. A negative distance is a depth of overlap.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sinker::gap {

enum class Shape { Round, Rectangle };

struct Interval {
  double from;
  double to;

  bool empty() const { return from >= to; }
  double length() const { return to - from; }
  double middle() const { return (from + to) / 2; }
};

// The part of the outline that faces a point.
struct Face {
  double normalS;   // the outward normal's component along the section
  Interval across;  // the face's extent in t
};

struct Outline {
  Shape shape;
  double centreS;
  double centreT;
  // Half the sides along the rectangle's own axes u and v. For a circle both are the radius.
  double halfU;
  double halfV;
  // The u axis is (cos, sin) and the v axis (-sin, cos).
  double cos;
  double sin;

  // The same outline for sections that run the other way.
  Outline transposed() const { return {shape, centreT, centreS, halfU, halfV, sin, cos}; }

  double area() const {
    return shape == Shape::Round ? std::numbers::pi * halfU * halfU : 4 * halfU * halfV;
  }

  double perimeter() const {
    return shape == Shape::Round ? 2 * std::numbers::pi * halfU : 4 * (halfU + halfV);
  }

  // The grown outline's extent in t.
  Interval across(double growth) const {
    const double half = shape == Shape::Round
                            ? halfU + growth
                            : (halfU + growth) * std::abs(sin) + (halfV + growth) * std::abs(cos);
    return {centreT - half, centreT + half};
  }

  Interval along(double growth) const { return transposed().across(growth); }

  // The part of the section at t that lies inside the grown outline.
  Interval chord(double t, double growth) const {
    const double dt = t - centreT;
    if (shape == Shape::Round) {
      const double radius = halfU + growth;
      const double half = std::sqrt(std::max(0.0, radius * radius - dt * dt));
      return {centreS - half, centreS + half};
    }
    const Interval u = slab(cos, dt * sin, halfU + growth);
    const Interval v = slab(-sin, dt * cos, halfV + growth);
    return {centreS + std::max(u.from, v.from), centreS + std::min(u.to, v.to)};
  }

  // The distance to a box whose sides run along s and t. A piece of a section is a flat box.
  double distance(Interval s, Interval t) const {
    const double outS = std::max(s.from - centreS, centreS - s.to);
    const double outT = std::max(t.from - centreT, centreT - t.to);
    if (shape == Shape::Round) {
      const double ds = std::max(0.0, outS);
      const double dt = std::max(0.0, outT);
      return std::sqrt(ds * ds + dt * dt) - halfU;
    }
    // Two convex polygons are apart exactly when the normal of some side separates them.
    const double c = std::abs(cos);
    const double n = std::abs(sin);
    const double ds = s.middle() - centreS;
    const double dt = t.middle() - centreT;
    const double byU = std::abs(ds * cos + dt * sin) - (s.length() * c + t.length() * n) / 2;
    const double byV = std::abs(dt * cos - ds * sin) - (s.length() * n + t.length() * c) / 2;
    const double byS = (outS - halfU * c - halfV * n) / (c + n);
    const double byT = (outT - halfU * n - halfV * c) / (c + n);
    return std::max({byU - halfU, byV - halfV, byS, byT});
  }

  Face faceAt(double s, double t, double growth) const {
    const double ds = s - centreS;
    const double dt = t - centreT;
    if (shape == Shape::Round) return {ds / (halfU + growth), across(growth)};
    const double u = ds * cos + dt * sin;
    const double v = dt * cos - ds * sin;
    if (std::abs(u) - halfU > std::abs(v) - halfV) {
      const double side = std::copysign(1.0, u);
      return flatFace(side * cos, side * sin, halfU + growth, halfV + growth);
    }
    const double side = std::copysign(1.0, v);
    return flatFace(-side * sin, side * cos, halfV + growth, halfU + growth);
  }

 private:
  // The x for which |slope * x + offset| <= half.
  static Interval slab(double slope, double offset, double half) {
    if (std::abs(slope) < 1e-12) {
      return std::abs(offset) < half ? Interval{-HUGE_VAL, HUGE_VAL} : Interval{0, 0};
    }
    const double middle = -offset / slope;
    const double reach = half / std::abs(slope);
    return {middle - reach, middle + reach};
  }

  Face flatFace(double normalS, double normalT, double fromCentre, double halfLength) const {
    const double middle = centreT + normalT * fromCentre;
    const double half = halfLength * std::abs(normalS);
    return {normalS, {middle - half, middle + half}};
  }
};

// The electrode where it stands: an upright prism with no top. In `outline`, s is X and t is Y.
struct Prism {
  Outline outline;
  double bottom;
};

}  // namespace sinker::gap
