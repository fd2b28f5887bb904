// The rules of the Modbus Organization's three documents, each under the number of its section.
import { describe, expect, test } from 'vitest';
import { frameGapMs, withCrc } from '../../drivers/modbus/serial.js';
import { ON_TCP, rtuFrame, serialEnd, serverToml, servingPlc, tcpFrame } from './modbus.js';
import { cable, testWith } from './peers.js';
import { closed, hex, inbox, PATIENT, planned, plcOf, program, tcpServer, until } from './rig.js';

const ST = program(
  `coils, inputs : ARRAY[0..1999] OF BOOL; holding, input : ARRAY[0..124] OF WORD;
   lastWord : WORD; lastBit : BOOL; link : DeviceState;`,
  '',
);
const MAP = [
  'coil = 0, variable = "main.coils", writable = true',
  'discrete = 0, variable = "main.inputs"',
  'holding = 0, variable = "main.holding", writable = true',
  'input = 0, variable = "main.input"',
  'holding = 65535, variable = "main.lastWord", writable = true',
  'coil = 65535, variable = "main.lastBit", writable = true',
];

const server = (way = ON_TCP) => servingPlc(ST, way, MAP);

const plain = (text) => text.replaceAll(' ', '');
const zeros = (bytes) => '00'.repeat(bytes);

async function expectReplies(ask, pairs) {
  for (const [request, reply] of pairs) expect(await ask(request), request).toBe(plain(reply));
}

/** Assignments to an array, from an index on. */
function valuesFrom(name, first, values) {
  return Object.fromEntries(values.map((value, at) => [`main.${name}[${first + at}]`, value]));
}
const bits = (text) => [...plain(text)].map((digit) => digit === '1');

/** A device that notes each whole frame. By default a read gets zeros, and a write its echo. */
async function polled(keys, answer = (reply, header) => tcpFrame(reply, header)) {
  const frames = [];
  const { port } = await tcpServer(async (socket) => {
    const take = inbox(socket);
    for (;;) {
      const header = await take(7);
      const request = await take(header.readUInt16BE(4) - 1);
      frames.push(Buffer.concat([header, request]).toString('hex'));
      const [code, count] = [request[0], request.readUInt16BE(3)];
      const bytes = code <= 2 ? Math.ceil(count / 8) : 2 * count;
      const reply = code <= 4 ? [code, bytes, ...Buffer.alloc(bytes)] : request.subarray(0, 5);
      socket.write(answer(Buffer.from(reply), { id: header.readUInt16BE(0), unit: header[6] }));
    }
  });
  const device = `[[modbus.device]]\ntcp = "127.0.0.1:${port}"\n${PATIENT}\non_loss = "hold"`;
  const text = ST.replace('lastWord', 'many : ARRAY[0..2000] OF BOOL; lastWord');
  return { frames, ...(await plcOf(text, `${device}\nstate = "main.link"\n${keys}`)) };
}
const READ_ONE = 'read = [{ holding = 4, variable = "main.lastWord" }]';

