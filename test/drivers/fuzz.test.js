// Seeded fuzzing of our own parsers: right requests with some bytes changed, dropped or added.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RtuFrames } from '../../drivers/modbus/server/rtu-frames.js';
import { adsServerToml, amsFrame, DIRECT, rawAdsClient, stockClient, words } from './ads.js';
import { ON_TCP, rawClient, rtuFrame, serverToml, tcpFrame } from './modbus.js';
import { closed, hex, plcOf, program, socketTo } from './rig.js';

const SEED = 20_240_601;

const byte = fc.oneof(fc.integer({ min: 0, max: 255 }), fc.constantFrom(0, 1, 2, 4, 8, 255));
const edit = fc.record({ at: fc.nat(400), drop: fc.constantFrom(1, 1, 1, 1, 0, 2), byte });

function mutantsOf(originals, count) {
  const mutant = fc.tuple(fc.constantFrom(...originals), fc.array(edit, { maxLength: 3 }));
  return fc.sample(mutant, { seed: SEED, numRuns: count }).map(([original, edits]) => {
    const bytes = [...original];
    for (const { at, drop, byte } of edits) bytes.splice(at % bytes.length, drop, byte);
    return Buffer.from(bytes);
  });
}

const REQUESTS = [
  ...['01 0000 0010', '03 0000 000a', '05 0003 ff00', '06 0002 1234', '0f 0001 000a 02 5502'],
  ...['10 0005 0003 06 000100020003', '17 0000 0002 0006 0002 04 aaaabbbb'],
].map(hex);

/** What the specification has a request write: the table, the first address and the values. */
function askedOf(request) {
  const word = (at) => (request.length >= at + 2 ? request.readUInt16BE(at) : NaN);
  const wordsFrom = (at, count) => Array.from({ length: count }, (_, n) => word(at + 2 * n));
  const hasData = (at, bytes) =>
    bytes > 0 && request[at] === bytes && request.length === at + 1 + bytes;
  const [code] = request;
  if (code === 5 && request.length === 5 && [0, 0xff00].includes(word(3)))
    return ['coils', word(1), [word(3) > 0]];
  if (code === 6 && request.length === 5) return ['words', word(1), [word(3)]];
  if (code === 15 && hasData(5, Math.ceil(word(3) / 8))) {
    const bitAt = (_, n) => Boolean(request[6 + (n >> 3)] & (1 << (n % 8)));
    return ['coils', word(1), Array.from({ length: word(3) }, bitAt)];
  }
  if (code === 16 && hasData(5, 2 * word(3))) return ['words', word(1), wordsFrom(6, word(3))];
  const isReadable = word(3) > 0 && word(1) + word(3) <= 12;
  if (code === 23 && hasData(9, 2 * word(7)) && isReadable)
    return ['words', word(5), wordsFrom(10, word(7))];
  return undefined;
}

async function modbusServer() {
  const plc = await plcOf(
    program(
      'words : ARRAY[0..7] OF UINT; fixed : ARRAY[0..3] OF UINT; coils : ARRAY[0..15] OF BOOL;',
      '',
    ),
    serverToml(
      ON_TCP,
      'holding = 0, variable = "main.words", writable = true',
      'holding = 8, variable = "main.fixed"',
      'coil = 0, variable = "main.coils", writable = true',
    ),
  );
  const model = await plc.read('main');
  /** Returns whether the request is a write that must be accepted. */
  function apply(request) {
    const [table, first, values] = askedOf(request) ?? [];
    if (!table || first + values.length > model[table].length) return false;
    model[table].splice(first, values.length, ...values);
    return true;
  }
  return { ...plc, model, apply };
}

test('the Modbus server answers each mutant, and writes exactly what was asked for', async () => {
  const { port, read, model, apply } = await modbusServer();
  const { socket, next } = await rawClient(port);
  const requests = mutantsOf(REQUESTS, 3000);
  socket.write(Buffer.concat(requests.map((request, id) => tcpFrame(request, { id }))));
  let accepted = 0;
  for (const [id, request] of requests.entries()) {
    const answer = await next();
    const [code, exception] = hex(answer.reply);
    expect([answer.id, code & 0x7f]).toEqual([id, request[0] & 0x7f]);
    if (code & 0x80) expect([1, 2, 3]).toContain(exception);
    const wrote = [5, 6, 15, 16, 23].includes(code);
    expect(wrote, request.toString('hex')).toBe(apply(request));
    accepted += Number(wrote);
  }
  expect(accepted).toBeGreaterThan(500);
  expect(await read('main')).toEqual(model);
});

