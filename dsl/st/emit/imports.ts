// The signatures of the functions that a module can import, from `host` and from `math`.
import type { HostImports } from '../interface.js';
import type { ValueType } from '../ir/ir.js';
import { present } from '../model/lazy.js';
import type { Signature } from './assemble.js';

type Types = readonly [parameters: readonly ValueType[], result?: ValueType];

const HOST: Record<keyof HostImports, Types> = {
  fault: [['i32', 'i32']],
  tick: [[]],
  pushReal: [['f64']],
  pushLong: [['i64', 'i32']],
  pushText: [['i32', 'i32', 'i32']],
  log: [[]],
  call: [[], 'f64'],
  formatReal: [['i32', 'i32', 'f64'], 'i32'],
  formatTime: [['i32', 'i32', 'i64'], 'i32'],
  recode: [['i32', 'i32', 'i32', 'i32'], 'i32'],
  parseReal: [['i32', 'i32', 'i32'], 'f64'],
  parseTime: [['i32', 'i32', 'i32'], 'i64'],
};

function mathTypesOf(field: string): Types {
  return [['pow', 'atan2', 'fmod'].includes(field) ? ['f64', 'f64'] : ['f64'], 'f64'];
}

export function importNamed(name: string): Signature & { module: string; field: string } {
  const [module = '', field = ''] = name.split('.');
  const [types, result] =
    module === 'math' ? mathTypesOf(field) : present(HOST[field as keyof HostImports], name);
  const parameters = types.map((type) => ({ type }));
  return { module, field, parameters, result: result && { type: result } };
}
