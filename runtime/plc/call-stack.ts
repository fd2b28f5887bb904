// From the engine's stack trace to the ST call stack. Running code pays nothing for it.
import type { StackFrame } from '../../dsl/source/diagnostic.js';
import { MARKER_TAIL } from '../../dsl/st/interface.js';
import type { CodeSite, CompiledProgram } from '../../dsl/st/program.js';
import { siteAt } from '../../dsl/st/sites.js';

/** Enough for any chain of calls but a runaway recursion, of which it shows the innermost. */
export const TRACE_DEPTH = 48;

function traceNow(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = TRACE_DEPTH;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return stack;
}

function siteBefore({ wasm, sites }: CompiledProgram, offset: number): CodeSite | undefined {
  const bytes = Buffer.from(wasm.buffer, wasm.byteOffset, wasm.length);
  const tail = bytes.lastIndexOf(MARKER_TAIL, offset);
  return tail < 0 ? undefined : siteAt(sites, bytes.readUInt32LE(tail - 4));
}

export interface Call {
  readonly frame: StackFrame;
  readonly standard: boolean;
}

/** A site and the calls through which it was inlined, innermost first. */
export function callsAt(program: CompiledProgram, site: CodeSite | undefined): Call[] {
  if (!site) return [];
  const outer = callsAt(program, siteAt(program.sites, site.caller ?? -1));
  return site.frame ? [{ frame: site.frame, standard: site.standard === true }, ...outer] : outer;
}

/** The calls in a stack trace, by default that of this moment. Innermost first. */
export function callsIn(program: CompiledProgram, trace = traceNow()): Call[] {
  const offsets = [...trace.matchAll(/wasm-function\[\d+\]:(0x[\da-f]+)/g)];
  return offsets.flatMap(([, offset]) => callsAt(program, siteBefore(program, Number(offset))));
}
