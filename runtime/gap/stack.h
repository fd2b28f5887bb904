// Evenly spaced parallel sections. Each is taken from the solid when it is first needed.
#pragma once

#include <array>
#include <cstdint>
#include <map>

#include "runtime/gap/solid.h"

namespace sinker::gap {

class Stack {
 public:
  Stack(const Solid& solid, Along along, double spacing)
      : solid_(solid), along_(along), spacing_(spacing) {}

  // The outline in the s and t of these sections.
  Outline view(const Outline& outline) const {
    return along_ == Along::X ? outline : outline.transposed();
  }

  // Calls `visit(Section&, t)` for each section within `across`.
  template <typename Visit>
  void forEach(Interval across, Visit visit) {
    auto index = static_cast<std::int64_t>(std::ceil(across.from / spacing_ - 0.5));
    const auto last = static_cast<std::int64_t>(std::floor(across.to / spacing_ - 0.5));
    while (index <= last) {
      Page& sections = page(index >> kPageBits);
      const std::int64_t pageLast = std::min(last, index | kPageMask);
      for (; index <= pageLast; ++index) visit(sections[index & kPageMask], position(index));
    }
  }

  // The width of `across` that the section at t stands for. The outermost two take what is left
  // at the ends, so the widths add up to the whole wherever the electrode stands.
  double width(double t, Interval across) const {
    const double from = t - spacing_ < across.from ? across.from : t - spacing_ / 2;
    const double to = t + spacing_ > across.to ? across.to : t + spacing_ / 2;
    return to - from;
  }

  double spacing() const { return spacing_; }

  std::size_t bytes() const {
    std::size_t sum = pages_.size() * sizeof(Page);
    for (const auto& [number, sections] : pages_) {
      for (const Section& section : sections) sum += section.bytes();
    }
    return sum;
  }

 private:
  static constexpr int kPageBits = 6;
  static constexpr std::int64_t kPageMask = (1 << kPageBits) - 1;
  using Page = std::array<Section, kPageMask + 1>;

  // Half-way positions keep the sections off the faces of a rectangle at round coordinates.
  double position(std::int64_t index) const { return (index + 0.5) * spacing_; }

  Page& page(std::int64_t number) {
    const auto [found, isNew] = pages_.try_emplace(number);
    for (std::int64_t i = 0; isNew && i <= kPageMask; ++i) {
      found->second[i] = solid_.section(along_, position(number * (kPageMask + 1) + i));
    }
    return found->second;
  }

  const Solid& solid_;
  Along along_;
  double spacing_;
  std::map<std::int64_t, Page> pages_;
};

}  // namespace sinker::gap
