import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../project/folders.js';
import {
  decode,
  decodeFile,
  diagnosticOf,
  drain,
  ends,
  failure,
  fakeHost,
  kinds,
} from './helpers.js';

describe('couplings and settings', () => {
  const sync = { kind: 'sync' };
  const offers = (strategy) => ({ kind: 'offerEscape', strategy });
  test.each([
    [1, '#CHANNEL INTERFACE ON [ESCAPE]', [{ kind: 'offerEscape' }]],
    [1, '#channel interface on[ escape geometry=flat ]', [offers({ name: 'flat' })]],
    [
      1,
      '#CHANNEL INTERFACE ON [ESCAPE GEOMETRY=ALPHA ANGLE=30]',
      [offers({ name: 'alpha', degrees: 30 })],
    ],
    [
      1,
      '#CHANNEL INTERFACE ON [ESCAPE GEOMETRY=POINT POINT_Y=1 POINT_Z=-2]',
      [offers({ name: 'point', radius: 1, z: -2 })],
    ],
    [
      1,
      '#CHANNEL INTERFACE SET [ESCAPE GEOMETRY=BISECTOR BISEC_D1 = 1 BISEC_D2 = 2]',
      [{ kind: 'changeStrategy', strategy: { name: 'bisector', d1: 1, d2: 2 } }],
    ],
    [1, '#CHANNEL INTERFACE OFF[ESCAPE WAIT]', [{ kind: 'suspendEscape' }, sync]],
    [1, '#CHANNEL INTERFACE OFF [ESCAPE]', [{ kind: 'withdrawEscape' }]],
    [1, '#CHANNEL INTERFACE ON [EXTEND AX=Y FREEZE=X FREEZE=Y]', [{ kind: 'offerRadius' }]],
    [1, '#CHANNEL INTERFACE OFF [EXTEND]', [{ kind: 'withdrawRadius' }]],
    [2, '#CHANNEL INTERFACE ON [TRACK_CS]', [{ kind: 'offerPosition' }]],
    [3, '#CHANNEL INTERFACE OFF [DYN_CS]', [{ kind: 'withdrawPosition' }]],
    [
      1,
      '#TRACK CHAN ON [DYN_CS="CH-Escape" SUPERIMPOSE FILTER=0]',
      [{ kind: 'trackEscape', wait: false }],
    ],
    [
      1,
      '#TRACK CHAN ON [TRACK_CS=2 WAIT]\n#TRACK CHAN OFF',
      [{ kind: 'trackOrbit', wait: true }, { kind: 'untrackOrbit' }, sync],
    ],
    [1, '#TRACK CHAN OFF [DYN_CS SUPERIMPOSE NO_POS_SYNC]', [{ kind: 'untrackEscape' }, sync]],
    [
      2,
      '#TRACK CHAN ON [EXTEND=1 MAX_SCALE=2]',
      [{ kind: 'trackRadius', maxScale: 2, maxEquid: 0 }],
    ],
    [2, '#TRACK CHAN OFF [EXTEND]', [{ kind: 'untrackDown' }, sync]],
    [
      3,
      '#TRACK CHAN ON [ESCAPE=3 START_POS=1 EXTEND_PARAM=2]',
      [{ kind: 'trackDown', withOrbit: true }],
    ],
    [
      1,
      '#CHANNEL SET [EXT_FEEDRATE_RESOLUTION=nm/s EXT_FEEDRATE_WAIT=1]',
      [{ mmPerSecond: 1e-6 }, { kind: 'waitForFeed', on: true }],
    ],
    [1, '#CHANNEL SET [EXT_FEEDRATE_RESOLUTION=µm/s]', [{ mmPerSecond: 1e-3 }]],
    [2, '#CHANNEL SET [FAST_FORWARD_IN_CENTER=OFF]', [{ kind: 'fastForward', on: false }]],
    [1, '#BACKWARD STORAGE CLEAR\n#FLUSH WAIT', [{ kind: 'clearHistory' }, sync]],
    [1, '#SIGNAL SYN[ID 7 CH2, CH=3]', [{ kind: 'signal', id: 7, to: 2 }, { to: 3 }]],
    [2, 'P1 = 7\n#WAIT SYN [ID P1 CH 1]', [{ kind: 'waitSignal', id: 7, from: 1 }]],
    [2, '#WAIT [ID7]', [{ kind: 'waitSignal', id: 7 }, sync]],
    [
      3,
      'X[SET_POSITION POS=1] C[SET_POSITION POS=-2]',
      [{ kind: 'setPosition', position: [1, 0, 0, 0, 0, -2] }],
    ],
    [
      1,
      '#KIN ID[503]\nV.G.KIN[503].PARAM[4] = 25000\n#TRAFO ON\n#TRAFO OFF',
      [{ radialOffset: 2.5 }, sync, { radialOffset: 0 }, sync],
    ],
    [1, '#OPTIONAL EXECUTION ON [SIMULATE]\nM8\n#OPTIONAL EXECUTION OFF', [{ value: 8 }]],
  ])('channel %d: %s', (channel, text, blocks) => {
    expect(decode(`${text}\nM30`, { channel })).toMatchObject([...blocks, { kind: 'end' }]);
  });

  test('an escape path needs no feed, and keeps its place across a wait', () => {
    const onYield = ({ kind }, host) => kind === 'sync' && (host.at = [0, 0, 0, 0, 0, 0]);
    const blocks = decode(
      `#ESCAPE PATH DEF BEGIN\n#ESCAPE PATH BACKWARD STOP\nG91 Z-1\nZV.E.more
       #ESCAPE PATH POST SEQUENCE\nM01\n#ESCAPE PATH DEF END\nM30`,
      { channel: 3, plc: { MORE: -2 }, onYield },
    );
    expect(ends(blocks)).toEqual([
      [0, 0, -1],
      [0, 0, -3],
    ]);
    expect(kinds(blocks).join(' ')).toBe(
      'pathBegin pathBackwardStop line sync line pathPostSequence stop pathEnd end',
    );
  });
});

