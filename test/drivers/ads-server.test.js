import { expect, test } from 'vitest';
import { sourcesOf } from '../scan/harness.js';
import {
  adsServerToml,
  amsFrame,
  DIRECT,
  errorOf,
  rawAdsClient,
  stockClient,
  words,
} from './ads.js';
import { testWith, tshark } from './peers.js';
import { closed, plcOf, program, proxyTo, socketTo, until } from './rig.js';

const ST = `
TYPE Mode : (Rough := 1, Fine := 5); END_TYPE
TYPE Point : STRUCT x : LREAL; on : BOOL; END_STRUCT END_TYPE
TYPE Recipe : STRUCT
  number : SINT := -3; name : STRING(10) := 'ribs'; mode : Mode := Mode.Fine; wide : WSTRING(4) := "µm";
  points : ARRAY[1..2] OF Point := [(x := 1.5), (on := TRUE)]; grid : ARRAY[-1..0, 0..1] OF INT := [1, 2, 3, 4];
  big : LINT := -5; wait : TIME := T#2s; next : POINTER TO INT;
END_STRUCT END_TYPE
TYPE Bits : STRUCT a : BIT; b : BIT := TRUE; END_STRUCT END_TYPE
VAR_GLOBAL CONSTANT LIMIT_MM : INT := 9; END_VAR
VAR_GLOBAL lamp AT %QX0.3 : BOOL := TRUE; END_VAR
${program(
  `recipe : Recipe; setpoint : REAL; secret : INT := 77; count, twin : UDINT; timer : TON; bits : Bits;
   table : ARRAY[0..999] OF DINT; phase : (Idle, Busy); letter : CHAR := 'A'; alias : REFERENCE TO INT;`,
  'count := count + 1; twin := count; recipe.next := ADR(secret); alias REF= secret;',
)}`;
const WRITABLE = ['main.recipe', 'main.setpoint', 'main.table', 'gpCh[0]^.bahn_mc_control', 'lamp'];

async function served(settings = DIRECT) {
  const plc = await plcOf(ST, adsServerToml(...WRITABLE));
  const client = await stockClient(plc.port, settings);
  return { ...plc, client, valueOf: async (name) => (await client.readValue(name)).value };
}

test.each([
  ['directly', DIRECT],
  ['as to a router', {}],
])('the stock client connects %s, and reads and writes a whole structure', async (_, settings) => {
  const { client, valueOf, read } = await served(settings);
  expect(client.metaData.plcDeviceInfo.deviceName).toBe('Sinker');
  const recipe = await valueOf('MAIN.Recipe');
  const points = [
    { x: 1.5, on: false },
    { x: 0, on: true },
  ];
  const grid = [
    [1, 2],
    [3, 4],
  ];
  expect(recipe).toMatchObject({
    number: -3,
    name: 'ribs',
    wide: 'µm',
    points,
    grid,
    big: -5n,
    wait: 2000,
  });
  expect(recipe.mode).toMatchObject({ name: 'Fine', value: 5 });

  const changes = { name: 'slots', points: points.toReversed(), big: 2n ** 62n };
  await client.writeValue('main.recipe', { ...recipe, ...changes, mode: 'Rough', next: 12345 });
  expect(await read('main.recipe')).toMatchObject({ ...changes, mode: 1, next: recipe.next });
  await client.writeValue('main.recipe.grid[0,1]', -7);
  expect(await read('main.recipe.grid[0,1]')).toBe(-7);
  await client.disconnect();
});

