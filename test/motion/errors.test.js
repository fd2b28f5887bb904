// Each error of the core, raised through NC and ST. The block that it names holds "(here)".
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { motionCodes } from '../../dsl/source/catalogue/motion.js';
import { wordings } from '../../runtime/motion/problems.js';
import { ERRORS_PAGE, errorsPage } from '../../scripts/generate-errors.js';
import {
  CIRCLE,
  coupleEscape,
  escapeProgram,
  orbitJob,
  pathJob,
  SQUARE,
  START_ORBIT,
  UNCOUPLE_ESCAPE,
} from './jobs.js';
import { rigOf } from './rig.js';

const WIDEN = 'G01 Y0.5 Z-4 F600';
const widening = (more = {}) => orbitJob({ moves: `${WIDEN}\nY0`, ...more });
const equidistant = (orbit) => widening({ orbit: { ...SQUARE, scale: 0.5, equid: 1, ...orbit } });
const escaping = (escape) => ({ ...widening(), 'escape.nc': escapeProgram(escape) });

/** The job with `from` replaced in one of its files. By default the block is only marked. */
function edit(job, file, from, to = `${from} (here)`) {
  expect(job[file]).toContain(from);
  return { ...job, [file]: job[file].replace(from, to) };
}

const OFFER_RADIUS = 'FREEZE=X FREEZE=Y]';
const atOrbitStart = (job) => edit(job, 'down.nc', OFFER_RADIUS);
const atTrack = (job) => edit(job, 'escape.nc', /START_POS=1.*\]/.exec(job['escape.nc'])[0]);
const onlyDown = (text) => ({ 'down.nc': `${text}\nM30` });
const belowZ = (mm) => `down.coord_r[2].act_position_r < ${mm * 1e4}`;

