// Hands the motion core to JavaScript. native.ts declares what is exported here.
#include "binding.h"

#include <cstddef>
#include <cstring>
#include <memory>

#include "core/machine.h"
#include "runtime/native/cycle_call.h"

namespace sinker::motion {
namespace {

// The memory that the core and its feeder share.
struct Shared {
  Pose setpoints;
  BlockQueue queues[kChannels];
};

constexpr int kReportsWaiting = 8;

double numberAt(const Napi::Object& object, const char* key) {
  return object.Get(key).As<Napi::Number>().DoubleValue();
}

Config configFrom(const Napi::Object& options) {
  Config config{};
  const auto axes = options.Get("axes").As<Napi::Array>();
  for (uint32_t index = 0; index < kAxes; ++index) {
    const auto axis = axes.Get(index).As<Napi::Object>();
    const auto limits = axis.Get("limits").As<Napi::Object>();
    config.axes[index] = {numberAt(axis, "velocity"), numberAt(axis, "acceleration"),
                          numberAt(axis, "jerk"), numberAt(limits, "0"), numberAt(limits, "1")};
  }
  config.cycleSeconds = numberAt(options, "cycleSeconds");
  config.historyBlocks = static_cast<int>(numberAt(options, "historyBlocks"));
  config.answerFunctions = options.Get("answerFunctions").ToBoolean();
  config.dryRun = options.Get("dryRun").ToBoolean();
  return config;
}

template <class Type>
Type* viewOf(const Napi::Value& value, size_t count) {
  auto bytes = value.As<Napi::Uint8Array>();
  const bool aligned = reinterpret_cast<uintptr_t>(bytes.Data()) % alignof(Type) == 0;
  if (bytes.ByteLength() < count * sizeof(Type) || !aligned) {
    throw Napi::RangeError::New(value.Env(), "The motion core's memory is short or misaligned.");
  }
  return reinterpret_cast<Type*>(bytes.Data());
}

class Core : public Napi::ObjectWrap<Core> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(
        env, "MotionCore",
        {InstanceMethod<&Core::begin>("begin"), InstanceMethod<&Core::reset>("reset"),
         InstanceMethod<&Core::stop>("stop"), InstanceMethod<&Core::takeReports>("takeReports")});
  }

  explicit Core(const Napi::CallbackInfo& info)
      : ObjectWrap(info),
        sharedArray_(Napi::Persistent(info[1].As<Napi::Object>())),
        hliArray_(Napi::Persistent(info[2].As<Napi::Object>())),
        shared_(viewOf<Shared>(info[1], 1)),
        machine_(std::make_unique<Machine>(configFrom(info[0].As<Napi::Object>()), shared_->queues,
                                           viewOf<HIGH_LEVEL_INTERFACE_CH>(info[2], kChannels))) {
    defineCycleCall<Core, &Core::step>(this, info.This().As<Napi::Object>(), "step");
    display(*machine_);
  }

 private:
  Channel& channelOf(const Napi::CallbackInfo& info) {
    return machine_->channels.at(info[0].As<Napi::Number>().Uint32Value());
  }

  int step() {
    motion::step(*machine_);
    shared_->setpoints = machine_->axes;
    const int reports = machine_->reports.waiting().empty() ? 0 : kReportsWaiting;
    return static_cast<int>(machine_->state) | reports;
  }

  void begin(const Napi::CallbackInfo& info) { beginJob(*machine_, channelOf(info)); }
  void reset(const Napi::CallbackInfo& info) {
    resetChannel(*machine_, channelOf(info), false);
    display(*machine_);
  }
  void stop(const Napi::CallbackInfo&) { machine_->stop(); }

  Napi::Value takeReports(const Napi::CallbackInfo& info) {
#define X(name) #name,
    static constexpr const char* kNames[] = {SINKER_ERRORS(X) SINKER_WARNINGS(X)};
#undef X
    auto list = Napi::Array::New(info.Env());
    for (const Report& report : machine_->reports.waiting()) {
      auto item = Napi::Object::New(info.Env());
      item["problem"] = kNames[static_cast<int>(report.finding.problem)];
      item["isError"] = isError(report.finding.problem);
      item["first"] = report.finding.first;
      item["second"] = report.finding.second;
      item["channel"] = report.channel;
      item["file"] = report.origin.file;
      item["line"] = report.origin.line;
      list[list.Length()] = item;
    }
    machine_->reports.taken();
    return list;
  }

  Napi::ObjectReference sharedArray_, hliArray_;
  Shared* shared_;
  std::unique_ptr<Machine> machine_;
};

// Where each field lies in the shared memory, counted in doubles.
Napi::Object layout(Napi::Env env) {
  auto layout = Napi::Object::New(env);
  auto block = Napi::Object::New(env);
  auto limits = Napi::Object::New(env);
  auto port = Napi::Object::New(env);
  auto kinds = Napi::Object::New(env);
  const auto set = [](Napi::Object& object, const char* key, size_t bytes) {
    object[key] = static_cast<double>(bytes / sizeof(double));
  };
  // clang-format off
#define X(name) set(block, #name, offsetof(Block, name));
  X(kindNumber) X(file) X(line) X(pose) X(arguments) X(vectors) X(name)
#undef X
#define X(name) set(limits, #name, offsetof(Block, limits) + offsetof(MoveLimits, name));
  X(stepSlope) X(velocityShare) X(accelerationShare) X(jerkShare) X(velocity) X(acceleration)
  X(feedAxes)
#undef X
#define X(name) set(port, #name, offsetof(Port, name));
  X(written) X(loopEnabled) X(released) X(syncsDone) X(running) X(aborted) X(wait) X(waitChannel)
  X(waitId) X(file) X(line) X(position)
#undef X
#define X(name) kinds[#name] = static_cast<int>(Kind::name);
  SINKER_BLOCK_KINDS(X)
#undef X
  set(layout, "size", sizeof(Shared));
  // clang-format on
  set(layout, "firstQueue", offsetof(Shared, queues));
  set(layout, "queueSize", sizeof(BlockQueue));
  set(layout, "ring", offsetof(BlockQueue, ring));
  set(layout, "blockSize", sizeof(Block));
  layout["queueBlocks"] = kQueueBlocks;
  layout["nameBytes"] = kSystemNameBytes;
  layout["hliBytes"] = static_cast<double>(kChannels * sizeof(HIGH_LEVEL_INTERFACE_CH));
  layout["block"] = block;
  layout["limits"] = limits;
  layout["port"] = port;
  layout["kinds"] = kinds;
  return layout;
}

// The duration of a move, and its state at a time.
Napi::Value sampleMove(const Napi::CallbackInfo& info) {
  const auto move = info[0].As<Napi::Object>();
  const double jerk = numberAt(move, "jMax");
  const PointToPoint plan(numberAt(move, "distance"),
                          {0, numberAt(move, "v0"), numberAt(move, "a0")}, numberAt(move, "vMax"),
                          {numberAt(move, "aMax"), jerk, jerk});
  const State state = plan.at(info[1].As<Napi::Number>().DoubleValue());
  auto sample = Napi::Object::New(info.Env());
  sample["duration"] = plan.duration();
  sample["position"] = state.position;
  sample["velocity"] = state.velocity;
  sample["acceleration"] = state.acceleration;
  return sample;
}

}  // namespace

void registerMotion(Napi::Env env, Napi::Object exports) {
  exports["MotionCore"] = Core::define(env);
  exports["motionLayout"] = layout(env);
  exports["sampleMove"] = Napi::Function::New(env, sampleMove);
}

}  // namespace sinker::motion