describe('jobs', () => {
  function started(text, settings) {
    const folder = folderWith({ 'down.nc': text, 'Kreis ä.nc': 'G00 X@PL1 Y@PL12 Z"lift"\nM30' });
    const host = fakeHost(settings);
    return { host, blocks: decodeFile(join(folder, 'down.nc'), { host }) };
  }

  test.each([
    '#MC_MovePath SYN [CH=2 JobID=5 FileName="Kreis ä.nc" @PL1=1 @PL12=V.A.ACS.ABS.X]',
    '#MC MovePath SYN[ CH="CH-Orbit" ID 5 FileName="file" \\\n @PL1=1,\n @PL12=2 ]',
    'V.P.name = "kreis Ä"\n#MC_MOVEPATH [CH2 ID5 FileName=V.P.name @P1=1 @P12=2 SetDefaultConfig=ON]',
  ])('%s starts a job with its parameters and the macros so far', (command) => {
    const { host, blocks } = started(
      `"file" = "Kreis ä.nc"\n"lift" = "3"\nG00 X2\n${command}\nM30`,
    );
    expect(kinds(blocks)).toEqual(['rapid', 'sync', 'end']);
    const [{ channel, open }] = host.started;
    const orbit = fakeHost({ channel });
    expect([channel, ends(drain(open(orbit), orbit))]).toEqual([2, [[1, 2, 3]]]);
  });

  const start = '#MC_MovePath [CH=2 JobID=5 FileName="Kreis ä.nc"]\n';

  test.each([
    ['done', 1],
    ['error', 2],
  ])('the status %s can be tested after the wait', (jobsEndAs, x) => {
    const { blocks } = started(
      `${start}#WAIT MC_Status [ID=5 DONE MC_ERROR]
       $IF MCV_WAIT_STATUS [5] == "MC_DONE"\nG00 X1
       $ELSEIF MC_STATUS[5] == MC_ERROR\nG00 X2\n$ENDIF\nM30`,
      { jobsEndAs },
    );
    expect(blocks).toMatchObject([{ kind: 'waitJob', channel: 2 }, { to: [x, 0, 0, 0, 0, 0] }, {}]);
  });

  test('a reset aborts the job, and its ID is then free', () => {
    const { host } = started(
      `${start}#MC_GroupResetForced SYN [CH=2 ID=6]\n#WAIT MC_Status [JobID=5]\n${start}M30`,
    );
    expect(host.started.map(({ status }) => status)).toEqual(['aborted', 'active']);
  });

  test('a wait that can never end and an ID in use are errors', () => {
    const never = () => started(`${start}#WAIT MC_Status [JobID=5]`, { jobsEndAs: 'error' });
    expect(diagnosticOf(never)).toMatchObject({ code: 'nc-job', line: 2 });
    expect(diagnosticOf(() => started(start + start))).toMatchObject({ code: 'nc-job', line: 2 });
  });
});

