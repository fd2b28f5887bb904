import { describe, expect, test } from 'vitest';
import { sourcesOf } from '../scan/harness.js';
import {
  ON_TCP,
  rawClient,
  rtuFrame,
  serialEnd,
  serverToml,
  servingPlc,
  tcpFrame,
} from './modbus.js';
import { cable, mbpoll, testWith, tshark } from './peers.js';
import { closed, hex, inbox, plcOf, program, proxyTo, socketTo, until } from './rig.js';

const VARIABLES = `
  small : INT := -2; wide : DINT := 16#01020304; volts : REAL := 1.5; fixed : UINT := 7;
  flags : ARRAY[1..10] OF BOOL := [TRUE, FALSE, TRUE, 6(FALSE), TRUE]; ready : BOOL := TRUE;
  level : USINT; label : STRING(5) := 'EDM'; tenths : LREAL := 12.34; twins : ARRAY[0..1] OF UDINT;
  many : ARRAY[0..124] OF WORD; nowhere : POINTER TO INT;`;
const ST = program(VARIABLES, 'twins[0] := twins[0] + 16#10001; twins[1] := twins[0];');
const MAP = [
  'holding = 0, variable = "main.small", writable = true',
  'holding = 1, variable = "main.wide", writable = true',
  'holding = 3, variable = "main.volts", writable = true',
  'holding = 5, variable = "main.fixed"',
  'holding = 10, variable = "main.level", writable = true',
  'holding = 11, variable = "main.label", writable = true',
  'holding = 14, variable = "main.tenths", type = "INT", scale = 0.1, offset = 2, writable = true',
  'holding = 20, variable = "main.flags", bit = 8, writable = true',
  'holding = 30, variable = "main.nowhere^", writable = true',
  'holding = 100, variable = "main.many", writable = true',
  'input = 0, variable = "main.twins"',
  ...['ABCD', 'CDAB', 'BADC', 'DCBA'].map(
    (order, at) => `input = ${10 + 2 * at}, variable = "main.wide", order = "${order}"`,
  ),
  'coil = 0, variable = "main.flags", writable = true',
  'discrete = 4, variable = "main.ready"',
];

const served = (way = ON_TCP) => servingPlc(ST, way, MAP);

async function tryWithMbpoll(plc, options, target) {
  const poll = (args, ...values) => mbpoll(...options, ...args.split(' '), target, ...values);
  expect(await poll('-t 4:int -B -r 1')).toEqual([0x01020304]);
  expect(await poll('-t 4:float -B -r 3')).toEqual([1.5]);
  expect(await poll('-t 3:int -r 12')).toEqual([0x01020304]);
  expect(await poll('-t 0 -r 0 -c 10')).toEqual([1, 0, 1, 0, 0, 0, 0, 0, 0, 1]);
  expect(await poll('-t 1 -r 4')).toEqual([1]);
  await poll('-t 4 -r 0', '300');
  await poll('-t 4:float -B -r 3', '42.25');
  await poll('-t 0 -r 0', '0');
  await poll('-t 0 -r 3', '1', '1');
  const { values } = await plc.runtime.snapshot(['main.small', 'main.volts', 'main.flags']);
  expect(values).toEqual([300, 42.25, [0, 0, 1, 1, 1, 0, 0, 0, 0, 1].map(Boolean)]);
  await expect(poll('-t 4 -r 5', '1')).rejects.toThrow('Illegal data address');
}

