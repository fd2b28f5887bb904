#include "runtime/scan/native/pacer.h"

#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <ctime>

#ifdef __linux__
#include <sys/prctl.h>
#endif

namespace sinker::scan {
namespace {

constexpr std::int64_t kNsPerSecond = 1'000'000'000;
constexpr std::size_t kBins = 50'000;

// Late cycles run back to back until they have caught up, so that machine time keeps to the wall
// clock. After a longer stall, such as a suspended process, the beat starts anew instead.
constexpr std::int64_t kLongestCatchUpNs = 250'000'000;

// The kernel takes some tens of microseconds to wake a thread. Asking for it this much early and
// spinning through what is left takes that out of the lateness, for a few percent of one core.
constexpr std::int64_t kWakeEarlyNs = 60'000;

// Below the 50 of the kernel's interrupt threads, on which the field bus depends.
constexpr int kPriority = 49;

std::int64_t readNs(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return time.tv_sec * kNsPerSecond + time.tv_nsec;
}

timespec toTimespec(std::int64_t ns) {
  return {static_cast<time_t>(ns / kNsPerSecond), static_cast<long>(ns % kNsPerSecond)};
}

void sleepUntil(std::int64_t ns) {
#ifdef __linux__
  const timespec due = toTimespec(ns);
  while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, nullptr) == EINTR) continue;
#else
  for (std::int64_t left; (left = ns - readNs(CLOCK_MONOTONIC)) > 0;) {
    const timespec span = toTimespec(left);
    nanosleep(&span, nullptr);
  }
#endif
}

}  // namespace

Pacer::Pacer(std::int64_t cycleNs) : cycleNs_(cycleNs), histogram_(kBins) {
#ifdef __linux__
  // By default the kernel may wake a thread 50 µs late, to save power.
  prctl(PR_SET_TIMERSLACK, 1);
#endif
}

bool Pacer::raisePriority() {
  sched_param parameters{};
  parameters.sched_priority = kPriority;
  if (pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters) == 0) return true;
#ifdef RLIMIT_RTPRIO
  rlimit limit{};
  if (getrlimit(RLIMIT_RTPRIO, &limit) != 0 || limit.rlim_cur == 0) return false;
  parameters.sched_priority = static_cast<int>(std::min<rlim_t>(limit.rlim_cur, kPriority));
  return pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters) == 0;
#else
  return false;
#endif
}

void Pacer::restart() { dueNs_ = readNs(CLOCK_MONOTONIC); }

void Pacer::sleep() {
  sleepUntil(dueNs_ - std::min(kWakeEarlyNs, cycleNs_ / 8));
  do {
    wokeNs_ = readNs(CLOCK_MONOTONIC);
  } while (wokeNs_ < dueNs_);
  noteLateness(wokeNs_ - dueNs_);
  if (wokeNs_ - dueNs_ >= cycleNs_) ++overruns_;
  advance(wokeNs_);
}

bool Pacer::claimDueCycle() {
  // A scan that merely began late is given a whole cycle, like any other.
  const std::int64_t now = readNs(CLOCK_MONOTONIC);
  if (now < std::max(dueNs_, wokeNs_ + cycleNs_)) return false;
  ++overruns_;
  advance(now);
  return true;
}

void Pacer::advance(std::int64_t nowNs) {
  if (nowNs - dueNs_ > std::max(kLongestCatchUpNs, cycleNs_)) dueNs_ = nowNs;
  dueNs_ += cycleNs_;
}

void Pacer::startCpuTimer() { cpuStartNs_ = readNs(CLOCK_THREAD_CPUTIME_ID); }

bool Pacer::cpuTimerExceeds(std::int64_t ns) const {
  return readNs(CLOCK_THREAD_CPUTIME_ID) - cpuStartNs_ > ns;
}

void Pacer::noteLateness(std::int64_t ns) {
  ++wakeUps_;
  ++histogram_[std::min(static_cast<std::size_t>(ns / 1000), kBins - 1)];
  latestNs_ = std::max(latestNs_, ns);
}

double Pacer::lateUs(double share) const {
  const double wanted = std::ceil(share * static_cast<double>(wakeUps_));
  std::uint64_t within = 0;
  for (std::size_t us = 0; us + 1 < kBins; ++us) {
    within += histogram_[us];
    if (static_cast<double>(within) >= wanted) return static_cast<double>(us);
  }
  return static_cast<double>(latestNs_ / 1000);
}

}  // namespace sinker::scan
