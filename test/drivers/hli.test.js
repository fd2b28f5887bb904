// A second Sinker stands in for the CNC.
import { expect, test } from 'vitest';
import { jobFile } from '../scan/harness.js';
import { adsServerToml } from './ads.js';
import { PATIENT, plcOf, program, proxyTo, until } from './rig.js';

const CONTROL = 'gpCh[0]^.bahn_mc_control';
const WRITABLE = adsServerToml('gpCh[0]^', 'gpCh[1]^', 'gpCh[2]^');

async function linked(own, cncText, keys = '') {
  const cnc = await plcOf(cncText, WRITABLE);
  const proxy = await proxyTo(cnc.port);
  const toml = `[[ads.device]]\ntcp = "127.0.0.1:${proxy.port}"\nhli = true\npoll = "5ms"\n${PATIENT}\n${keys}`;
  return { cnc, proxy, plc: await plcOf(own, toml) };
}

test('each command crosses once, with its own data, however slowly the CNC reads it', async () => {
  const unit = 'gpCh[2]^.bahn_mc_control.jumping';
  const own = program(
    'sent : DINT;',
    `${unit}.enable_w := TRUE;
     IF NOT ${unit}.command_semaphor_rw AND sent < 8 THEN
       sent := sent + 1;
       ${unit}.command_w.inversion_point.distance := sent;
       ${unit}.command_semaphor_rw := TRUE;
     END_IF`,
  );
  // With its core off, this ST plays the CNC's side of the handshake.
  const cncText = program(
    'taken : DINT; digits : DINT; slow : TON; beats : UDINT;',
    `slow(IN := ${unit}.enable_w AND ${unit}.command_semaphor_rw, PT := DINT_TO_TIME(taken MOD 2 * 40));
     IF slow.Q THEN
       ${unit}.command_semaphor_rw := FALSE;
       digits := digits * 10 + ${unit}.command_w.inversion_point.distance;
       taken := taken + 1;
       slow(IN := FALSE);
     END_IF
     beats := beats + 1;
     gpCh[0]^.bahn_state.line_r := beats;`,
  );
  const cnc = await plcOf(cncText, `[motion]\ncore = false\n${WRITABLE}`);
  const plc = await plcOf(
    own,
    `[[ads.device]]\ntcp = "127.0.0.1:${cnc.port}"\nhli = true\n${PATIENT}`,
  );
  await until(async () => (await cnc.read('main.taken')) >= 8);
  const beats = await cnc.read('main.beats');
  await until(async () => (await plc.read('gpCh[0]^.bahn_state.line_r')) > beats + 200);
  expect(await cnc.read('main.digits')).toBe(12345678);
  expect(await plc.read(`${unit}.command_semaphor_rw`)).toBe(false);
});

const OVERRIDING = program(
  '',
  `${CONTROL}.override.enable_w := TRUE; ${CONTROL}.override.command_w := 900;`,
);

test('M functions and a pulse of one cycle reach their ends, and the job ends on both sides', async () => {
  const slot = 'gpCh[0]^.techno_unit_std_sync[0]';
  const own = program(
    'numbers : DINT; stop : R_TRIG;',
    `IF ${slot}.please_rw THEN
       numbers := numbers * 100 + ${slot}.nr_r;
       ${slot}.please_rw := FALSE;
       ${slot}.done_w := TRUE;
     END_IF
     stop(CLK := gpCh[0]^.bahn_state.program_stop_r);
     ${CONTROL}.continue_motion.enable_w := TRUE;
     ${CONTROL}.continue_motion.command_w := stop.Q;`,
  );
  const { cnc, plc } = await linked(own, OVERRIDING);
  await cnc.runtime.startJob(jobFile('M51\nM52\nM52\nM00\nG00 X2\nM53\nM30\n'));
  await until(async () => (await plc.read('main.numbers')) > 1e7);
  await plc.sees('gpCh[0]^.bahn_state.program_end_r', true);
  expect(await plc.read('main.numbers')).toBe(51525253);
  expect((await plc.runtime.snapshot()).axes[0]).toBe(2);
  // A unit that the ST does not enable is the CNC's own.
  expect(await plc.read(`${CONTROL}.override.state_r`)).toBe(900);
});

const FEEDING = program('', 'EdmSetVelocity(0, TRUE, 1.0);');

test('a stop holds the CNC, and the next run lets it go', async () => {
  const { cnc, plc } = await linked(FEEDING, OVERRIDING);
  await cnc.runtime.startJob(jobFile('G01 X900 F60\nM30\n'));
  await plc.sees('gpCh[0]^.bahn_state.active_feed_r', 900);
  await plc.close();
  await cnc.sees('gpCh[0]^.bahn_state.standstill_r', true);
  expect(await cnc.read(`${CONTROL}.ext_command_speed.command_w`)).toBe(0);
  expect(await cnc.read('gpCh[1]^.bahn_mc_control.feedhold.state_r')).toBe(true);
  await plcOf(FEEDING, `[[ads.device]]\ntcp = "127.0.0.1:${cnc.port}"\nhli = true\n${PATIENT}`);
  await cnc.sees('gpCh[0]^.bahn_state.active_feed_r', 900);
});

test('a lost link stops the ST, and all that follows a reconnect is the hold', async () => {
  const { cnc, proxy, plc } = await linked(FEEDING, OVERRIDING);
  await cnc.sees(`${CONTROL}.ext_command_speed.command_w`, 1000);
  proxy.cut();
  expect((await plc.ended).status).toBe('fault');
  await cnc.sees(`${CONTROL}.feedhold.state_r`, true);
  expect(await cnc.read(`${CONTROL}.ext_command_speed.command_w`)).toBe(0);
});

test('hli_members renames a member or does without it, and a job of our own is refused', async () => {
  const cncText = program(
    'lines : ARRAY[0..2] OF UDINT := [7, 8, 9];',
    `${CONTROL}.reset.enable_w := FALSE;`,
  );
  const keys =
    'hli_members = { "bahn_state.line_r" = "MAIN.lines[{channel}]", cnc_objects = false }';
  const { plc } = await linked(FEEDING, cncText, keys);
  expect(await plc.read('gpCh[2]^.bahn_state.line_r')).toBe(9);
  await plc.runtime.startJob(jobFile('M30\n'));
  expect((await plc.ended).status).toBe('fault');
  expect(plc.diagnostics()).toMatchObject([{ code: 'core-off' }]);
});
