// What the scan needs from the system and Node does not offer. The methods that run in the cycle
// return nothing or a boolean: any other result would be an allocation on the JavaScript heap.
#include "runtime/scan/native/binding.h"

#include <sys/file.h>
#include <sys/mman.h>

#include <cerrno>

#include "runtime/scan/native/pacer.h"

namespace sinker::scan {
namespace {

using Call = const Napi::CallbackInfo&;

Napi::Value boolean(Call call, bool value) { return Napi::Boolean::New(call.Env(), value); }
Napi::Value number(Call call, double value) { return Napi::Number::New(call.Env(), value); }
Napi::Number firstArgument(Call call) { return call[0].As<Napi::Number>(); }

class PacerBinding : public Napi::ObjectWrap<PacerBinding> {
 public:
  explicit PacerBinding(Call call) : ObjectWrap(call), pacer_(firstArgument(call).Int64Value()) {}

  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Pacer",
                       {
                           InstanceMethod<&PacerBinding::raisePriority>("raisePriority"),
                           InstanceMethod<&PacerBinding::restart>("restart"),
                           InstanceMethod<&PacerBinding::sleep>("sleep"),
                           InstanceMethod<&PacerBinding::claimDueCycle>("claimDueCycle"),
                           InstanceMethod<&PacerBinding::startCpuTimer>("startCpuTimer"),
                           InstanceMethod<&PacerBinding::cpuTimerExceeds>("cpuTimerExceeds"),
                           InstanceMethod<&PacerBinding::lateUs>("lateUs"),
                           InstanceMethod<&PacerBinding::overruns>("overruns"),
                       });
  }

 private:
  Napi::Value raisePriority(Call call) { return boolean(call, Pacer::raisePriority()); }
  void restart(Call) { pacer_.restart(); }
  void sleep(Call) { pacer_.sleep(); }
  Napi::Value claimDueCycle(Call call) { return boolean(call, pacer_.claimDueCycle()); }
  void startCpuTimer(Call) { pacer_.startCpuTimer(); }

  Napi::Value cpuTimerExceeds(Call call) {
    return boolean(call, pacer_.cpuTimerExceeds(firstArgument(call).Int64Value()));
  }

  Napi::Value lateUs(Call call) {
    return number(call, pacer_.lateUs(firstArgument(call).DoubleValue()));
  }

  Napi::Value overruns(Call call) { return number(call, static_cast<double>(pacer_.overruns())); }

  Pacer pacer_;
};

// Locks the pages of a Uint8Array. mlockall is not an option: V8 aborts when it cannot give the
// pages of its heap back.
Napi::Value lockMemory(Call call) {
  auto bytes = call[0].As<Napi::Uint8Array>();
  return boolean(call, mlock(bytes.Data(), bytes.ByteLength()) == 0);
}

// Returns false if another holds the lock. It ends when the descriptor is closed or its process
// dies, so that a kill or a power cut leaves no stale lock.
Napi::Value tryLockFile(Call call) {
  if (flock(firstArgument(call).Int32Value(), LOCK_EX | LOCK_NB) == 0) return boolean(call, true);
  if (errno == EWOULDBLOCK) return boolean(call, false);
  throw Napi::Error::New(call.Env(), "its file system has no locks");
}

}  // namespace

void registerScan(Napi::Env env, Napi::Object exports) {
  exports.Set("Pacer", PacerBinding::define(env));
  exports.Set("lockMemory", Napi::Function::New<lockMemory>(env));
  exports.Set("tryLockFile", Napi::Function::New<tryLockFile>(env));
}

}  // namespace sinker::scan