test('the Modbus server writes nothing from a stream whose headers are damaged', async () => {
  const { port, read, model, apply } = await modbusServer();
  const pairs = REQUESTS.map((request, at) => [request, REQUESTS.at(at - 1)]);
  for (const stream of mutantsOf(
    pairs.map((pair) => Buffer.concat(pair.map((each) => tcpFrame(each)))),
    200,
  )) {
    let rest = stream;
    while (rest.length > 7 && rest.readUInt16BE(4) > 1 && rest.length >= 6 + rest.readUInt16BE(4)) {
      const end = 6 + rest.readUInt16BE(4);
      if (rest.readUInt16BE(2) === 0) apply(rest.subarray(7, end));
      rest = rest.subarray(end);
    }
    await closed((await socketTo(port)).end(stream));
    expect(await read('main'), stream.toString('hex')).toEqual(model);
  }
});

test('on a serial line, each sound request is found and no damaged one', () => {
  const frames = REQUESTS.map((request) => rtuFrame(Buffer.from([1, ...request])));
  const sound = new Set(frames.map((frame) => frame.toString('hex')));
  const cuts = fc.sample(fc.nat(12), { seed: SEED, numRuns: 3000 });
  const finder = new RtuFrames();
  for (const [at, frame] of mutantsOf(frames, cuts.length).entries()) {
    const chunks = [frame.subarray(0, cuts[at]), frame.subarray(cuts[at])];
    const found = chunks
      .flatMap((chunk) => finder.take(chunk))
      .map((each) => rtuFrame(each).toString('hex'));
    if (sound.has(frame.toString('hex'))) expect(found).toContain(frame.toString('hex'));
    // One run of bytes in 65,536 has a right CRC. It must not pass for a write to this unit.
    for (const each of found.filter((text) => /^0[01](05|06|0f|10|17)/.test(text)))
      expect(sound).toContain(each);
  }
});

test('on a serial line, a request inside the data of another frame is not taken', () => {
  const inner = rtuFrame(hex('01 06 0000 0001'));
  const reply = rtuFrame(Buffer.concat([hex('02 03 08'), inner]));
  const damaged = Buffer.concat([hex('01 10 0000 0004 08'), inner, hex('0000')]);
  expect([reply, damaged].flatMap((frame) => new RtuFrames().take(frame))).toEqual([]);
});

test('the ADS server answers each mutant, and changes a variable only for a write to it', async () => {
  const text = program('before : DINT := 1; open : DINT; after : DINT := 2; text : STRING(7);', '');
  const { port, read } = await plcOf(text, adsServerToml('main.open'));
  const { indexGroup, indexOffset } = await (
    await stockClient(port, DIRECT)
  ).getSymbol('main.open');
  const place = [indexGroup, indexOffset];
  const named = (group, name) =>
    Buffer.concat([words(group, 0, 0xffffffff, name.length), Buffer.from(name)]);
  const requests = [
    [2, words(...place, 4)],
    [2, words(0xf00f, 0, 24)],
    [3, words(...place, 4, 0x11111111)],
    [3, words(0xf005, 1, 4, 0x22222222)],
    [6, words(...place, 4, 4, 0, 1e8, 0, 0, 0, 0)],
    [7, words(3)],
    ...[0xf003, 0xf004, 0xf009].map((group) => [9, named(group, 'gpCh[0]^.bahn_state')]),
    [9, named(0xf011, 'ARRAY [0..5] OF HLI_COORDINATE')],
    [9, words(0xf080, 2, 16, 24, ...place, 4, 0xf005, 1, 4)],
    [9, words(0xf081, 1, 4, 16, ...place, 4, 0x33333333)],
    [9, Buffer.concat([words(0xf082, 1, 99, 25), named(0xf003, 'main.text')])],
  ].map(([command, data]) => Buffer.from([command, ...data]));

  const { socket, next, ask } = await rawAdsClient(port);
  await ask(9, named(0xf003, 'main.open'));
  const mutants = mutantsOf(requests, 3000);
  socket.write(
    Buffer.concat(
      mutants.map((each, invokeId) => amsFrame(each[0], each.subarray(1), { invokeId })),
    ),
  );
  let open = 0;
  for (const [invokeId, mutant] of mutants.entries()) {
    let answer = await next();
    while (answer.command === 8 && answer.invokeId !== invokeId) answer = await next();
    // 1799 stands for an exception that the server did not expect.
    expect(answer.result, mutant.toString('hex')).not.toBe(1799);
    expect(answer.invokeId).toBe(invokeId);
    if (answer.result !== 0) continue;
    if (mutant[0] === 3 && mutant.readUInt32LE(1) !== 0xf006) open = mutant.readInt32LE(13);
    const isSumWrite = mutant[0] === 9 && mutant.readUInt32LE(1) === 0xf081;
    if (isSumWrite && answer.data.equals(words(4, 0))) open = mutant.readInt32LE(29);
  }
  expect(open).not.toBe(0);
  expect(await read('main')).toEqual({ before: 1, open, after: 2, text: '' });

  const frames = requests.map((each) => amsFrame(each[0], each.subarray(1)));
  for (const stream of mutantsOf(frames, 200)) await closed((await socketTo(port)).end(stream));
  expect(await read('main')).toMatchObject({ before: 1, after: 2, text: '' });
});
