// modbus-serial tells of no reset and cannot close a dead socket. It checks neither the protocol id
// nor the length of a reply, and its transaction ids repeat after 256. So the connection is ours.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { Endpoint } from '../../../runtime/index.js';
import { dropConnection, Interrupted } from '../../link/failure.js';
import { MBAP } from '../protocol.js';
import { withCrc } from '../serial.js';
import type { Channel, Transaction } from './channel.js';

const LONGEST_FRAME = 260;
const IDS = 0x10000;
const CRC_BYTES = 2;
/** The unit id of a device that is no gateway. A request to one may also have 0. */
const DIRECT = 0xff;

interface Pending {
  /** Counts the requests of this connection. */
  readonly number: number;
  readonly unit: number;
  resolve(frame: Buffer): void;
  reject(cause: Error): void;
}

export class TcpChannel implements Channel {
  readonly opened: Promise<void>;
  private readonly socket: Socket;
  /** By transaction id. */
  private readonly pending = new Map<number, Pending>();
  private unread: Buffer = Buffer.alloc(0);
  private sent = 0;
  private lastAnswered = 0;

  constructor(endpoint: Endpoint) {
    this.socket = connect({ ...endpoint, noDelay: true });
    this.socket.on('data', (chunk) => this.receive(chunk));
    this.socket.on('error', (cause) => this.end(cause));
    this.socket.on('close', () => this.end(new Error('it closed the connection')));
    this.opened = once(this.socket, 'connect').then(() => undefined);
  }

  get ended(): boolean {
    return !this.socket.writable || this.socket.readableEnded;
  }

  async ready(): Promise<void> {}

  send(frame: Buffer): Transaction {
    do this.sent++;
    while (this.pending.has(this.sent % IDS));
    const number = this.sent;
    const request = Buffer.concat([Buffer.alloc(MBAP.unit), frame.subarray(0, -CRC_BYTES)]);
    request.writeUInt16BE(number % IDS, MBAP.transaction);
    request.writeUInt16BE(request.length - MBAP.unit, MBAP.length);
    const reply = new Promise<Buffer>((resolve, reject) => {
      this.pending.set(number % IDS, { number, unit: frame.readUInt8(0), resolve, reject });
      this.socket.write(request);
    });
    const abandon = () => {
      this.pending.delete(number % IDS);
      // Unless a later request was answered, this one may still wait in the system's buffer.
      // A neighbour's pending request will show which it is.
      if (this.lastAnswered < number && this.pending.size === 0) dropConnection(this.socket);
    };
    return { reply, abandon };
  }

  async close(): Promise<void> {
    this.socket.destroy(this.socket.connecting ? new Interrupted() : undefined);
  }

  private receive(chunk: Buffer): void {
    this.unread = Buffer.concat([this.unread, chunk]);
    while (this.unread.length >= MBAP.unit) {
      const length = MBAP.unit + this.unread.readUInt16BE(MBAP.length);
      if (length <= MBAP.pdu || length > LONGEST_FRAME) {
        return this.end(new Error('it sent a malformed frame'));
      }
      if (length > this.unread.length) return;
      this.take(this.unread.subarray(0, length));
      this.unread = this.unread.subarray(length);
    }
  }

  /**
   * The TCP guide (4.4.1.3) has a client discard a reply of another protocol, or to no pending
   * request. It also has it pass over the unit id, unless that comes from a gateway.
   */
  private take(frame: Buffer): void {
    const id = frame.readUInt16BE(MBAP.transaction);
    const pending = this.pending.get(id);
    if (!pending || frame.readUInt16BE(MBAP.protocol) !== 0) return;
    this.pending.delete(id);
    this.lastAnswered = Math.max(this.lastAnswered, pending.number);
    const isDirect = pending.unit === DIRECT || pending.unit === 0 || frame[MBAP.unit] === DIRECT;
    if (isDirect) frame[MBAP.unit] = pending.unit;
    pending.resolve(withCrc(frame.subarray(MBAP.unit)));
  }

  private end(cause: Error): void {
    for (const { reject } of this.pending.values()) reject(cause);
    this.pending.clear();
    dropConnection(this.socket);
  }
}
