#include "runtime/gap/features.h"

#include <utility>

namespace sinker::gap {
namespace {

// A section cuts a ball in this many steps. Only erosion sees them: a touch is found exactly.
constexpr int kBallSteps = 512;

// A point as the electrode sees it: how far it lies from the centre along each of its own axes.
struct Offset {
  double u;
  double v;
};

Offset offsetOf(const Outline& outline, double x, double y) {
  const double dx = x - outline.centreS;
  const double dy = y - outline.centreT;
  return {std::abs(dx * outline.cos + dy * outline.sin),
          std::abs(dy * outline.cos - dx * outline.sin)};
}

double nearestReach(const Outline& outline, double x, double y) {
  const auto [u, v] = offsetOf(outline, x, y);
  if (outline.shape == Shape::Round) return std::max(0.0, std::hypot(u, v) - outline.halfU);
  return std::hypot(std::max(0.0, u - outline.halfU), std::max(0.0, v - outline.halfV));
}

double farthestReach(const Outline& outline, double x, double y) {
  const auto [u, v] = offsetOf(outline, x, y);
  if (outline.shape == Shape::Round) return std::hypot(u, v) + outline.halfU;
  return std::hypot(u + outline.halfU, v + outline.halfV);
}

// Half the chord that a line cuts from a circle, or 0.
double halfChord(double radius, double offCentre) {
  return std::sqrt(std::max(0.0, radius * radius - offCentre * offCentre));
}

}  // namespace

FeaturedBlock::FeaturedBlock(const Block& block, std::vector<Bore> bores, std::vector<Ball> balls)
    : block_(block), bores_(std::move(bores)), balls_(std::move(balls)) {}

double FeaturedBlock::peak() const {
  double peak = top();
  for (const Ball& ball : balls_) peak = std::max(peak, ball.z + ball.radius);
  return peak;
}

double FeaturedBlock::distance(const Prism& electrode) const {
  double distance = block_.distance(electrode);
  for (const Bore& bore : bores_) {
    const double toWall = bore.radius - farthestReach(electrode.outline, bore.x, bore.y);
    distance = std::max(distance, std::min(toWall, electrode.bottom - bore.floor));
  }
  for (const Ball& ball : balls_) {
    const double beside = nearestReach(electrode.outline, ball.x, ball.y);
    const double above = std::max(0.0, electrode.bottom - ball.z);
    distance = std::min(distance, std::hypot(beside, above) - ball.radius);
  }
  return distance;
}

double FeaturedBlock::heightAt(double x, double y, double blockHeight) const {
  double height = blockHeight;
  for (const Bore& bore : bores_) {
    if (std::hypot(x - bore.x, y - bore.y) < bore.radius) height = std::min(height, bore.floor);
  }
  for (const Ball& ball : balls_) {
    const double rise = halfChord(ball.radius, std::hypot(x - ball.x, y - ball.y));
    if (rise > 0) height = std::max(height, ball.z + rise);
  }
  return height;
}

Section FeaturedBlock::section(Along along, double t) const {
  const bool alongX = along == Along::X;
  const Section plain = block_.section(along, t);
  std::vector<double> edges{-kFar, kFar};
  plain.forEachAbove(-kFar, {-kFar, kFar}, [&](Interval part, double) {
    edges.insert(edges.end(), {part.from, part.to});
  });
  const auto addChord = [&](double x, double y, double radius, int steps) {
    const double half = halfChord(radius, t - (alongX ? y : x));
    for (int step = 0; half > 0 && step <= steps; ++step) {
      edges.push_back((alongX ? x : y) + half * std::cos(std::numbers::pi * step / steps));
    }
  };
  for (const Bore& bore : bores_) addChord(bore.x, bore.y, bore.radius, 1);
  for (const Ball& ball : balls_) addChord(ball.x, ball.y, ball.radius, kBallSteps);
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());

  std::vector<Section::Step> steps;
  for (std::size_t index = 0; index + 1 < edges.size(); ++index) {
    const double s = (edges[index] + edges[index + 1]) / 2;
    const double height = heightAt(alongX ? s : t, alongX ? t : s, plain.heightAt(s));
    if (steps.empty() || steps.back().height != height) steps.push_back({edges[index], height});
  }
  return Section(steps);
}

}  // namespace sinker::gap
