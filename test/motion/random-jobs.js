// A random machine, a random job for it, and where its electrode has to be.
import { orbitJob } from './jobs.js';
import { around, Contour, distance, escapeCorners, outside, polyline } from './model.js';

const FEEDS = [30, 300, 1200, 6000, 30_000];

/** Draws from a seeded generator (mulberry32). */
export function diceOf(seed) {
  const unit = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    between: (low, high) => low + (high - low) * unit(),
    chance: (share) => unit() < share,
    pick: (choices) => choices[Math.floor(unit() * choices.length)],
  };
}

export function randomMachine({ chance, pick }) {
  const axis = () => ({
    velocity: pick([20, 200, 500]),
    acceleration: pick([300, 5000, 20_000]),
    jerk: pick([1e4, 5e5, 1e7]),
  });
  return {
    axes: chance(0.5) ? {} : [axis(), axis(), axis()],
    cycleNs: pick([25e4, 1e6, 1e6, 4e6]),
  };
}

/** Sharp corners, soft corners, arcs, and runs of tiny blocks, ending on the Z axis. */
export function randomPath({ between, chance, pick }, blocks) {
  const path = new Contour([0, 0, 0], 'XYZ');
  let heading = [0, 0, -1];
  for (let block = 0; block < blocks; block++) {
    const words = `F${pick(FEEDS.slice(1))}${chance(0.1) ? ` G131=${pick([5, 40, 100])}` : ''}`;
    if (chance(0.25)) {
      const radius = pick([0.02, 0.3, 3]);
      const side = pick([-1, 1]) * (radius / (Math.hypot(heading[0], heading[1]) || Infinity));
      const offset = side === 0 ? [radius, 0] : [-heading[1] * side, heading[0] * side];
      const centre = [path.end[0] + offset[0], path.end[1] + offset[1]];
      path.arc(centre, (side < 0 ? -1 : 1) * between(0.1, 3), words);
      const tangent = path.end.map((value, axis) => value - path.at(path.length - 1e-6)[axis]);
      heading = tangent.map((value) => value / Math.hypot(...tangent));
      continue;
    }
    const [length, bend, count] = pick([
      [1, 2, 1],
      [3, 0.1, 1],
      [0.5, 0, 2],
      [0.01, 0.02, 30],
    ]);
    for (let piece = 0; piece < count; piece++) {
      const turned = heading.map((value) => value + between(-bend, bend));
      heading = turned.map((value) => value / Math.hypot(...turned));
      const step = length * between(0.2, 1);
      const to = path.end.map((value, axis) => value + step * heading[axis]);
      path.line(to, `G01 ${words}`);
    }
  }
  return path.line([0, 0, path.end[2] - pick([0.01, 1])], 'G01 G131=100 F1200');
}

function randomOrbit({ between, chance, pick }) {
  const sides = pick([3, 4, 6]);
  const [width, turn] = [between(0.8, 1.2), between(0, 6)];
  const corners = Array.from({ length: sides }, (_, index) => {
    const angle = turn + (2 * Math.PI * index) / sides;
    return [1.5 * width * Math.cos(angle), 1.5 * Math.sin(angle)];
  });
  const rounding = pick([0, 0.5]);
  const contour = around(corners, rounding);
  const [scale, equid] = chance(0.5) ? [1, 0] : [0.6, 1];
  const approach = new Contour([0, 0], 'XY').line(contour.start);
  const program = { scale, equid, feed: pick(FEEDS.slice(1)) };
  return {
    program: { ...program, approach: approach.text, contour: contour.text },
    /** How far an offset is from the orbit at a radius, after `travelled` in the orbit channel. */
    miss(offset, radius, travelled) {
      if (equid === 0 || Math.abs(radius) < 1e-9) {
        const point = contour.at(Math.max(0, travelled - approach.length) % contour.length);
        return distance(offset, [point[0] * radius, point[1] * radius]);
      }
      const shrink = Math.min(1, Math.abs(radius) / scale);
      const point = offset.map((value) => (value * Math.sign(radius)) / shrink);
      const inwards = equid - Math.max(scale, Math.abs(radius));
      return Math.abs(outside(point, corners, rounding) + inwards) * shrink;
    },
  };
}

function randomProfile({ between, chance, pick }, top) {
  const profile = new Contour([0, top], 'YZ');
  for (let block = 0; block < 4; block++) {
    const [radius, z] = profile.end;
    const words = `F${pick(FEEDS.slice(1))}`;
    if (block > 0 && Math.abs(radius) < 0.5 && chance(0.5)) {
      profile.arc([radius, z - between(0.05, 0.45)], pick([-1, 1]) * between(0.3, 3), words);
    } else {
      profile.line([pick([0, 1, between(-1, 1)]), z - between(0.1, 1.5)], `G01 ${words}`);
    }
  }
  return profile.line([0, profile.end[1]]);
}

