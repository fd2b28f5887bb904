// What the scan needs from the system and Node does not offer. The methods that run in the cycle
// return nothing or a boolean: any other result would be an allocation on the JavaScript heap.
#include "runtime/scan/native/binding.h"

#include "runtime/platform/system.h"
#include "runtime/scan/native/pacer.h"

namespace sinker::scan {
namespace {

using platform::thisSystem;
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
  Napi::Value raisePriority(Call call) { return boolean(call, thisSystem().raisePriority()); }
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

Napi::Value lockMemory(Call call) {
  auto bytes = call[0].As<Napi::Uint8Array>();
  return boolean(call, thisSystem().lockMemory(bytes.Data(), bytes.ByteLength()));
}

const std::int32_t* firstWord(Call call) { return call[0].As<Napi::Int32Array>().Data(); }

void waitWhile(Call call) {
  thisSystem().waitWhile(firstWord(call), call[1].As<Napi::Number>().Int32Value(),
                         call[2].As<Napi::Number>().Int64Value());
}

void wake(Call call) { thisSystem().wake(firstWord(call)); }

Napi::Value tryLockFile(Call call) {
  using Lock = platform::System::Lock;
  const Lock lock = thisSystem().tryLockFile(firstArgument(call).Int32Value());
  return lock == Lock::kNotSupported ? call.Env().Undefined() : boolean(call, lock == Lock::kTaken);
}

}  // namespace

void registerScan(Napi::Env env, Napi::Object exports) {
  exports.Set("Pacer", PacerBinding::define(env));
  exports.Set("lockMemory", Napi::Function::New<lockMemory>(env));
  exports.Set("waitWhile", Napi::Function::New<waitWhile>(env));
  exports.Set("wake", Napi::Function::New<wake>(env));
  exports.Set("tryLockFile", Napi::Function::New<tryLockFile>(env));
}

}  // namespace sinker::scan
