{ "sources": [] }
