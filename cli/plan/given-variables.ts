import type { PlcVariables } from '../../dsl/blocks/decoder.js';
import { blockSkipSwitches } from '../../dsl/blocks/block-skip.js';
import { UsageError } from '../command.js';

const MOST_VARIABLES = 100_000;

function valueOf(text: string): number | string {
  if (/^(TRUE|FALSE)$/i.test(text)) return Number(text.toUpperCase() === 'TRUE');
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  return text.replace(/^(['"])(.*)\1$/, '$2');
}

/** Stands in for the PLC: it holds what --set gives, and whatever the job writes. */
export function givenVariables(settings: readonly string[], skipBlocks: boolean): PlcVariables {
  const values = new Map<string, number | string>();
  for (const setting of settings) {
    const [, name, text] = /^(?:V\.E\.)?([^=]+)=(.*)$/is.exec(setting) ?? [];
    if (name === undefined || text === undefined) {
      throw new UsageError(`--set needs NAME=VALUE, not '${setting}'.`);
    }
    values.set(name.trim().toUpperCase(), valueOf(text));
  }
  const names = [...values.keys()];
  for (const name of skipBlocks ? [1, 2, 3].flatMap(blockSkipSwitches) : []) {
    values.set(name.toUpperCase(), 1);
  }
  return {
    read: (name) => values.get(name.toUpperCase()),
    write(name, value) {
      if (values.size >= MOST_VARIABLES) return 'there are too many variables.';
      values.set(name.toUpperCase(), value);
      return undefined;
    },
    names: () => names,
  };
}