describe('Application Protocol V1.1b3', () => {
  test('6: the server gives the replies of the worked examples', async () => {
    const { ask, runtime, read } = await server();
    await runtime.write({
      ...valuesFrom('coils', 19, bits('10110011 11010110 101')),
      ...valuesFrom('inputs', 196, bits('00110101 11011011 101011')),
      ...valuesFrom('holding', 107, [555, 0, 100]),
      ...valuesFrom('holding', 3, [0xfe, 0xacd, 1, 3, 13, 255]),
      'main.input[8]': 10,
    });
    await expectReplies(ask, [
      ['01 0013 0013', '01 03 cd6b05'],
      ['02 00c4 0016', '02 03 acdb35'],
      ['03 006b 0003', '03 06 022b 0000 0064'],
      ['04 0008 0001', '04 02 000a'],
      ['05 00ac ff00', '05 00ac ff00'],
      ['06 0001 0003', '06 0001 0003'],
      ['0f 0013 000a 02 cd01', '0f 0013 000a'],
      ['10 0001 0002 04 000a 0102', '10 0001 0002'],
      ['17 0003 0006 000e 0003 06 00ff 00ff 00ff', '17 0c 00fe 0acd 0001 0003 000d 00ff'],
    ]);
    const { coils, holding } = await read('main');
    expect([...coils.slice(19, 29), coils[172]]).toEqual(bits('10110011 10 1'));
    expect([...holding.slice(1, 3), ...holding.slice(14, 17)]).toEqual([10, 258, 255, 255, 255]);
  });

  test('6: each function takes its greatest quantity, and neither one more nor 0', async () => {
    const { ask } = await server();
    await expectReplies(ask, [
      ['01 0000 07d0', `01 fa ${zeros(250)}`],
      ['02 0000 07d0', `02 fa ${zeros(250)}`],
      ['03 0000 007d', `03 fa ${zeros(250)}`],
      ['04 0000 007d', `04 fa ${zeros(250)}`],
      [`0f 0000 07b0 f6 ${zeros(246)}`, '0f 0000 07b0'],
      [`10 0000 007b f6 ${zeros(246)}`, '10 0000 007b'],
      [`17 0000 007d 0000 0079 f2 ${zeros(242)}`, `17 fa ${zeros(250)}`],
      ['01 0000 07d1', '81 03'],
      ['02 0000 07d1', '82 03'],
      ['03 0000 007e', '83 03'],
      ['04 0000 007e', '84 03'],
      [`0f 0000 07b1 f7 ${zeros(247)}`, '8f 03'],
      [`10 0000 007c f8 ${zeros(248)}`, '90 03'],
      ['17 0000 007e 0000 0001 02 0000', '97 03'],
      [`17 0000 0001 0000 007a f4 ${zeros(244)}`, '97 03'],
      ...[1, 2, 3, 4].map((code) => [`0${code} 0000 0000`, `8${code} 03`]),
      ['0f 0000 0000 00', '8f 03'],
      ['10 0000 0000 00', '90 03'],
      ['17 0000 0000 0000 0001 02 0000', '97 03'],
      ['17 0000 0001 0000 0000 00', '97 03'],
    ]);
  });

  test('6.11, 6.12 and 6.17: the byte count follows from the quantity', async () => {
    const { ask } = await server();
    await expectReplies(ask, [
      ['0f 0000 0008 02 ffff', '8f 03'],
      ['0f 0000 0009 01 ff', '8f 03'],
      ['10 0000 0002 02 0001', '90 03'],
      ['17 0000 0001 0000 0001 04 0001 0002', '97 03'],
      // The bits that fill the last byte are no coils.
      ['0f 0000 0003 01 ff', '0f 0000 0003'],
      ['01 0000 0008', '01 01 07'],
      ['01 0000 0002', '01 01 03'],
    ]);
  });

  test('6, state diagrams: the function is checked, then the values, then the addresses', async () => {
    const { ask } = await server();
    await expectReplies(ask, [
      ['00 8000 0000', '80 01'],
      ['41 8000 0000', 'c1 01'],
      ['03 8000 0000', '83 03'],
      ['03 8000 0001', '83 02'],
      ['05 8000 00ff', '85 03'],
      ['05 8000 ff00', '85 02'],
      ['0f 8000 0001 02 0000', '8f 03'],
      ['10 8000 0001 01 00', '90 03'],
      ['17 8000 0001 0000 0001 01 00', '97 03'],
      // A wrong address for the read keeps the write from being made.
      ['17 8000 0001 0000 0001 02 0009', '97 02'],
      ['03 0000 0001', '03 02 0000'],
    ]);
  });

  test('4.4 and 7: 65535 is the last address, and no range goes round to 0', async () => {
    const { ask } = await server();
    await expectReplies(ask, [
      ['06 ffff 0007', '06 ffff 0007'],
      ['03 ffff 0002', '83 02'],
      ['01 ffff 0002', '81 02'],
      ['10 ffff 0002 04 0001 0001', '90 02'],
      ['0f ffff 0002 01 03', '8f 02'],
      ['03 ffff 0001', '03 02 0007'],
      ['03 0000 0001', '03 02 0000'],
    ]);
    const beyond = serverToml(ON_TCP, 'holding = 65412, variable = "main.holding"');
    expect((await planned(ST, beyond)).diagnostics).toMatchObject([{ code: 'bad-mapping' }]);
  });

  test('7: exception 3 is for a request whose implied length is wrong', async () => {
    const { ask } = await server();
    await expectReplies(ask, [
      ['03 0000 00', '83 03'],
      ['06 0000 0001 00', '86 03'],
      ['10 0000 0001 02 00', '90 03'],
      ['17 0000 0001', '97 03'],
    ]);
  });

  test('6: the client asks for no more than the greatest quantities', async () => {
    const { frames } = await polled(`read = [{ discrete = 0, variable = "main.many" }]
      write = [{ holding = 0, variable = "main.holding" }, { coil = 0, variable = "main.coils" }]`);
    await until(() => frames.length >= 8);
    expect(frames.slice(2, 8).map((frame) => frame.slice(14, 26))).toEqual(
      [
        ...['10 0000 007b f6', '10 007b 0002 04', '0f 0000 07b0 f6', '0f 07b0 0020 04'],
        ...['02 0000 07d0', '02 07d0 0001'],
      ].map(plain),
    );
  });
});

