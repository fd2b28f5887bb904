// The whole program as WebAssembly text.
import { locate } from '../../source/diagnostic.js';
import { PASSES_PER_TICK, type HostImports } from '../interface.js';
import type { Func, Site } from '../ir/ir.js';
import { memo, present } from '../model/lazy.js';
import type { CodeSite } from '../program.js';
import { Namer, writeFunction, type ModuleNames } from './function.js';
import { byteRoutines } from './support/bytes.js';
import { numberRoutines } from './support/numbers.js';
import { poolRoutines } from './support/pool.js';
import { textRoutines } from './support/text.js';

const HOST: Record<keyof HostImports, string> = {
  fault: '(param i32 i32)',
  tick: '',
  pushReal: '(param f64)',
  pushLong: '(param i64 i32)',
  pushText: '(param i32 i32 i32)',
  log: '',
  call: '(result f64)',
  formatReal: '(param i32 i32 f64) (result i32)',
  formatTime: '(param i32 i32 i64) (result i32)',
  recode: '(param i32 i32 i32 i32) (result i32)',
  parseReal: '(param i32 i32 i32) (result f64)',
  parseTime: '(param i32 i32 i32) (result i64)',
};

const SUPPORT: Readonly<Record<string, string>> = {
  ...byteRoutines,
  ...textRoutines,
  ...numberRoutines,
  ...poolRoutines,
};

function importOf(name: string): string {
  const [module, field = ''] = name.split('.');
  const inputs = ['pow', 'atan2', 'fmod'].includes(field) ? 'f64 f64' : 'f64';
  const signatures: Readonly<Record<string, string>> = HOST;
  const signature =
    module === 'math' ? `(param ${inputs}) (result f64)` : present(signatures[field], name);
  return `(import "${module}" "${field}" (func $${name} ${signature}))`;
}

class ModuleWriter implements ModuleNames {
  readonly sites: CodeSite[] = [];
  /** The imports and the support routines that are called. */
  readonly needed = new Set<string>();
  private readonly functions = new Namer<Func>();
  private readonly indices = new Map<Site, number>();

  nameOf(target: Func | string): string {
    if (typeof target !== 'string') return this.functions.of(target);
    if (!this.needed.has(target)) {
      this.needed.add(target);
      for (const [, callee = ''] of SUPPORT[target]?.matchAll(/call \$([\w.]+)/g) ?? [])
        this.nameOf(callee);
    }
    return `$${target}`;
  }

  siteIndex(site: Site): number {
    return memo(this.indices, site, () => {
      const { origin, caller, fault } = site;
      const described: CodeSite = {
        ...(origin && { frame: { name: origin.routine, ...locate(origin.span) } }),
        ...(origin?.standard && { standard: true }),
        ...(caller && { caller: this.siteIndex(caller) }),
        ...(fault && { fault }),
      };
      return this.sites.push(described) - 1;
    });
  }
}

export function writeModule(functions: readonly Func[], pages: number) {
  const writer = new ModuleWriter();
  const bodies = functions.map((func) => writeFunction(func, writer));
  const needed = [...writer.needed];
  const text = [
    '(module',
    `(import "host" "memory" (memory ${pages} ${pages} shared))`,
    ...needed.filter((name) => !SUPPORT[name]).map(importOf),
    `(global $fuel (export "fuel") (mut i32) (i32.const ${PASSES_PER_TICK}))`,
    '(global $stack (export "stack") (mut i32) (i32.const 0))',
    '(global $depth (export "depth") (mut i32) (i32.const 0))',
    // These come before the first marker, so a trap in one is traced to the ST that called it.
    ...needed.flatMap((name) => (SUPPORT[name] ? `(func $${name} ${SUPPORT[name]})` : [])),
    ...bodies,
    ')',
  ].join('\n');
  return { text, sites: writer.sites };
}
