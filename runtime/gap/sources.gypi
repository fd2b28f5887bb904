{
  "sources": [
    "binding.cc",
    "debris.cc",
    "electrode.cc",
    "heights.cc",
    "model.cc",
    "pulses.cc",
    "section.cc",
    "workpiece.cc"
  ]
}
