// What stops the gap model. faults.ts words each kind for the user.
#pragma once

namespace sinker::gap {

struct Fault {
  // "crash", "crash-unpowered", "buried", "tilt", "worn-out", "out-of-range", or the name of the
  // member of `generator` that is wrong. Null while all is well.
  const char* kind = nullptr;
  // The value at fault, and the range that it had to keep to.
  double value = 0;
  double least = 0;
  double most = 0;
};

}  // namespace sinker::gap