test('a client browses, and can read each symbol that it finds', async () => {
  const { client, valueOf } = await served();
  const symbols = await client.getSymbols();
  expect(symbols['main.table']).toMatchObject({ type: 'ARRAY [0..999] OF DINT', size: 4000 });
  expect(symbols['main.secret'].flagsStr).toContain('ReadOnly');
  expect(symbols['main.setpoint'].flagsStr).not.toContain('ReadOnly');
  expect((await client.getDataTypes(true)).point.subItems.map(({ name }) => name)).toEqual([
    'x',
    'on',
  ]);
  const names = Object.keys(symbols);
  const values = Object.fromEntries(
    await Promise.all(names.map(async (n) => [n, await valueOf(n)])),
  );
  expect(values).toMatchObject({
    ...{ lamp: true, limit_mm: 9, generator: { amps: 10 }, 'main.timer': { Q: false } },
    ...{ 'main.bits': { a: false, b: true }, 'main.phase': { name: 'Idle' }, 'main.letter': 65 },
  });
  expect([await valueOf('main.alias'), await valueOf('main.recipe.next^')]).toEqual([77, 77]);
});

test('handles, names and sums work, and a sum comes from one cycle', async () => {
  const { client, read } = await served();
  const speed = 'gpCh[0]^.bahn_mc_control.ext_command_speed.command_w';
  await client.writeRawByPath(`HLI_Global_Variables.${speed}`, words(-40));
  expect(await client.readRawByPath(speed)).toEqual(words(-40));
  await client.writeValue('lamp', false);
  expect([await read(speed), await read('lamp')]).toEqual([-40, false]);

  const names = ['main.count', 'main.nothing', 'main.twin', 'main.table[3]'];
  const made = await client.createVariableHandleMulti(names);
  expect(made.map(({ errorCode }) => errorCode)).toEqual([0, 1808, 0, 0]);
  const [count, twin, element] = made.flatMap(({ handle }) => handle ?? []);
  expect(count).toMatchObject({ size: 4, dataType: 'UDINT' });
  const at = ({ handle }) => ({
    indexGroup: 0xf005,
    indexOffset: handle,
    size: 4,
    value: words(6),
  });
  const written = await client.writeRawMulti([count, element].map(at));
  expect(written.map(({ errorCode }) => errorCode)).toEqual([1796, 0]);
  for (let round = 0; round < 20; round++) {
    const [a, b, c] = await client.readRawMulti([count, element, twin].map(at));
    expect([a.value, b.value]).toEqual([c.value, words(6)]);
  }
  await client.deleteVariableHandleMulti([count]);
  expect(await errorOf(client.readRawByHandle(count))).toBe(1808);
  const [gone, kept] = await client.readRawMulti([count, element].map(at));
  expect([gone.errorCode, kept.value]).toEqual([1808, words(6)]);
});

test('refuses what is not writable, half a value, and control of the PLC', async () => {
  const { client, read, runtime } = await served();
  const { indexGroup, indexOffset } = await client.getSymbol('main.table');
  const write = (offset, bytes) =>
    errorOf(client.writeRaw(indexGroup, indexOffset + offset, bytes));
  expect(await errorOf(client.readValue('main.nothing'))).toBe(1808);
  expect(await errorOf(client.writeValue('main.secret', 1))).toBe(1796);
  expect(await errorOf(client.writeValue('main.recipe.next^', 1))).toBe(1796);
  expect(await errorOf(client.writeRawByPath('main.recipe.next', words(4)))).toBe(1796);
  expect(await errorOf(client.stopPlc())).toBe(1793);
  expect(await errorOf(client.readState({ adsPort: 852 }))).toBe(6);
  expect(await errorOf(client.readRaw(indexGroup, 0, 0xffffffff))).toBe(1795);
  expect(await write(2, words(1))).toBe(1797);
  expect(await write(3996, words(1, 1))).not.toBe(0);
  expect(await write(4, words(8, 9))).toBe(0);
  expect((await read('main.table')).filter(Boolean)).toEqual([8, 9]);
  await runtime.stop();
  expect(await write(0, words(1))).toBe(1810);
  await until(() => client.metaData.plcRuntimeState.adsStateStr === 'Stop');
});

