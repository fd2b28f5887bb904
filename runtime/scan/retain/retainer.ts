import {
  type Diagnostic,
  DiagnosticError,
  error,
  warning,
} from '../../../dsl/source/diagnostic.js';
import { fileError, reasonOf, wholeFile } from '../../../dsl/source/file-error.js';
import { figure } from '../../../dsl/source/figures.js';
import { listed, NOWHERE } from '../../../dsl/source/problems.js';
import type { SymbolTable } from '../../../dsl/st/program.js';
import { readElementary } from '../../image/elementary.js';
import { holdsAddress, keptBytes, type Leaf, leavesOf, signature } from '../../image/leaves.js';
import { sameName } from '../../image/path.js';
import type { NewValue } from '../../image/values.js';
import type { Variables } from '../variables.js';
import type { RetainedValue } from './format.js';
import { RetainStore } from './store.js';

/** Leaves half of the promised second to the disk. */
const SAVE_EVERY_MS = 500;
const MOST_VALUES = 500_000;
const MOST_MIB = 64;

/** An address means nothing in the next run, so pointers are not retained. */
function retainedLeaves(symbols: SymbolTable): Leaf[] {
  const leaves = leavesOf(symbols, ({ retained }) => retained === true, MOST_VALUES);
  const bytes = leaves.reduce((sum, { type }) => sum + type.size, 0);
  if (leaves.length <= MOST_VALUES && bytes <= MOST_MIB * 2 ** 20) {
    return leaves.filter(({ type }) => !holdsAddress(type));
  }
  const message = `At most ${MOST_MIB} MiB can be retained, in ${figure(MOST_VALUES)} values.`;
  const hint = 'Take RETAIN or PERSISTENT off the large arrays.';
  throw new DiagnosticError(error('too-large', NOWHERE, message, hint));
}

function stored(symbols: SymbolTable, { name, type }: Leaf, bytes: Buffer): RetainedValue {
  const value = { name, type: signature(symbols, type), bytes: bytes.toString('hex') };
  if (type.kind !== 'enum') return value;
  const number = BigInt(readElementary(type.base, bytes, 0));
  return { ...value, enumerator: type.values.find((each) => each.value === number)?.name };
}

/** What to write to a leaf for a stored value, or undefined if the two do not match. */
function restored(symbols: SymbolTable, { type }: Leaf, value: RetainedValue, initial: Buffer) {
  const { enumerator } = value;
  if (type.kind === 'enum' && enumerator !== undefined) {
    return type.values.find(({ name }) => sameName(name, enumerator))?.name;
  }
  const bytes = Buffer.from(value.bytes, 'hex');
  const kept = keptBytes(value.type, bytes.length, signature(symbols, type), type.size);
  return kept === 0 ? undefined : Buffer.concat([bytes, initial.subarray(kept)]);
}

/** Keeps the RETAIN and PERSISTENT variables in a file. All of it runs off the scan thread. */
export class Retainer {
  private timer: NodeJS.Timeout | undefined;
  private saving: Promise<void> | undefined;
  private failing = false;

  private constructor(
    private readonly store: RetainStore,
    private readonly variables: Variables,
    private readonly warn: (diagnostic: Diagnostic) => void,
  ) {}

  /** Restores the variables and starts saving them. */
  static async open(path: string, variables: Variables, warn: (diagnostic: Diagnostic) => void) {
    const retainer = new Retainer(new RetainStore(path), variables, warn);
    try {
      await variables.latch(retainedLeaves);
      await retainer.restore();
    } catch (cause) {
      retainer.store.close();
      throw cause;
    }
    retainer.timer = setInterval(() => void retainer.saveUnlessBusy(), SAVE_EVERY_MS);
    return retainer;
  }

  /** Saves the last whole scan and lets go of the file. */
  async close(): Promise<void> {
    clearInterval(this.timer);
    await this.saving;
    await this.saveUnlessBusy();
    this.store.close();
  }

  private async restore(): Promise<void> {
    const { store } = this;
    const values = store.load(this.warn);
    const { symbols, entries } = await this.variables.fetchLatch();
    const byName = new Map(entries.map((entry) => [entry.leaf.name.toUpperCase(), entry]));
    const writes = new Map<string, NewValue>();
    const lost = [];
    for (const value of values) {
      const entry = byName.get(value.name.toUpperCase());
      const fitting = entry && restored(symbols, entry.leaf, value, entry.bytes);
      if (fitting === undefined) lost.push(value.name);
      else writes.set(value.name, fitting);
    }
    if (writes.size > 0) await this.variables.write(Object.fromEntries(writes));
    if (lost.length === 0) return;

    const aside = `${store.name}.old`;
    await store.setAside(values).catch((cause: unknown) => {
      throw new DiagnosticError(fileError('write', aside, cause));
    });
    const message = `These retained values are not kept, as their variable is gone or has another type: ${listed(lost)}.`;
    this.warn(
      warning('retain-not-kept', wholeFile(store.name), message, `They are still in '${aside}'.`),
    );
  }

  private saveUnlessBusy(): Promise<void> {
    return (this.saving ??= this.save().finally(() => (this.saving = undefined)));
  }

  private async save(): Promise<void> {
    const { store } = this;
    try {
      const { symbols, entries } = await this.variables.fetchLatch();
      await store.save(entries.map(({ leaf, bytes }) => stored(symbols, leaf, bytes)));
      this.failing = false;
    } catch (cause) {
      const message = `Cannot save the retained data to '${store.name}': ${reasonOf(cause)}.`;
      const hint = 'The values that were saved last are safe. Sinker keeps trying.';
      if (!this.failing)
        this.warn(warning('retain-not-saved', wholeFile(store.name), message, hint));
      this.failing = true;
    }
  }
}
