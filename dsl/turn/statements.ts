// What each of the twenty statements does.
import { hasSpaceBefore } from './commas.js';
import { profile } from './cycles/finish.js';
import { drill, tap } from './cycles/holes.js';
import { goClear, step } from './cycles/rough.js';
import { thread } from './cycles/thread.js';
import { M, toolWord } from './functions.js';
import { distance, plus, type Point, TOLERANCE } from './geometry/pieces.js';
import { endJob, insert } from './insert.js';
import type { Lathe } from './lathe.js';
import type { Statement } from './parse.js';
import { doubtCommas, type Form } from './readings.js';
import { NUMBER, OFFSET_NUMBER, UNKNOWN_TOOL } from './setup.js';
import { readSpeed } from './speeds.js';
import { collides, travel } from './travel.js';
import {
  ANY,
  fits,
  NOT_NEGATIVE,
  optional,
  POSITIVE,
  readText,
  readValues,
  refuse,
  whole,
} from './values.js';

type Action = (lathe: Lathe, statement: Statement) => void;

const from: Action = (lathe, statement) => {
  const { z, radius } = readValues(statement, { z: ANY, radius: ANY });
  lathe.homes.set(lathe.turret, [z, radius]);
  travel(lathe, [z, radius]);
};

const goHome: Action = (lathe, statement) => {
  readValues(statement, {});
  const message = `Turret ${lathe.turret.number} has no home yet.`;
  const home =
    lathe.homes.get(lathe.turret) ??
    refuse('turn-order', statement.span, message, 'Give it one with FROM, after its INDEX.');
  travel(lathe, home);
};

const MOVE = { z: ANY, radius: ANY, mode: whole(0, 1) };
const MOVE_RULES = Object.values(MOVE);
const MOVES: Form = {
  next: (place, value) => (fits(MOVE_RULES[place], value) ? (place + 1) % 3 : undefined),
  canEndAt: (place) => place === 0,
};

const goTo: Action = (lathe, statement) => {
  const { values } = statement;
  // A mode in every third place bears the list out, unless its spaces fall within the moves.
  if (hasSpaceBefore(values, (index) => index % 3 !== 0)) doubtCommas(statement, MOVES, true);
  for (let index = 0; index === 0 || index < values.length; index += 3) {
    const group = { ...statement, values: values.slice(index, index + 3) };
    const { z, radius, mode } = readValues(group, MOVE);
    const to: Point = [z, radius];
    if (mode === 1 && collides(lathe, lathe.position, to)) {
      lathe.warn(
        'turn-collision',
        `The rapid to ${z},${radius} enters curve ${lathe.outline?.number}.`,
      );
    }
    if (mode === 1) lathe.rapid(to);
    else lathe.feed(to);
  }
};

const datum: Action = (lathe, statement) => {
  const { z } = readValues(statement, { z: ANY });
  lathe.position = plus(lathe.position, [z - lathe.datum, 0]);
  lathe.datum = z;
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ] as const;
  lathe.emit({ kind: 'frame', frame: { origin: [0, 0, -z, 0, 0, 0], axes }, systems: [] });
};

const index: Action = (lathe, statement) => {
  const given = readValues(statement, {
    turret: NUMBER,
    station: NUMBER,
    lengthOffset: optional(OFFSET_NUMBER, -1),
  });
  const { setup } = lathe;
  const turret = setup.turretWith(given.turret, given.station, statement.span);
  const home = lathe.homes.get(lathe.turret);
  const changes = turret !== lathe.turret || given.station !== lathe.station;
  if (changes && home && distance(home, lathe.position) > TOLERANCE) {
    lathe.warn('turn-collision', 'The tool changes away from home.', 'Put GOHOME before it.');
  }
  const station = setup.station(turret.number, given.station);
  const offset = given.lengthOffset < 0 ? (station?.lengthOffset ?? 0) : given.lengthOffset;
  const value = toolWord(setup.turrets.indexOf(turret), given.station, offset);
  lathe.emit({ kind: 'function', letter: 'T', value });
  lathe.indexed.set(value - offset, { ...given, lengthOffset: offset });
  lathe.turret = turret;
  lathe.station = given.station;
  lathe.tool = station?.tool ?? UNKNOWN_TOOL;
  if (changes) lathe.outline = undefined;
};

const surf: Action = (lathe, statement) => {
  lathe.speed = readSpeed(statement);
  lathe.turnAt(lathe.speed.rpm);
  if (lathe.rotation === M.spindleOff) lathe.callM(M.forward);
};

const fpr: Action = (lathe, statement) => {
  lathe.mmPerRev = readValues(statement, { feed: POSITIVE }).feed;
  if (!lathe.speed) refuse('turn-order', statement.span, 'FPR needs a SURF before it.');
};

const operate: Action = (lathe, statement) => void lathe.beginOperation(readText(statement));

export const STATEMENTS: Readonly<Record<string, Action>> = {
  FROM: from,
  GOHOME: goHome,
  GOZX: goTo,
  GOXZ: goTo,
  STEP: step,
  GOCLEAR: goClear,
  PROFILE: profile,
  LEAD: (lathe, statement) => {
    lathe.lead = readValues(statement, { mode: ANY }).mode !== 0;
  },
  STOP: (lathe, statement) => {
    readValues(statement, {});
    endJob(lathe);
  },
  COOLANT: (lathe, statement) => {
    const { mode } = readValues(statement, { mode: whole(1, 2) });
    lathe.callM(mode === 1 ? M.coolantOn : M.coolantOff);
  },
  DATUM: datum,
  INSERT: insert,
  FPR: fpr,
  DWELL: (lathe, statement) => {
    lathe.emit({ kind: 'dwell', seconds: readValues(statement, { time: NOT_NEGATIVE }).time });
  },
  REMARK: (lathe, statement) => void lathe.remarks.push(readText(statement)),
  INDEX: index,
  SURF: surf,
  DRILL: drill,
  THREAD: thread,
  TAP: tap,
  OPERATE: operate,
  OPERAT: operate,
};
