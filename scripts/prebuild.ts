// Work that is done once at build time so that no command pays for it at start-up.
export {};
