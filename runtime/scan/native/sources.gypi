{ "sources": ["binding.cc", "pacer.cc"] }
