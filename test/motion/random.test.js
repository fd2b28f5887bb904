// Random contours under random PLC behaviour. SINKER_SEEDS=first..last runs other seeds.
import { describe, expect, test } from 'vitest';
import { seedsOf } from '../seeded.js';
import { distance } from './model.js';
import { diceOf, randomCavity, randomMachine, randomPath, randomScrew } from './random-jobs.js';
import { DOWN, ESCAPE, ORBIT, rigOf, units } from './rig.js';

const SEEDS = seedsOf('1..25');
const ONE_MICROMETRE = 1e-3;
const WILD_CYCLES = 4000;
const SPEEDS = [0, 0.003, 0.5, 4, 30, 180, 2e6];

/** The faults that a PLC which ignores the rules has to expect. */
const RULE_BREAKS = ['50927', '50956', '51024'];

const travelled = (rig) => rig.state.map((state) => state.dist_prog_start / 1e4);
const errorsOf = (rig) => rig.diagnostics.filter(({ severity }) => severity === 'error');

/** A velocity that holds for a while, or flips in each cycle. */
function wanderer({ chance, pick }, forwards) {
  let [speed, flips] = [0, false];
  return () => {
    if (chance(0.02)) [speed, flips] = [pick(SPEEDS) * (chance(forwards) ? 1 : -1), chance(0.15)];
    return (speed = flips ? -speed : speed);
  };
}

function meddle(rig, { between, chance, pick }, channel) {
  for (const unit of ['feedhold', 'e_feedhold']) {
    if (chance(rig.control[channel][unit].command_w ? 0.05 : 0.001)) {
      rig.set(channel, unit, !rig.control[channel][unit].command_w);
    }
  }
  if (chance(0.002)) rig.set(channel, 'override', pick([0, 300, 1000, 1000, 65_535]));
  rig.set(channel, 'continue_motion', chance(0.05));
  if (chance(0.002)) {
    const dist_or_pos = pick([units(between(-1, 3)), units(between(0.1, 1)), NaN, 0]);
    rig.insertStop(channel, {
      dist_or_pos,
      rel_abs_mode: pick([0, 1, 2, 9]),
      axis_nr: pick([0, 0, 3]),
    });
  }
}

function randomJump(rig, { between, pick }) {
  const dynamics = () => ({
    velocity: pick([0, 20_000, 150_000, 2 ** 32 - 1]),
    acceleration: pick([0, 500, 4000]),
    jerk: pick([0, 20_000, 300_000]),
    jerk_final: pick([0, 5000, 400_000]),
  });
  rig.jump({
    distance: pick([0, 1, units(between(0, 1)), units(between(0, 8)), 2 ** 31 - 1]),
    height: units(between(-8, 2)),
    float: pick([0, 0, units(0.2), 2 ** 31 - 1]),
    backward: dynamics(),
    forward: dynamics(),
  });
}

/** A PLC that does anything. Unless it is `reckless`, it keeps the rules for what moves together. */
function randomPlc(rig, dice, reckless) {
  const { chance, pick } = dice;
  const wander = [wanderer(dice, 0.85), wanderer(dice, 0.8), wanderer(dice, 0.65)];
  const [down, orbit, escape] = rig.state;
  let wantsJump = false;
  let orbitOnFeed = true;
  return () => {
    wantsJump ||= escape.escape_enabled_r && chance(0.003);
    if (chance(0.003)) orbitOnFeed = !orbitOnFeed;
    const speeds = wander.map((next) => next());
    const careful = !reckless || chance(0.99);
    const still = wantsJump || escape.jump_active_r;
    const onPath = escape.approach_active_r || escape.escape_path_length_r < units(0.2);
    const nearPath = escape.escape_path_length_r - escape.dist_prog_start < units(1);
    const retracting = rig.retracted > 0 || speeds[ESCAPE] < 0;
    if (careful && (still || ((onPath || nearPath) && retracting))) speeds[DOWN] = 0;
    if (careful && !down.standstill_r && (onPath || nearPath))
      speeds[ESCAPE] = Math.abs(speeds[ESCAPE]);
    if (orbitOnFeed) speeds[ORBIT] = undefined;
    if (careful && still) speeds[ORBIT] = 0;
    speeds.forEach((speed, channel) => {
      rig.speed(channel, speed);
      meddle(rig, dice, channel);
    });
    if (wantsJump && (!careful || (down.standstill_r && orbit.standstill_r))) {
      randomJump(rig, dice);
      wantsJump = false;
    } else if (escape.jump_active_r && chance(0.004)) {
      const emergency = { acceleration: pick([0, 100, 9000]), jerk: pick([0, 1000]) };
      rig.jump({ distance: pick([-1, -2, -(2 ** 31)]), emergency });
    }
    if (reckless && chance(0.0002)) rig.set(pick([DOWN, ORBIT, ESCAPE]), 'reset', true);
  };
}

