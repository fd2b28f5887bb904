#pragma once

#include <napi.h>

namespace sinker::motion {

void registerMotion(Napi::Env env, Napi::Object exports);

}  // namespace sinker::motion
