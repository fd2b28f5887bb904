#pragma once

#include <napi.h>

namespace sinker::gap {

// Adds the class GapModel and the table gapLayout to the addon. gap.ts declares their types.
void registerGap(Napi::Env env, Napi::Object exports);

}  // namespace sinker::gap
