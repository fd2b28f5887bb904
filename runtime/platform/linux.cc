#include "runtime/platform/system.h"

#ifdef __linux__

#include <linux/futex.h>
#include <pthread.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <ctime>

namespace sinker::platform {
namespace {

constexpr std::int64_t kNsPerSecond = 1'000'000'000;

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

bool scheduleFifo(int priority) {
  sched_param parameters{};
  parameters.sched_priority = priority;
  return pthread_setschedparam(pthread_self(), SCHED_FIFO, &parameters) == 0;
}

class Linux final : public System {
 public:
  std::int64_t nowNs() const override { return readNs(CLOCK_MONOTONIC); }
  std::int64_t threadCpuNs() const override { return readNs(CLOCK_THREAD_CPUTIME_ID); }

  void sleepUntil(std::int64_t ns) const override {
    const timespec due = toTimespec(ns);
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, nullptr) == EINTR) continue;
  }

  // By default the kernel may wake a thread 50 µs late.
  void sharpenTimers() const override { prctl(PR_SET_TIMERSLACK, 1); }

  bool raisePriority() const override {
    if (scheduleFifo(kPriority)) return true;
    rlimit limit{};
    if (getrlimit(RLIMIT_RTPRIO, &limit) != 0 || limit.rlim_cur == 0) return false;
    return scheduleFifo(static_cast<int>(std::min<rlim_t>(limit.rlim_cur, kPriority)));
  }

  // mlockall is not an option: V8 aborts when it cannot give the pages of its heap back.
  bool lockMemory(const void* bytes, std::size_t size) const override {
    return mlock(bytes, size) == 0;
  }

  void waitWhile(const std::int32_t* word, std::int32_t value, std::int64_t ns) const override {
    const timespec longest = toTimespec(ns);
    syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, value, &longest);
  }

  void wake(const std::int32_t* word) const override {
    syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, 1);
  }

  Lock tryLockFile(int descriptor) const override {
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) return Lock::kTaken;
    return errno == EWOULDBLOCK ? Lock::kHeldByAnother : Lock::kNotSupported;
  }
};

}  // namespace

const System& linuxSystem() {
  static const Linux system;
  return system;
}

}  // namespace sinker::platform

#endif
