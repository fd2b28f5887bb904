{
  "sources": [
    "binding.cc",
    "debris.cc",
    "electrode.cc",
    "features.cc",
    "heights.cc",
    "model.cc",
    "pulses.cc",
    "section.cc",
    "workpiece.cc"
  ]
}
