// The signals that channels have sent and not yet taken.
#pragma once

#include <array>
#include <cstdint>

namespace sinker::motion {

class Signals {
 public:
  static constexpr int kAnySender = -1;
  static constexpr int kCapacity = 256;

  // Returns false if too many different signals are waiting.
  bool send(int from, int to, double id) {
    Slot* slot = find(from, to, id);
    if (slot == nullptr) {
      if (used_ == kCapacity) return false;
      slot = &(slots_[used_++] = {from, to, id, 0});
    }
    ++slot->count;
    return true;
  }

  bool take(int from, int to, double id) {
    Slot* slot = find(from, to, id);
    if (slot == nullptr) return false;
    if (--slot->count == 0) *slot = slots_[--used_];
    return true;
  }

  // Drops what a channel has sent or was sent, so that its next job starts clean.
  void forget(int channel) {
    for (int index = used_ - 1; index >= 0; --index) {
      Slot& slot = slots_[index];
      if (slot.from == channel || slot.to == channel) slot = slots_[--used_];
    }
  }

 private:
  struct Slot {
    int from, to;
    double id;
    int64_t count;
  };

  Slot* find(int from, int to, double id) {
    for (int index = 0; index < used_; ++index) {
      Slot& slot = slots_[index];
      if (slot.to == to && slot.id == id && (from == kAnySender || slot.from == from)) return &slot;
    }
    return nullptr;
  }

  std::array<Slot, kCapacity> slots_{};
  int used_ = 0;
};

}  // namespace sinker::motion
