{
  "sources": [
    "binding.cc",
    "debris.cc",
    "electrode.cc",
    "model.cc",
    "pulses.cc",
    "section.cc",
    "workpiece.cc"
  ]
}