test('subscriptions send changes or cycles, and are restored after an online change', async () => {
  const { client, runtime } = await served();
  const [changes, cycles] = [[], []];
  await client.subscribeValue('main.setpoint', ({ value }) => changes.push(value), 1);
  const cyclic = await client.subscribeValue('main.secret', (data) => cycles.push(data), 1, false);
  await until(() => cycles.length > 5);
  expect(Math.abs(cycles[0].timestamp - Date.now())).toBeLessThan(120_000);
  await cyclic.unsubscribe();
  await runtime.write({ 'main.setpoint': 2.5 });
  await until(() => changes.includes(2.5));
  expect(changes).toEqual([0, 2.5]);

  const handle = await client.createVariableHandle('main.secret');
  await runtime.change(
    sourcesOf(ST.replace('setpoint : REAL', 'first : LREAL := 9; setpoint : REAL')),
  );
  expect(await errorOf(client.readRawByHandle(handle))).toBe(1809);
  await runtime.write({ 'main.setpoint': 4 });
  await until(() => changes.includes(4));
  expect(new Set(changes)).toEqual(new Set([0, 2.5, 4]));
});

test('gives a 4-byte handle, and limits frames and subscriptions', async () => {
  const { port } = await served();
  const { ask } = await rawAdsClient(port);
  const name = Buffer.from('main.secret');
  const { data } = await ask(9, Buffer.concat([words(0xf003, 0, 4, name.length), name]));
  expect(data.readUInt32LE()).toBe(4);
  const handle = data.readUInt32LE(4);
  expect((await ask(2, words(0xf005, handle, 0xffffffff))).data).toEqual(
    Buffer.of(2, 0, 0, 0, 77, 0),
  );
  expect((await ask(9, words(0xf080, 1, 0xffffffff, 12, 0xf005, handle, 0xffffffff))).result).toBe(
    1797,
  );

  const greedy = await rawAdsClient(port);
  const subscribe = amsFrame(6, words(0xf008, 0, 1, 4, 0, 1e9, 0, 0, 0, 0));
  greedy.socket.write(Buffer.concat(Array(1030).fill(subscribe)));
  const results = [];
  while (results.length < 1030) {
    const { command, result } = await greedy.next();
    if (command === 6) results.push(result);
  }
  expect(results.filter((result) => result === 1814)).toHaveLength(6);
  greedy.socket.write(Buffer.concat([Buffer.of(0, 0), words(0x7fffffff)]));
  await closed(greedy.socket);
});

test('bears a reset in a frame and a client that never reads', async () => {
  const { port, client, valueOf } = await served();
  const { indexGroup, indexOffset } = await client.getSymbol('main.table');
  const write = amsFrame(3, words(indexGroup, indexOffset, 4, 1));
  const [reset, deaf] = await Promise.all([port, port].map(socketTo));
  reset.write(write.subarray(0, -1), () => reset.resetAndDestroy());
  // Its answers would come to 200 MB. The write behind them is never reached.
  const subscribe = amsFrame(6, words(indexGroup, indexOffset, 4000, 3, 0, 0, 0, 0, 0, 0));
  const flood = Array(50_000).fill(amsFrame(2, words(indexGroup, indexOffset, 4000)));
  deaf.write(Buffer.concat([subscribe, ...flood, write]));
  for (let round = 0; round < 200; round++) expect(await valueOf('main.table[0]')).toBe(0);
});

testWith(['tshark'], 'tshark decodes each ADS frame', async () => {
  const chunks = [];
  const { port } = await served();
  const proxy = await proxyTo(port, (bytes, fromClient) => void chunks.push({ bytes, fromClient }));
  const client = await stockClient(proxy.port, DIRECT);
  await client.writeValue('main.setpoint', 1);
  await client.readRawByPath('main.recipe');
  await errorOf(client.readValue('main.nothing'));
  await new Promise((resolve) => client.subscribeValue('main.secret', resolve));
  await client.disconnect();
  const { protocols, summaries, complaints } = await tshark(chunks, 48898);
  expect({ protocols, complaints }).toEqual({ protocols: ['AMS'], complaints: [] });
  for (const kind of ['Read Write Response', 'Write Response', 'Device Notification Request']) {
    expect(summaries.join()).toContain(`ADS ${kind}`);
  }
});