// prettier-ignore
const CASES = [
  ['50839', 'X moves while orbiting', widening({ moves: 'G01 X1 F60 (here)' })],
  ['50839', 'C moves while orbiting', widening({ moves: 'G01 C1 F60 (here)' })],
  ['50839', 'a move follows the path geometry', edit(widening(), 'escape.nc', 'DEF END', 'DEF END\nG01 X1 (here)')],
  ['50914', 'an arc meets a line at an angle', equidistant({ approach: 'G01 X1 Y-1', contour: 'G01 Y1\nG03 X1 Y-1 I-1 J-1 (here)' })],
  ['50916', 'the escape is coupled at a radius', widening({ moves: `${WIDEN}\n${UNCOUPLE_ESCAPE}\n#CHANNEL INTERFACE ON [ESCAPE GEOMETRY=FLAT] (here)` })],
  ['50918', 'the contour has a notch', equidistant({ contour: 'G01 X0 Y0.8\nX-1 Y1 (here)\nY-1\nX1\nY1' })],
  ['50922', 'the down channel does not wait for the approach', edit(widening({ moves: 'G01 Y0.5 F600 (here)\nY0' }), 'down.nc', '#WAIT SYN [ID=100 CH=2]', '')],
  ['50926', 'an escape starts off the geometry', pathJob({ path: 'G01 X1 Z-2 F600 (here)', escapePath: 'G01 Z-2 F600' }),
    [[belowZ(-1), 'Speed(0, 0)'], ['down.standstill_r', 'Speed(2, -100)']]],
  ['50927', 'the down channel moves in a jump', pathJob({ path: 'G01 Z-2 F600 (here)', escapePath: 'G01 Z-2 F600' }), [[belowZ(-1), 'JumpBy(5000)']]],
  ['50927', 'the orbit moves in a jump', edit(widening({ moves: `${WIDEN}\nM00`, orbit: { contour: 'G03 X1 Y0 I-1' } }), 'orbit.nc', 'I-1'), [['down.program_stop_r', 'JumpBy(5000)']]],
  ['50931', 'the path ends off X0', atOrbitStart(widening({ path: 'G01 X1 Z-2 F600' }))],
  ['50932', 'the path ends off Y0', atTrack(escaping({ path: 'G01 Y1 Z-2 F600', track: 'EXTEND_PARAM=2' }))],
  ['50933', 'there is no escape', atOrbitStart(onlyDown(START_ORBIT))],
  ['50934', 'the paths differ in length', atOrbitStart(escaping({ path: 'G01 X1 Z-1 F600\nX0 Z-2' }))],
  ['50945', 'a system is on at the beginning', edit(escaping({ before: '#CS ON [P] [0,0,0,0,0,0]' }), 'escape.nc', 'DEF BEGIN')],
  ['50946', 'a system is on at the end', edit(escaping({ path: '#CS ON [P] [0,0,0,0,0,0]\nG01 Z-2 F60' }), 'escape.nc', 'DEF END')],
  ['50947', 'the system changes in the geometry', escaping({ path: 'G01 Z-1 F60\n#CS ON [P] [0,0,-1,0,0,0]\nZ-1 (here)\n#CS DEL ALL' })],
  ['50947', 'the system changes on the path', pathJob({ path: 'G01 Z-1 F600\n#CS ON [P] [0,0,-1,0,0,0] (here)', escapePath: '' })],
  ['50949', 'there is no geometry', atTrack({ ...widening(), 'escape.nc': '#TRACK CHAN ON [ESCAPE=3 START_POS=1]\nM30' })],
  ['50950', 'the paths end apart', atOrbitStart(escaping({ path: 'G01 Z-3 F600' }))],
  ['50951', 'the paths differ in shape', atOrbitStart({ ...widening({ path: 'G01 X1 Z-1 F600\nX0 Z-2' }), 'escape.nc': escapeProgram({ path: 'G01 Y1 Z-1 F600\nY0 Z-2' }) })],
  ['50956', 'the escape starts under a moving down channel', pathJob({ path: 'G01 Z-2 F600 (here)', escapePath: 'G01 Z-2 F600' }), [[belowZ(-1), 'Speed(2, -100)']]],
  ['50956', 'the down channel starts under an escape', pathJob({ path: 'G01 Z-2 F600 (here)', escapePath: 'G01 Z-2 F600' }),
    [[belowZ(-1), 'Speed(0, 0); Speed(2, -1000)'], ['escape.dist_prog_start > 100', 'Speed(0, 100)']]],
  ['50984', 'the system changes while orbiting', widening({ moves: '#CS ON [P] [0,0,1,0,0,0] (here)' })],
  ['50995', 'the geometry starts elsewhere', atTrack(escaping({ before: 'X[SET_POSITION POS=5]' }))],
  ['51006', 'the point has a negative radius', edit(widening({ strategy: 'POINT POINT_Y=-1 POINT_Z=-3' }), 'down.nc', 'POINT_Z=-3]')],
  ['51007', 'the point is above the escape point', atOrbitStart(widening({ strategy: 'POINT POINT_Y=1 POINT_Z=-1' }))],
  ['51013', 'the orbit is untracked first', widening({ moves: '#TRACK CHAN OFF [DYN_CS] (here)' })],
  ['51014', 'the escape is untracked first', widening({ moves: '#CHANNEL INTERFACE OFF [ESCAPE WAIT]\n#TRACK CHAN OFF [DYN_CS SUPERIMPOSE] (here)' })],
  ['51019', 'there is no orbit job', { ...widening(), ...onlyDown(`${coupleEscape()}\nG01 Z-2 F600\n#CHANNEL INTERFACE ON [EXTEND AX=Y ${OFFER_RADIUS}\nY1 (here)`) }],
  ['51019', 'the contour does not close', edit(equidistant(), 'orbit.nc', /#RT WHILE[^]*/.exec(equidistant()['orbit.nc'])[0], 'G01 X-1\nY-1 (here)\nM30')],
  ['51021', 'the down channel does not wait for the coupling', atTrack(edit(widening(), 'down.nc', '#WAIT MC_Status [JobID=1 MC_DONE MC_ABORTED MC_ERROR]', ''))],
  ['51024', 'the route shrinks under the escape', widening({ moves: 'G01 Z-4 F600\nM00\nZ-2 (here)' }),
    [['down.program_stop_r', 'Speed(2, -9000)'], ['escape.dist_prog_start > 10000', 'Speed(2, 0); Give(toDown.continue_motion)']]],
  ['51031', 'the contour turns downwards', widening({ moves: 'G01 Z-6 F600\n#CHANNEL INTERFACE SET [ESCAPE GEOMETRY=BISECTOR BISEC_D1=0 BISEC_D2=1]\nY1 Z-4\nY0.5 Z-5 (here)' })],
  ['51033', 'there is no strategy', atTrack(edit(widening(), 'down.nc', ' GEOMETRY=FLAT', ''))],
  ['coupling-order', 'no radius is given', edit({ ...widening(), ...onlyDown('#MC_MovePath SYN [CH=2 JobID=1 FileName="orbit.nc"]\nG04 X1') }, 'orbit.nc', 'MAX_EQUID=0]')],
  ['uncoupled-off-centre', 'the orbit ends at a radius', edit(widening({ moves: WIDEN }), 'down.nc', 'OFF [EXTEND]')],
  ['radius-too-large', 'R is beyond MAX_EQUID', widening({ moves: 'G01 Y1.1 F600 (here)', orbit: { scale: 0.5, equid: 1 } })],
  ['orbit-contour', 'an arc is too tight to offset', equidistant({ ...CIRCLE, contour: 'G03 X1 Y0 I-1 (here)', equid: 2 })],
  ['orbit-contour', 'the centre is outside', equidistant({ contour: 'G01 X5 (here)\nY5\nX1\nY1' })],
  ['orbit-contour', 'a rectangle has no scaled range', equidistant({ approach: 'G01 X2 Y1', contour: 'G01 X-2 (here)\nY-1\nX2\nY1', scale: 0 })],
  ['orbit-contour', 'the orbit moves Z', widening({ orbit: { contour: 'G01 Z-1 (here)\nZ0' } })],
  ['deadlock', 'no job will signal', onlyDown('#WAIT SYN [ID=7 CH=2] (here)')],
  ['motion-capacity', 'a loop is too long', onlyDown(`#RT WHILE (here)\n${'G01 X1 F60\nX0\n'.repeat(2100)}#RT ENDWHILE`)],
];

test.each(CASES)('%s: %s', async (code, _, job, steps) => {
  const rig = (await rigOf(job, { steps })).finish();
  const errors = rig.diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject([{ code }]);
  const [{ file, line }] = errors;
  expect(job[basename(file)].split('\n')[line - 1]).toContain('(here)');
  expect([rig.controller.state, Math.hypot(...rig.velocities)]).toEqual(['fault', 0]);
});

test('a deadlock says who waits for what', async () => {
  const rig = await rigOf({
    'down.nc':
      '#MC_MovePath SYN [CH=2 JobID=1 FileName="other.nc"]\n#WAIT MC_Status [JobID=1 MC_DONE]\nM30',
    'other.nc': 'G04 X0.1\n#WAIT SYN [ID=5 CH=1]\nM30',
  });
  expect(rig.finish().diagnostics[0].message).toMatch(
    /down channel waits at \S*down.nc:2 for a job in the orbit channel, and the orbit channel waits at \S*other.nc:2 for signal 5 from the down channel/,
  );
});

test('each error number has a case here', () => {
  const numbers = Object.keys(motionCodes).filter((code) => /^\d+$/.test(code));
  expect(numbers.filter((number) => !CASES.some(([code]) => code === number))).toEqual([]);
});

test('each problem of the core has its words', () => {
  const header = readFileSync(
    new URL('../../runtime/motion/core/problems.h', import.meta.url),
    'utf8',
  );
  const problems = Array.from(header.matchAll(/ X\((\w+)\)/g), ([, name]) => name);
  expect(Object.keys(wordings).sort()).toEqual(problems.filter((name) => name !== 'name').sort());
});

test('the reference page is what the catalogue gives', () => {
  expect(readFileSync(ERRORS_PAGE, 'utf8')).toBe(errorsPage());
});