describe('Messaging on TCP/IP V1.0b', () => {
  test('3.1.3: the server copies the ids, and counts the unit id in the length', async () => {
    const { socket } = await server();
    const take = inbox(socket);
    socket.write(hex('1501 0000 0006 ff 03 0004 0001  ffff 0000 0002 00 07'));
    expect(await take(11)).toEqual(hex('1501 0000 0005 ff 03 02 0000'));
    expect(await take(9)).toEqual(hex('ffff 0000 0003 00 87 01'));
    socket.write(hex('0001 0000 0001 01'));
    await closed(socket);
  });

  test('4.4.1.2: the client makes the header of the example, with a new id each time', async () => {
    const { frames } = await polled(`unit = 255\n${READ_ONE}`);
    await until(() => frames.length >= 5);
    for (const frame of frames) expect(frame.slice(4)).toBe(plain('0000 0006 ff 03 0004 0001'));
    expect(new Set(frames).size).toBe(frames.length);
  });

  test.each([
    [255, 1, true],
    [0, 0, true],
    [0, 255, true],
    [1, 255, true],
    [7, 8, false],
  ])('4.4.1.3: for unit %i, a reply from unit %i counts: %s', async (asked, unit, counts) => {
    const answer = (reply, { id }) => tcpFrame(reply, { id, unit });
    const { frames, read } = await polled(`unit = ${asked}\nheartbeat = 0\n${READ_ONE}`, answer);
    await until(() => frames.length >= 8);
    expect(await read('main.link.Connected')).toBe(counts);
  });

  test.each([
    ['another function', '04 02 0001'],
    ['the exception of another function', '84 02'],
    ['a byte too many', '03 02 0001 00'],
    ['no data', '03'],
  ])('4.4.1.3: a reply with %s is an error', async (_, reply) => {
    const { sees, read } = await polled(READ_ONE, (_, header) => tcpFrame(hex(reply), header));
    await until(() => read('main.link.Errors'));
    await sees('main.link.Connected', false);
    expect(await read('main.lastWord')).toBe(0);
  });
});

