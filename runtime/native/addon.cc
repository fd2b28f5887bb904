// The addon's entry point. Each native part registers its own binding.
#include <napi.h>

namespace {

Napi::Object registerParts(Napi::Env, Napi::Object exports) { return exports; }

}  // namespace

NODE_API_MODULE(sinker, registerParts)
