// All that the addon asks of the operating system. `System` itself needs only standard C++, and
// linux.cc improves on it. No other C++ file includes a header of the system.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sinker::platform {

class System {
 public:
  virtual ~System() = default;

  // A clock that is never set, and a sleep until a time on it.
  virtual std::int64_t nowNs() const;
  virtual void sleepUntil(std::int64_t ns) const;

  // The calling thread's CPU time. Where that is not known, the time that has passed stands in:
  // it is never less, so a watchdog errs on the safe side.
  virtual std::int64_t threadCpuNs() const { return nowNs(); }

  // Asks that the calling thread be woken on time, at some cost in power.
  virtual void sharpenTimers() const {}

  // Each returns whether the system granted it.
  virtual bool raisePriority() const { return false; }
  virtual bool lockMemory(const void*, std::size_t) const { return false; }

  // Sleeps while `word` holds `value`, until `wake` or for at most `ns`. It may return sooner.
  // `wake` takes no lock, so a sleeper of low priority never holds up its caller.
  virtual void waitWhile(const std::int32_t* /*word*/, std::int32_t /*value*/,
                         std::int64_t /*ns*/) const {}
  virtual void wake(const std::int32_t* /*word*/) const {}

  // A lock ends when its descriptor is closed or its process dies.
  enum class Lock { kTaken, kHeldByAnother, kNotSupported };
  virtual Lock tryLockFile(int) const { return Lock::kNotSupported; }
};

// The best one for this computer, or the portable one if SINKER_PLATFORM is `portable`.
const System& thisSystem();

// Defined on Linux alone.
const System& linuxSystem();

}  // namespace sinker::platform