describe('Serial Line V1.02', () => {
  /** A character takes 11 bits, so at 300 baud 3.5 of them take 128.3 ms. */
  const [SLOW, SILENCE_MS] = ['baud = 300', 128];

  async function onLine(keys = '') {
    const { ends } = await cable();
    const plc = await server(`serial = "${ends[0]}"\n${keys}`);
    const port = await serialEnd(ends[1]);
    return { ...plc, take: inbox(port), send: (frame) => port.write(rtuFrame(hex(frame))) };
  }

  test('2.2: a device has an address from 1 to 247', async () => {
    for (const unit of [0, 1, 247, 248]) {
      const way = `serial = "/dev/ttyUSB0"\nunit = ${unit}`;
      for (const toml of [serverToml(way, ...MAP), `[[modbus.device]]\n${way}\n${READ_ONE}`]) {
        expect(Boolean((await planned(ST, toml)).drivers), toml).toBe(unit === 1 || unit === 247);
      }
    }
  });

  testWith(
    ['socat'],
    '2.1: a broadcast is carried out, and gets no reply of any kind',
    async () => {
      const { send, take } = await onLine();
      ['00 06 0000 0004', '00 06 8000 0004', '00 03 0000 0001', '01 03 0000 0001'].forEach(send);
      expect(await take(7)).toEqual(rtuFrame(hex('01 03 02 0004')));
    },
  );

  testWith(['socat'], '2.4.2: a sound frame with a wrong request gets an exception', async () => {
    const { send, take, read } = await onLine();
    for (const [request, reply] of [
      ['01 2b 0e 01 00', '01 ab 01'],
      ['01 03 0000', '01 83 03'],
      ['01 06 0000 0001 07', '01 86 03'],
      ['01 10 0000 0002 04 0001', '01 90 03'],
      ['01 10 0000 0001 02 0001 0002', '01 90 03'],
    ]) {
      send(request);
      expect(await take(5), request).toEqual(rtuFrame(hex(reply)));
    }
    expect(await read('main.holding[0]')).toBe(0);
  });

  testWith(['socat'], '2.5.1: the longest request and reply have 255 bytes', async () => {
    const { send, take } = await onLine();
    send(`01 17 0000 007d 0000 0079 f2 ${'01'.repeat(242)}`);
    expect(await take(255)).toEqual(rtuFrame(hex(`01 17 fa ${'01'.repeat(242)} ${zeros(8)}`)));
  });

  test('2.5.1.1: the silence is 3.5 characters, and 1.75 ms above 19200 baud', () => {
    // A timer may be 1 ms early.
    const leastMs = (baud) => frameGapMs({ baud, parity: 'even', stopBits: 1 }) - 1;
    for (const baud of [300, 9600, 19200]) expect(leastMs(baud)).toBeGreaterThan(38_500 / baud);
    expect(leastMs(115_200)).toBeGreaterThan(1.75);
  });

  testWith(['socat'], '2.5.1.1: the server keeps that silence before a reply', async () => {
    const { send, take } = await onLine(SLOW);
    const sentAt = performance.now();
    send('01 03 0000 0001');
    await take(7);
    expect(performance.now() - sentAt).toBeGreaterThan(SILENCE_MS);
  });

  testWith(
    ['socat'],
    '2.4.1 and 2.5.1.1: the client waits for its unit, then for silence',
    async () => {
      const { ends } = await cable();
      const port = await serialEnd(ends[1]);
      const take = inbox(port);
      const toml = `[[modbus.device]]\nserial = "${ends[0]}"\n${SLOW}\n${PATIENT}\n${READ_ONE}`;
      const starting = plcOf(ST, toml);
      const reply = rtuFrame(hex('01 03 02 0005'));
      expect(await take(8)).toEqual(rtuFrame(hex('01 03 0004 0001')));
      const sentAt = performance.now();
      port.write(Buffer.concat([rtuFrame(hex('02 03 02 0009')), reply]));
      await take(8);
      expect(performance.now() - sentAt).toBeGreaterThan(SILENCE_MS);
      const { read, close } = await starting;
      expect(await read('main.lastWord')).toBe(5);
      port.on('data', () => port.write(reply)).write(reply);
      await close();
    },
  );

  test('6.2.2: the CRC of the example, with its low byte first', () => {
    expect(withCrc(hex('02 07'))).toEqual(hex('02 07 41 12'));
  });
});
