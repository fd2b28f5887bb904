// Stops that the PLC inserts into a channel's path, by distance or by axis position.
#include "machine.h"

namespace sinker::motion {
namespace {

enum Mode { kRepeated, kAbsolute, kRelative };

constexpr double kGreatestMm = 1e9;
constexpr int kIntervalsPerArc = 256;

double axisPosition(const Channel& channel, int axis, const Pose& pose) {
  return channel.program.frame.local(pose)[axis];
}

// The first position on a segment, after `from`, at which the stop's axis is at its target.
std::optional<double> crossing(const Channel& channel, const Segment& segment, double from) {
  const InsertStop& stop = channel.program.insertStop;
  const auto miss = [&](double t) {
    return axisPosition(channel, stop.axis, segment.shape.at(t)) - stop.target;
  };
  const int intervals = segment.shape.isArc() ? kIntervalsPerArc : 1;
  const double first = segment.fractionAt(from);
  double before = first;
  for (int interval = 1; interval <= intervals; ++interval) {
    double after = first + (1 - first) * interval / intervals;
    const double side = miss(before);
    // Leaving the target is not reaching it.
    if (std::abs(side) > kRoundingMm && miss(after) * std::copysign(1.0, side) <= kRoundingMm) {
      for (int round = 0; round < 52; ++round) {
        const double middle = (before + after) / 2;
        (miss(middle) * side > 0 ? before : after) = middle;
      }
      return segment.start + after * segment.shape.length;
    }
    before = after;
  }
  return std::nullopt;
}

std::optional<double> search(Channel& channel) {
  InsertStop& stop = channel.program.insertStop;
  const Path& path = channel.path;
  if (stop.axis < 0) {
    const double position = stop.target + (stop.absolute ? channel.program.distanceOrigin : 0);
    if (position > path.end() + kShortestMoveMm) return std::nullopt;
    return std::min(position, path.end());
  }
  if (path.empty() || stop.searchedTo >= path.end()) return std::nullopt;
  for (int64_t index = path.indexAt(stop.searchedTo); index <= path.lastIndex(); ++index) {
    if (const auto position = crossing(channel, path[index], stop.searchedTo)) return position;
  }
  stop.searchedTo = path.end();
  return std::nullopt;
}

void find(Machine& machine, Channel& channel) {
  const std::optional<double> position = search(channel);
  if (!position) return;
  InsertStop& stop = channel.program.insertStop;
  const double earliest = std::max({channel.position(), channel.follower.restingPosition(),
                                    machine.limiter.committed()[channel.index]});
  if (earliest > *position + kSamePlaceMm) {
    machine.report(channel, {Problem::insertLate, earliest - *position});
  }
  stop.found = true;
  stop.position = std::min(std::max(*position, earliest), channel.path.end());
}

void arrive(Machine& machine, Channel& channel) {
  InsertStop& stop = channel.program.insertStop;
  if (stop.function > 1) {
    channel.hold.beginFunction(machine.config, channel.hli, Hold::kM, stop.function, stop.addition,
                               channel.origin().line);
  } else if (stop.function == 0 || channel.controls.optionalStops.on) {
    channel.hold.beginStop(machine.config);
  }
  stop.pending = stop.repeated;
  stop.found = false;
  stop.searchedTo = channel.position();
  stop.target += stop.interval;
  if (stop.axis < 0 && stop.target <= channel.position()) {
    stop.target = channel.position() + stop.interval;
  }
}

std::optional<Finding> check(const Channel& channel, const HLI_INSERT_CMD_COMMAND& command) {
  const double mm = command.dist_or_pos / kHliUnitsPerMm;
  const bool byDistance = command.axis_nr == 0;
  if (channel.index == kEscape) return Finding{Problem::insertInEscape};
  if (command.rel_abs_mode > kRelative)
    return Finding{Problem::insertInvalid, 0, 1.0 * command.rel_abs_mode};
  if (command.axis_nr > kAxes) return Finding{Problem::insertInvalid, 1, 1.0 * command.axis_nr};
  if (!(std::abs(mm) <= kGreatestMm) || (byDistance && mm < 0) ||
      (command.rel_abs_mode == kRepeated && std::abs(mm) < kSamePlaceMm)) {
    return Finding{Problem::insertInvalid, 2, command.dist_or_pos};
  }
  const double travelled = channel.position() - channel.program.distanceOrigin;
  if (byDistance && command.rel_abs_mode == kAbsolute && mm < travelled - kSamePlaceMm) {
    return Finding{Problem::insertPassed, mm, travelled};
  }
  return std::nullopt;
}

}  // namespace

void readInsertStop(Machine& machine, Channel& channel) {
  MC_CONTROL_INSERT_CMD_UNIT& unit = channel.hli.bahn_mc_control.insert_cmd;
  InsertStop& stop = channel.program.insertStop;
  if (!unit.enable_w) stop.pending = false;
  if (!unit.enable_w || !unit.command_semaphor_rw) return;
  // A command for a job that has not begun stays unread until it has.
  if (!channel.running && channel.index != kEscape) return;
  unit.command_semaphor_rw = false;
  const HLI_INSERT_CMD_COMMAND command = unit.command_w;
  if (const auto finding = check(channel, command)) return machine.report(channel, *finding);

  stop = {};
  stop.pending = true;
  stop.repeated = command.rel_abs_mode == kRepeated;
  stop.absolute = command.rel_abs_mode == kAbsolute;
  stop.axis = command.axis_nr - 1;
  stop.function = command.m_function_nr;
  stop.addition = command.add_nr;
  stop.target = stop.interval = command.dist_or_pos / kHliUnitsPerMm;
  stop.searchedTo = channel.position();
  if (stop.absolute) return;
  stop.target +=
      stop.axis < 0 ? channel.position() : axisPosition(channel, stop.axis, channel.pose());
}

void serveInsertStop(Machine& machine, Channel& channel) {
  InsertStop& stop = channel.program.insertStop;
  if (!stop.pending) return;
  if (!stop.found) find(machine, channel);
  const bool there = stop.found && channel.position() >= stop.position;
  if (!there || !channel.follower.resting() || channel.hold.active()) return;
  arrive(machine, channel);
  if (stop.pending) find(machine, channel);
}

}  // namespace sinker::motion
