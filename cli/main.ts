#!/usr/bin/env node
// The command is launch.ts, which starts several times as fast from its bundle.
import { runBundle } from '../runtime/bundle.js';

runBundle('cli');