describe('over TCP', () => {
  testWith(['mbpoll'], 'mbpoll reads and writes all four tables', async () => {
    const plc = await served();
    await tryWithMbpoll(plc, ['-m', 'tcp', '-a', '77', '-p', String(plc.port)], '127.0.0.1');
  });

  test('lays out byte orders, strings, scaled values and bits', async () => {
    const { ask, read } = await served();
    expect(await ask('04 000a 0008')).toBe(
      '0410' + '01020304' + '03040102' + '02010403' + '04030201',
    );
    // "EDM", and (12.34 - 2) / 0.1 = 103.
    expect(await ask('03 000b 0004')).toBe('0308' + '45444d000000' + '0067');
    expect(await ask('03 0014 0002')).toBe('0304' + '0500' + '0002');
    await ask('06 000e ffec');
    await ask('10 000b 0001 02 4f4b');
    await ask('06 0015 0001');
    expect(await read('main.tenths')).toBe(0);
    expect(await read('main.label')).toBe('OK');
    expect((await read('main.flags')).slice(7)).toEqual([false, true, false]);
  });

  test('function 23 writes first, and a read shows the write before it', async () => {
    const { ask } = await served();
    expect(await ask('17 0000 0003 0001 0002 04 0a0b0c0d')).toBe('1706fffe0a0b0c0d');
    for (let value = 0x10; value < 0x30; value++) {
      await ask(`06 0000 00${value.toString(16)}`);
      expect(await ask('03 0000 0001')).toBe(`030200${value.toString(16)}`);
    }
  });

  test('gives each wrong request its exception, and writes nothing', async () => {
    const { ask, runtime } = await served();
    const names = ['small', 'wide', 'volts', 'level', 'label', 'flags', 'many'].map(
      (n) => `main.${n}`,
    );
    const before = (await runtime.snapshot(names)).values;
    const cases = {
      1: ['07', '16 0000 00ff 0000', '2b 0e 01 00'],
      2: [
        ...['03 0005 0002', '03 ffff 0002', '02 0000 0001', '06 0005 0001', '05 000a ff00'],
        '10 0003 0003 06 000000000000',
        // Either half of a DINT.
        ...['06 0001 0000', '06 0002 0000', '10 0000 0002 04 00000000'],
        '17 0006 0001 0000 0001 02 0000',
      ],
      3: [
        ...['03 0000 0000', '03 0064 007e', '01 0000 07d1', '03 0000', '03 0000 0001 00'],
        ...['05 0000 0001', '10 0000 0000 00', '10 0000 0001 04 00000000', '10 0000 0001 02 00'],
        `10 0064 007c f8 ${'01'.repeat(248)}`,
        `0f 0000 07b1 f7 ${'ff'.repeat(247)}`,
        `17 0000 0001 0064 007a f4 ${'01'.repeat(244)}`,
        '0f 0000 0009 01 ff',
        // 256 in a USINT, and six characters in a STRING(5).
        ...['06 000a 0100', '10 000a 0004 08 0001 414141414141'],
      ],
      4: ['03 001e 0001', '06 001e 0001'],
    };
    for (const [exception, requests] of Object.entries(cases)) {
      for (const request of requests) {
        const expected = Buffer.of(hex(request)[0] | 0x80, Number(exception)).toString('hex');
        expect(await ask(request), request).toBe(expected);
      }
    }
    expect((await runtime.snapshot(names)).values).toEqual(before);
    expect(await ask('03 0064 007d')).toBe(`03fa${'00'.repeat(250)}`);
  });

  test('answers split and joined frames in order, and none with a wrong protocol id', async () => {
    const { socket, next } = await served();
    const stream = Buffer.concat([
      tcpFrame(hex('06 0000 0009'), { id: 1, unit: 0 }),
      tcpFrame(hex('06 0000 0666'), { id: 2, protocol: 1 }),
      tcpFrame(hex('03 0000 0001'), { id: 3, unit: 255 }),
    ]);
    const expected = [
      { id: 1, unit: 0, reply: '0600000009' },
      { id: 3, unit: 255, reply: '03020009' },
    ];
    for (const byte of stream)
      await new Promise((sent) => socket.write(Buffer.of(byte), () => setTimeout(sent)));
    expect([await next(), await next()]).toEqual(expected);
    socket.end(stream);
    expect([await next(), await next()]).toEqual(expected);
  });

  test('never tears a value, with many clients at once', async () => {
    const { port } = await served();
    const clients = await Promise.all(Array.from({ length: 40 }, () => rawClient(port)));
    const seen = new Set();
    await Promise.all(
      clients.map(async ({ ask }) => {
        while (seen.size < 50) seen.add((await ask('04 0000 0004')).slice(4));
      }),
    );
    for (const words of seen) expect(words).toBe(words.slice(0, 4).repeat(4));
  });

  test('bears a reset in a frame, an impossible length and a client that never reads', async () => {
    const { port, ask, read } = await served();
    const [reset, wild, deaf] = await Promise.all([port, port, port].map(socketTo));
    reset.write(tcpFrame(hex('06 0000 0001')).subarray(0, -1), () => reset.resetAndDestroy());
    wild.write(hex('0001 0000 ffff 01 03'));
    await closed(wild);
    // Its answers would come to 100 MB. The write behind them is never reached.
    const flood = Array(400_000).fill(tcpFrame(hex('03 0064 007d')));
    deaf.write(Buffer.concat([...flood, tcpFrame(hex('06 0000 0002'))]));
    for (let round = 0; round < 200; round++) expect(await ask('03 0005 0001')).toBe('03020007');
    expect(await read('main.small')).toBe(-2);
  });

  test('turns away the connection beyond the limit', async () => {
    const { port, ask } = await served(`${ON_TCP}\nmax_connections = 1`);
    await ask('03 0005 0001');
    await closed(await socketTo(port));
    expect(await ask('03 0005 0001')).toBe('03020007');
  });

  test('clips with a warning, follows an online change, and takes no write once stopped', async () => {
    const { ask, runtime, diagnostics } = await served();
    await runtime.write({ 'main.tenths': 1e6 });
    await until(async () => (await ask('03 000e 0001')) === '03027fff');
    expect(diagnostics()).toMatchObject([{ code: 'value-clipped', line: 10 }]);
    const retyped = await runtime.change(
      sourcesOf(ST.replace('volts : REAL := 1.5', 'volts : DINT')),
    );
    expect(retyped).toMatchObject([{ code: 'change-refused' }]);
    expect(
      await runtime.change(sourcesOf(ST.replace('small :', 'first : LREAL; small :'))),
    ).toEqual([]);
    expect(await ask('17 0000 0003 0000 0001 02 0005')).toBe('1706000501020304');
    await runtime.stop();
    expect(await ask('06 0000 0001')).toBe('8604');
  });

  test('an LREAL beyond the range of a REAL goes out as the nearest REAL', async () => {
    const map = serverToml(ON_TCP, 'input = 0, variable = "main.far", type = "REAL"');
    const { port } = await plcOf(program('far : LREAL := -1.0E300;', ''), map);
    expect(await (await rawClient(port)).ask('04 0000 0002')).toBe('0404ff7fffff');
  });

  testWith(['tshark'], 'tshark decodes each Modbus reply', async () => {
    const chunks = [];
    const proxy = await proxyTo(
      (await served()).port,
      (bytes, fromClient) => void chunks.push({ bytes, fromClient }),
    );
    const { ask } = await rawClient(proxy.port);
    const requests = [
      '01 0000 000a',
      '02 0004 0001',
      '03 0000 0006',
      '04 0000 0004',
      '05 0000 ff00',
    ];
    requests.push('06 0000 0001', '0f 0000 000a 02 ff03', '10 0001 0002 04 00000001');
    for (const request of [...requests, '17 0000 0001 0000 0001 02 0005']) await ask(request);
    const { protocols, summaries, complaints } = await tshark(chunks, 502);
    expect({ protocols, complaints }).toEqual({ protocols: ['Modbus/TCP'], complaints: [] });
    expect(summaries.filter((line) => line.includes('Response'))).toHaveLength(9);
  });
});

