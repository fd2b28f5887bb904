import type { Diagnostic, Runtime } from '../runtime/index.js';

/** What a running driver has to work with. */
export interface Host {
  readonly runtime: Runtime;
  warn(diagnostic: Diagnostic): void;
  log(text: string): void;
  /** Stops the machine. */
  fail(fault: Diagnostic): void;
}

export interface DeviceStatus {
  readonly name: string;
  readonly connected: boolean;
  /** How many exchanges have failed. */
  readonly errors: number;
}

/** A server or a device. */
export interface Driver {
  /** A server has none. */
  readonly status?: DeviceStatus;
  /** Before the first scan. Throws a DiagnosticError if the run cannot start. */
  prepare?(): Promise<void>;
  /** After the first scan. */
  start(): Promise<void>;
  /** Once the machine has stopped. */
  close(): Promise<void>;
}

/** A driver whose mappings are checked. It holds no port or socket yet. */
export type Plan = (host: Host) => Promise<Driver>;
