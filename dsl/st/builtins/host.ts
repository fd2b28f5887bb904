// The clock, and calls out to the program that runs the PLC.
import { convertTime } from '../bind/conversions.js';
import { operate } from '../bind/fold.js';
import { LREAL, LTIME, TIME } from '../model/elementary.js';
import { scalarOf, VOID } from '../model/types.js';
import { argument, argumentsFrom, reject, type BuiltIns, type Invocation } from './invocation.js';

function text(call: Invocation) {
  const value = argument(call, 0);
  return value.type.kind === 'string' ? value : reject(call, value, 'a string');
}

function bindHostCall(call: Invocation) {
  const values = argumentsFrom(call, 1).map((value) => {
    const isPlain = value.type.kind === 'string' || scalarOf(value.type);
    return isPlain ? value : reject(call, value, 'an elementary value');
  });
  return operate('host', LREAL, [text(call), ...values], call.span);
}

export const hostFunctions: BuiltIns = {
  LTIME: { inputs: [], bind: ({ span }) => operate('clock', LTIME, [], span) },
  TIME: { inputs: [], bind: ({ span }) => convertTime(operate('clock', LTIME, [], span), TIME) },
  __LOG: { inputs: ['TEXT'], bind: (call) => operate('logText', VOID, [text(call)], call.span) },
  __HOST: { inputs: ['SERVICE'], extensible: true, bind: bindHostCall },
};