function randomStrategy({ between, pick }, escapeZ) {
  const alpha = pick([0, 30, 45, 80]);
  const point = [between(0, 1), escapeZ - between(0, 3)];
  const [d1, d2] = [pick([0, 0.3]), between(0, 1)];
  return pick([
    { words: 'FLAT' },
    { words: `ALPHA ANGLE=${alpha}`, alpha },
    { words: `POINT POINT_Y=${point[0].toFixed(12)} POINT_Z=${point[1].toFixed(12)}`, point },
    { words: 'FLAT', rising: { d1, d2 } },
  ]);
}

/** Rises outwards from the floor of a cavity, under BISECTOR. */
function risingProfile({ between, pick }, top, { d1, d2 }) {
  const profile = new Contour([0, top], 'YZ').line([0, top - 3], 'G01 F1200');
  profile.blocks.push(
    `#CHANNEL INTERFACE SET [ESCAPE GEOMETRY=BISECTOR BISEC_D1=${d1} BISEC_D2=${d2}]`,
  );
  profile.line([0.1, top - 3], `G01 F${pick(FEEDS.slice(1))}`);
  profile.arc([0.1, top - 3 + between(0.4, 0.9)], between(1, 1.55));
  return profile.line([profile.end[0], top - 1]).line([0, top - 1]);
}

export function randomCavity(dice) {
  const path = randomPath(dice, dice.pick([0, 2, 6]));
  const escapeZ = path.end[2];
  const strategy = randomStrategy(dice, escapeZ);
  const { rising } = strategy;
  const profile = rising ? risingProfile(dice, escapeZ, rising) : randomProfile(dice, escapeZ);
  const orbit = randomOrbit(dice);

  function strategyAt(position) {
    if (rising === undefined || position <= 3) return strategy;
    const [a, b] = profile.chordAt(position);
    const theta = Math.atan2(Math.abs(b[1] - a[1]), b[0] - a[0]);
    return { bisector: { ...rising, activationZ: escapeZ - 3, theta } };
  }

  return {
    files: orbitJob({
      strategy: strategy.words,
      path: path.text,
      moves: profile.text,
      orbit: orbit.program,
      slope: dice.chance(0.5) ? '#SLOPE [TYPE=STEP]' : '',
    }),
    /** The depth that the down channel has at a distance along its program. */
    downZ: (down) => (down <= path.length ? path.at(down)[2] : profile.at(down - path.length)[1]),
    /** How far the axes are from where the three channels' distances put the electrode. */
    miss(axes, [down, travelled, retracted]) {
      if (down <= path.length) return distance(axes.slice(0, 3), path.at(down - retracted));
      const [radius, z] = profile.at(down - path.length);
      const corners = escapeCorners(strategyAt(down - path.length), [Math.abs(radius), z], escapeZ);
      const route = polyline(corners);
      const beyond = retracted - route.length;
      if (beyond > 0) return distance(axes.slice(0, 3), path.at(path.length - beyond));
      const point = route.at(retracted);
      const across = orbit.miss(axes.slice(0, 2), Math.sign(radius) * point[0], travelled);
      return Math.hypot(across, axes[2] - point[1]);
    },
  };
}

/** A job that turns C under the offset kinematics, and orbits in a tilted coordinate system. */
export function randomScrew({ between, pick }) {
  const number = (size) => between(-size, size).toFixed(4);
  const move = (words) =>
    `${words} X${number(2)} Y${number(2)} C${number(pick([0.5, 40]))} F${pick(FEEDS.slice(2))}`;
  const rapids = [move('G00'), move('G01'), move('G00'), 'G00 X0 Y0 C0'];
  const setup = [
    `#KIN ID[503]\nV.G.KIN[503].PARAM[4] = ${pick([0, 5000, 300_000])}\n#TRAFO ON`,
    pick(['', '#FGROUP [X, Y, Z, C]']),
    pick(['', '#SLOPE [TYPE=STEP]']),
  ].join('\n');
  const path = [
    move('G01 Z-1'),
    move('G01'),
    `G03 I${number(1)} J0.5 C${number(90)} Z-1.5`,
    'G01 X0 Y0 Z-2',
  ];
  const tilt = `${number(40)}, ${number(40)}, ${number(90)}`;
  const job = orbitJob({
    strategy: pick(['FLAT', 'ALPHA ANGLE=20']),
    path: path.join('\n'),
    system: `#CS ON [TILTED] [0, 0, -2, ${tilt}]`,
    moves: `G01 Z-2 F3000\nY${number(1)} Z-3\nG00 Y${number(1)}\nG01 Z-4\n#DEL DIST2GO\nG01 Y0`,
    orbit: { feed: pick(FEEDS.slice(1)), setup: `#CS ON [TILTED] [0, 0, 0, ${tilt}]` },
  });
  return {
    ...job,
    'down.nc': [setup, ...rapids, job['down.nc']].join('\n'),
    'escape.nc': `${setup}\n${job['escape.nc']}`,
  };
}
