// The server's answer to each request, from the Modbus specification.
//
// modbus-serial has servers too, but they are not used. Its RTU server does not check the CRC, so
// it stores a corrupted write, and it takes 33 ms a request. Its TCP server acknowledges a write
// that partly failed, serves illegal quantities and takes 1.2 ms a request.
import type { ByteSnapshot, ModbusTable } from '../../../runtime/index.js';
import {
  Exception,
  EXCEPTION_FLAG,
  FunctionCode,
  holdsBits,
  mostRead,
  mostWritten,
  packBits,
  unpackBits,
} from '../protocol.js';
import { type Range, Refusal, type Registers } from './registers.js';

type Reply = Buffer | Promise<Buffer>;
/** A request and its reply begin with the function code. */
type Handler = (request: Buffer, registers: Registers) => Reply;

const COIL_ON = 0xff00;
const MOST_WRITTEN_WITH_READ = 121;

function requireValue(condition: boolean): void {
  if (!condition) throw new Refusal(Exception.value);
}

/** The address and the quantity that stand at `at`. */
function spanAt(request: Buffer, at: number, most: number): [first: number, count: number] {
  requireValue(request.length >= at + 4);
  const count = request.readUInt16BE(at + 2);
  requireValue(count >= 1 && count <= most);
  return [request.readUInt16BE(at), count];
}

/** The data behind the byte count at `at`, which must end the request. */
function dataAt(request: Buffer, at: number, length: number): Buffer {
  requireValue(request[at] === length && request.length === at + 1 + length);
  return request.subarray(at + 1);
}

function withByteCount(request: Buffer, data: Buffer): Buffer {
  const reply = Buffer.allocUnsafe(2 + data.length);
  reply[0] = request.readUInt8(0);
  reply[1] = data.length;
  reply.set(data, 2);
  return reply;
}

function read(table: ModbusTable): Handler {
  return (request, registers) => {
    requireValue(request.length === 5);
    const range = registers.range(table, ...spanAt(request, 1, mostRead(table)));
    const reply = (snapshot: ByteSnapshot) => {
      const words = registers.read(range, snapshot);
      return withByteCount(request, holdsBits(table) ? packBits(words) : words);
    };
    const snapshot = registers.snapshot();
    return snapshot instanceof Promise ? snapshot.then(reply) : reply(snapshot);
  };
}

async function writeAndEcho(request: Buffer, registers: Registers, range: Range, words: Buffer) {
  await registers.write(range, words);
  return request.subarray(0, 5);
}

function writeOne(table: ModbusTable): Handler {
  return (request, registers) => {
    requireValue(request.length === 5);
    const value = request.readUInt16BE(3);
    if (holdsBits(table)) requireValue(value === 0 || value === COIL_ON);
    const range = registers.range(table, request.readUInt16BE(1), 1);
    return writeAndEcho(request, registers, range, request.subarray(3));
  };
}

function writeMany(table: ModbusTable): Handler {
  return (request, registers) => {
    const [first, count] = spanAt(request, 1, mostWritten(table));
    const words = holdsBits(table)
      ? unpackBits(dataAt(request, 5, Math.ceil(count / 8)), count)
      : dataAt(request, 5, 2 * count);
    return writeAndEcho(request, registers, registers.range(table, first, count), words);
  };
}

/** The write comes first, and the read shows it. */
async function readAndWrite(request: Buffer, registers: Registers): Promise<Buffer> {
  const readSpan = spanAt(request, 1, mostRead('holding'));
  const [first, count] = spanAt(request, 5, MOST_WRITTEN_WITH_READ);
  const words = dataAt(request, 9, 2 * count);
  const readRange = registers.range('holding', ...readSpan);
  const after = await registers.write(registers.range('holding', first, count), words);
  return withByteCount(request, registers.read(readRange, after));
}

const HANDLERS = new Map<number, Handler>([
  [FunctionCode.readCoils, read('coil')],
  [FunctionCode.readDiscreteInputs, read('discrete')],
  [FunctionCode.readHoldingRegisters, read('holding')],
  [FunctionCode.readInputRegisters, read('input')],
  [FunctionCode.writeCoil, writeOne('coil')],
  [FunctionCode.writeRegister, writeOne('holding')],
  [FunctionCode.writeCoils, writeMany('coil')],
  [FunctionCode.writeRegisters, writeMany('holding')],
  [FunctionCode.readWriteRegisters, readAndWrite],
]);

/** Never fails. A stopped machine or a null pointer is exception 4. */
export function answerRequest(request: Buffer, registers: Registers): Reply {
  const code = request.readUInt8(0);
  const refuse = (cause: unknown) =>
    Buffer.of(
      code | EXCEPTION_FLAG,
      cause instanceof Refusal ? cause.exception : Exception.failure,
    );
  const handler = HANDLERS.get(code);
  if (!handler) return refuse(new Refusal(Exception.function));
  try {
    const reply = handler(request, registers);
    return reply instanceof Promise ? reply.catch(refuse) : reply;
  } catch (cause) {
    return refuse(cause);
  }
}