/** Takes back every hold, brings the escape home, and lets the job run on. */
function calmPlc(rig) {
  const busy = rig.retracted > 0 || rig.state[ESCAPE].jump_active_r;
  rig.control.forEach((control, channel) => {
    control.insert_cmd.enable_w = control.override.enable_w = false;
    control.feedhold.enable_w = control.e_feedhold.enable_w = false;
    rig.set(channel, 'continue_motion', rig.cycles % 2 === 0);
    rig.speed(channel, channel === ESCAPE || !busy ? 15 : 0);
  });
}

describe.each(SEEDS)('seed %i', (seed) => {
  test('one channel keeps to its path and its limits, in both directions', async () => {
    const dice = diceOf(seed);
    const path = randomPath(dice, 12);
    const slope = dice.chance(0.5) ? '#SLOPE [TYPE=STEP]' : '';
    const rig = await rigOf(`${slope}\n${path.text}\nM30\n`, randomMachine(dice));
    const wander = wanderer(dice, 0.65);
    let onFeed = false;
    let worst = 0;
    rig.finish(() => {
      if (!rig.ended) {
        worst = Math.max(worst, distance(rig.axes.slice(0, 3), path.at(travelled(rig)[DOWN])));
      }
      if (rig.cycles > WILD_CYCLES) return calmPlc(rig);
      if (dice.chance(0.005)) onFeed = dice.chance(0.3);
      meddle(rig.speed(DOWN, onFeed ? undefined : wander()), dice, DOWN);
    });
    expect(errorsOf(rig)).toEqual([]);
    expect(worst).toBeLessThan(ONE_MICROMETRE);
    expect(distance(rig.axes.slice(0, 3), path.end)).toBeLessThan(1e-9);
  });

  test('three channels keep to their paths, their limits and the depth reached', async () => {
    const dice = diceOf(-seed);
    const cavity = randomCavity(dice);
    const rig = await rigOf(cavity.files, randomMachine(dice));
    const reckless = dice.chance(0.25);
    const plc = randomPlc(rig, dice, reckless);
    const wildCycles = WILD_CYCLES / (rig.cycleSeconds * 1000);
    let [worst, overshoot, deepest, reached] = [0, 0, 0, 0];
    rig.finish(() => {
      if (rig.ended) return;
      const distances = travelled(rig);
      if (!rig.state[ESCAPE].escape_enabled_r) distances[ESCAPE] = 0;
      worst = Math.max(worst, cavity.miss(rig.axes, distances));
      for (; reached < distances[DOWN]; reached = Math.min(distances[DOWN], reached + 2e-4)) {
        deepest = Math.min(deepest, cavity.downZ(reached));
      }
      deepest = Math.min(deepest, cavity.downZ(reached));
      overshoot = Math.max(overshoot, deepest - rig.axes[2]);
      if (rig.cycles > wildCycles) calmPlc(rig);
      else plc();
    });
    const allowed = reckless ? RULE_BREAKS : ['51024'];
    expect(errorsOf(rig).filter(({ code }) => !allowed.includes(code))).toEqual([]);
    expect(worst).toBeLessThan(ONE_MICROMETRE);
    expect(overshoot).toBeLessThan(ONE_MICROMETRE);
  });

  test('the limits hold with rapids, rotary axes, kinematics and deleted blocks', async () => {
    const dice = diceOf(seed + 2 ** 20);
    const rig = await rigOf(randomScrew(dice), randomMachine(dice));
    const plc = randomPlc(rig, dice, false);
    const wildCycles = WILD_CYCLES / (rig.cycleSeconds * 1000);
    rig.finish(() => {
      for (const channel of [DOWN, ORBIT])
        rig.set(
          channel,
          'delete_distance_to_go',
          dice.chance(rig.state[ORBIT].orbit_active_r ? 0.002 : 0.00005),
        );
      if (rig.cycles > wildCycles) calmPlc(rig);
      else plc();
    });
    expect(
      rig.codes.filter((code) => code === 'motion-internal' || code.startsWith('nc-')),
    ).toEqual([]);
  });
});