describe('real-time cycles and loops', () => {
  const cycle = `P1 = 2
    #RT CYCLE DELETE [ID=1]
    #RT CYCLE [ID=1, SCOPE = GLOBAL]
    $IF V.E.wear < P1
      V.RTG.LOOP.ENABLED = TRUE
    $ELSEIF V.E.wear < 9
      V.RTG.LOOP.ENABLED = FALSE
    $ELSE
      V.E.wear = 1 / [V.E.wear - 9]
    $ENDIF
    #RT CYCLE END
    P1 = 100
    #RT WHILE\nG02 I1 F60\n#RT ENDWHILE\n`;

  test('the cycle follows the PLC, and sees P parameters as they were', () => {
    const plc = { WEAR: 0 };
    const host = fakeHost({ plc });
    expect(kinds(decode(`${cycle}M30`, { host }))).toEqual(['loopBegin', 'arc', 'loopEnd', 'end']);
    expect(host.loopEnabled).toBe(true);
    plc.WEAR = 3;
    host.tasks.get(1)();
    expect(host.loopEnabled).toBe(false);
    plc.WEAR = 9;
    expect(diagnosticOf(host.tasks.get(1))).toMatchObject({
      message: 'Division by zero.',
      line: 9,
    });
  });

  test('a loop may begin with an absolute move to the point where it ends', () => {
    const loop = (entry) => `#RT WHILE\n${entry} F60\nG90 G01 Y1\nY0\n#RT ENDWHILE\nM30`;
    expect(kinds(decode(loop('G01 Z-3'))).slice(-3)).toEqual(['loopEnd', 'sync', 'end']);
    expect(failure(loop('G91 G01 Z-3')).code).toBe('nc-not-closed');
    expect(failure(loop('G02 X2 I1')).code).toBe('nc-not-closed');
  });

  test('a cycle is deleted only after the loop that it serves has run', () => {
    const host = fakeHost({ plc: { WEAR: 0 } });
    const running = [];
    const onYield = ({ kind }) => running.push(`${kind} ${host.tasks.size}`);
    decode(`${cycle}#RT CYCLE DELETE [ID=1]\nM30`, { host, onYield });
    expect(running.slice(-2)).toEqual(['sync 1', 'end 0']);
  });
});

test('#ERROR stops after the blocks before it, or warns with RC0', () => {
  const seen = [];
  const onYield = ({ kind }) => seen.push(kind);
  expect(failure('G00 X1\n#ERROR [ID455 RC2 PV1=2+3 TEXT="Too deep."]', { onYield })).toMatchObject(
    {
      code: '455',
      message: 'Too deep. (PV1=5)',
      line: 2,
    },
  );
  expect(seen).toEqual(['rapid', 'sync']);
  const host = fakeHost();
  decode('$FOR P1 = 1, 3\n#ERROR [ID=7 RC=0]\n$ENDFOR\nM30', { host });
  expect(host.warnings).toMatchObject([{ severity: 'warning', code: '7', line: 2 }]);
});