describe('on a serial line', () => {
  testWith(
    ['mbpoll', 'socat'],
    'mbpoll reads and writes, also after an unplugged adapter',
    async () => {
      const { ends, unplug, plugIn } = await cable();
      const plc = await served(`serial = "${ends[0]}"\nunit = 9`);
      await unplug();
      await plugIn();
      await until(() => plc.logs.length === 2);
      await tryWithMbpoll(plc, ['-m', 'rtu', '-a', '9', '-P', 'none'], ends[1]);
    },
  );

  testWith(['socat'], 'ignores a wrong CRC and other units, and answers no broadcast', async () => {
    const { ends } = await cable();
    const { read } = await served(`serial = "${ends[0]}"`);
    const port = await serialEnd(ends[1]);
    const take = inbox(port);
    const probe = rtuFrame(hex('01 03 0000 0001'));
    const answered = async (value) => {
      // A probe that arrives glued to damaged bytes is lost with them, as it is on a real line.
      const timer = setInterval(() => port.write(probe), 500);
      expect(await take(7).finally(() => clearInterval(timer))).toEqual(
        rtuFrame(hex(`01 03 02 ${value}`)),
      );
    };
    port.write(Buffer.concat([rtuFrame(hex('02 06 0000 0005')), rtuFrame(hex('02 03 02 0001'))]));
    port.write(Buffer.concat([rtuFrame(hex('00 06 0000 0004')), probe]));
    await answered('0004');
    const damaged = rtuFrame(hex('01 06 0000 0007'));
    damaged[5] ^= 1;
    port.write(damaged);
    await answered('0004');
    expect(await read('main.small')).toBe(4);
  });
});
