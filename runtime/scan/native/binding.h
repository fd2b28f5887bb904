#pragma once

#include <napi.h>

namespace sinker::scan {

// Adds `Pacer`, `lockMemory` and `tryLockFile` to the addon's exports.
void registerScan(Napi::Env env, Napi::Object exports);

}  // namespace sinker::scan
