// A channel that waits for the PLC: at M00 or M01, or until an M, S or T word is done.
#pragma once

#include "config.h"
#include "controls.h"

namespace sinker::motion {

class Hold {
 public:
  // Numbered as fkt_ctrl_r.
  enum Word { kM = 1, kS = 3, kT = 4 };

  void beginStop(const Config& config) { state_ = config.dryRun ? State::none : State::stop; }

  void beginFunction(const Config& config, HIGH_LEVEL_INTERFACE_CH& hli, int word, double value,
                     int32_t addition, int line) {
    if (config.answerFunctions) return;
    // A channel waits for each word in turn, so it needs only the first unit.
    TECHNO_UNIT_STD& unit = hli.techno_unit_std_sync[0];
    unit.fkt_ctrl_r = static_cast<int16_t>(word);
    unit.nr_r = static_cast<int32_t>(std::lround(std::clamp(value, -2e9, 2e9)));
    unit.add_nr_r = addition;
    unit.line_r = static_cast<uint32_t>(line);
    unit.done_w = false;
    unit.please_rw = true;
    state_ = State::function;
    unansweredSeconds_ = 0;
  }

  // One pulse of continue_motion ends one stop: as it rises, or as it falls if the stop came later.
  void update(const Config& config, const Controls& controls, HIGH_LEVEL_INTERFACE_CH& hli) {
    const Switch& pulse = controls.continueMotion;
    if (pulse.rose) pulseUsed_ = false;
    if (state_ == State::stop && (pulse.rose || pulse.fell) && !pulseUsed_) {
      pulseUsed_ = true;
      state_ = State::none;
    }
    if (state_ != State::function) return;
    const TECHNO_UNIT_STD& unit = hli.techno_unit_std_sync[0];
    if (unit.please_rw) unansweredSeconds_ += config.cycleSeconds;
    if (unit.done_w) cancel(hli);
  }

  void cancel(HIGH_LEVEL_INTERFACE_CH& hli) {
    TECHNO_UNIT_STD& unit = hli.techno_unit_std_sync[0];
    if (state_ == State::function) unit.please_rw = unit.done_w = false;
    state_ = State::none;
  }

  bool active() const { return state_ != State::none; }
  bool stopped() const { return state_ == State::stop; }
  bool unanswered() const { return state_ == State::function && unansweredSeconds_ > 1; }

 private:
  enum class State { none, stop, function };

  State state_ = State::none;
  bool pulseUsed_ = false;
  double unansweredSeconds_ = 0;
};

}  // namespace sinker::motion
