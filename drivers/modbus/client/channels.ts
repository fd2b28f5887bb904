// modbus-serial tells of no reset and cannot close a dead socket, so the socket and the port are ours.
import { EventEmitter, once } from 'node:events';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { ModbusRTU } from 'modbus-serial/ModbusRTU.js';
import type { Endpoint, SerialLine } from '../../../runtime/index.js';
import { within } from '../../link/failure.js';
import {
  closeSerial,
  frameGapMs,
  isFrame,
  LONGEST_FRAME,
  openSerial,
  replyLength,
  transmissionMs,
} from '../serial.js';

/** One connection, with a client of its own. */
export interface Channel {
  readonly client: ModbusRTU;
  isOpen(): boolean;
  /** Waits until a request may be sent. */
  ready(): Promise<void>;
  /** How long a request and its reply take on the wire. */
  transmissionMs(dataBytes: number): number;
  /** Rejects as soon as the connection ends. */
  unlessGone<T>(answer: Promise<T>): Promise<T>;
  /** Gives a request up, so that its late reply is taken for no other's. */
  abandon(): void;
  close(): Promise<void>;
}

/** The bytes of a request and its reply, besides their data. */
const FRAMING_BYTES = 17;

function newClient(port?: EventEmitter): ModbusRTU {
  // Its declarations do not match its export when it is imported as an ES module.
  const Client = createRequire(import.meta.url)('modbus-serial') as typeof ModbusRTU;
  return new Client(port);
}

/** Tells the one request in flight that the connection has ended. */
function endings() {
  let rejectLatest: ((cause: Error) => void) | undefined;
  return {
    end: (cause: Error) => rejectLatest?.(cause),
    unlessGone: <T>(answer: Promise<T>) =>
      new Promise<T>((resolve, reject) => {
        rejectLatest = reject;
        answer.then(resolve, reject);
      }),
  };
}

export async function openTcp(endpoint: Endpoint, timeoutMs: number): Promise<Channel> {
  const client = newClient();
  const { end, unlessGone } = endings();
  const socket = connect({ ...endpoint, noDelay: true });
  socket.on('error', end);
  socket.on('close', () => end(new Error('it closed the connection')));
  try {
    await within(timeoutMs, once(socket, 'connect'));
    await client.linkTCP(socket, { port: endpoint.port });
  } catch (cause) {
    socket.destroy();
    throw cause;
  }
  return {
    client,
    unlessGone,
    isOpen: () => socket.readyState === 'open',
    ready: async () => undefined,
    transmissionMs: () => 0,
    abandon: () => void socket.destroy(),
    close: async () => void socket.destroy(),
  };
}

/** What modbus-serial takes for a port. It passes on only the reply of the unit that was asked. */
class ReplyFilter extends EventEmitter {
  readonly isOpen = true;
  private unit: number | undefined;
  private received: Buffer = Buffer.alloc(0);

  constructor(private readonly transmit: (frame: Buffer) => void) {
    super();
  }

  open(opened: () => void): void {
    opened();
  }

  write(request: Buffer): void {
    this.unit = request[0];
    this.received = Buffer.alloc(0);
    this.transmit(request);
  }

  abandon(): void {
    this.unit = undefined;
  }

  receive(chunk: Buffer): void {
    if (this.unit === undefined) return;
    let bytes: Buffer = Buffer.concat([this.received, chunk]);
    // Noise, or another unit's late reply, can come first.
    while (bytes.length > 0 && bytes[0] !== this.unit) {
      const length = replyLength(bytes);
      bytes = bytes.subarray(isFrame(bytes, length) ? length : 1);
    }
    this.received = bytes.subarray(0, 2 * LONGEST_FRAME);
    if (bytes.length < replyLength(bytes)) return;
    this.abandon();
    this.emit('data', bytes.subarray(0, replyLength(bytes)));
  }
}

export async function openRtu(line: SerialLine): Promise<Channel> {
  const { end, unlessGone } = endings();
  const port = await openSerial(line, () => end(new Error(`'${line.path}' is gone`)));
  const filter = new ReplyFilter((frame) => port.write(frame));
  let lastByteMs = performance.now();
  port.on('data', (chunk: Buffer) => {
    lastByteMs = performance.now();
    filter.receive(chunk);
  });
  const client = newClient(filter);
  client.open();
  const silenceDueInMs = () => lastByteMs + frameGapMs(line) - performance.now();
  return {
    client,
    unlessGone,
    isOpen: () => port.isOpen,
    async ready() {
      while (silenceDueInMs() > 1 && port.isOpen) await delay(silenceDueInMs());
    },
    transmissionMs: (dataBytes) => transmissionMs(line, FRAMING_BYTES + dataBytes),
    abandon: () => filter.abandon(),
    close: () => closeSerial(port),
  };
}
