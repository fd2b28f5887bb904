// #CS: a stack of coordinate systems, each given inside the one below.
import type { Pose } from '../../blocks/blocks.js';
import { didYouMean } from '../../source/nearest.js';
import type { System } from '../geometry/coordinates.js';
import { poseOf } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import type { Group } from '../syntax/tree.js';
import { checkedPosition, unitOf } from '../words/offsets.js';
import { outOfTurn, type Commands, type Invocation } from './command.js';
import { numbersOf } from './groups.js';

const MOST_SYSTEMS = 16;
const MOST_DEFINED = 1000;
/** Selects the machine's own coordinates, below every system. */
const MACHINE_NAME = 'MCS';
const NAME = /^"?([\p{L}\d_]+)"?$/u;

function malformed(invocation: Invocation, form: string): Problem {
  const range = invocation.groups.at(-1) ?? invocation;
  return new Problem('nc-option', `Write this as ${invocation.name} ${form}.`, range);
}

function nameIn(group: Group | undefined): string | undefined {
  return NAME.exec(group?.text ?? '')?.[1]?.toUpperCase();
}

function onlyName(invocation: Invocation): string {
  const name = nameIn(invocation.groups[0]);
  if (name === undefined || invocation.groups.length > 1) throw malformed(invocation, '[name]');
  return name;
}

function unknownSystem(name: string, known: Iterable<string>, { groups }: Invocation): Problem {
  const message = `There is no coordinate system '${name}'.`;
  return new Problem('nc-undefined', message, groups[0], didYouMean(name, known));
}

/** `[name] [values]`, `[values]`, or the `[name]` of a system that `#CS DEF` has defined. */
function systemOf(job: Job, invocation: Invocation): System {
  const { definedSystems } = job.coordinates;
  const name = nameIn(invocation.groups[0]);
  const [group, extra] = invocation.groups.slice(name === undefined ? 0 : 1);
  if (name !== undefined && !group) {
    const values = definedSystems.get(name);
    if (!values) throw unknownSystem(name, definedSystems.keys(), invocation);
    return { name, values };
  }
  const numbers = group ? numbersOf(job, group) : [];
  if (numbers.length !== 6 || extra) throw malformed(invocation, '[name] [x, y, z, rx, ry, rz]');
  const values: Pose = poseOf((index) =>
    checkedPosition(index, (numbers[index] ?? 0) * unitOf(job.modes, index), group),
  );
  return { name: name ?? '', values };
}

function define(job: Job, invocation: Invocation): void {
  const { name, values } = systemOf(job, invocation);
  if (name === '') throw malformed(invocation, '[name] [x, y, z, rx, ry, rz]');
  if (job.coordinates.definedSystems.set(name, values).size > MOST_DEFINED) {
    throw new Problem('nc-limit', `A job can define at most ${MOST_DEFINED} coordinate systems.`);
  }
}

function add(job: Job, invocation: Invocation): void {
  if (job.coordinates.systems.push(systemOf(job, invocation)) > MOST_SYSTEMS) {
    const message = `Coordinate systems are nested more than ${MOST_SYSTEMS} deep.`;
    throw new Problem('nc-limit', message, invocation, 'Remove one with #CS OFF before the next.');
  }
}

function selectLevel(job: Job, level: number): void {
  job.coordinates.selected = level;
  job.updateFrame();
}

function on(job: Job, invocation: Invocation): void {
  add(job, invocation);
  selectLevel(job, job.coordinates.systems.length);
}

function select(job: Job, invocation: Invocation): void {
  const name = onlyName(invocation);
  const names = job.coordinates.systems.map((system) => system.name);
  const level = names.lastIndexOf(name) + 1;
  if (level === 0 && name !== MACHINE_NAME) throw unknownSystem(name, names, invocation);
  selectLevel(job, level);
}

function keep(job: Job, count: number): void {
  job.coordinates.systems.length = count;
  selectLevel(job, Math.min(count, job.coordinates.selected));
}

function removeLast(job: Job, { name }: Invocation): void {
  const { length } = job.coordinates.systems;
  if (length === 0) throw outOfTurn(`${name} has no coordinate system to remove.`);
  keep(job, length - 1);
}

export const coordinateSystems: Commands = {
  'CS DEF': { groups: define },
  'CS ADD': { groups: add },
  'CS ON': { groups: on },
  'CS SELECT': { groups: select },
  'CS OFF': { bare: removeLast },
  'CS DEL': { bare: removeLast },
  'CS OFF ALL': { bare: (job) => keep(job, 0) },
  'CS DEL ALL': { bare: (job) => keep(job, 0) },
};
