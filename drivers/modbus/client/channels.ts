// modbus-serial tells of no reset and cannot close a dead socket, so the socket and the port are ours.
import { type EventEmitter, once } from 'node:events';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { ModbusRTU } from 'modbus-serial/ModbusRTU.js';
import type { Endpoint, SerialLine } from '../../../runtime/index.js';
import { dropConnection, within } from '../../link/failure.js';
import { closeSerial, frameGapMs, openSerial, transmissionMs } from '../serial.js';
import { ReplyFilter } from './reply-filter.js';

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
    abandon: () => dropConnection(socket),
    close: async () => void socket.destroy(),
  };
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
