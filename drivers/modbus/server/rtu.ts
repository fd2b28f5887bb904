import { setTimeout as delay } from 'node:timers/promises';
import type { SerialPort } from 'serialport';
import { error, warning } from '../../../dsl/source/diagnostic.js';
import {
  DiagnosticError,
  type ModbusServerSettings,
  reasonOf,
  type SerialLine,
} from '../../../runtime/index.js';
import type { Driver, Host } from '../../driver.js';
import { backOffMs } from '../../link/failure.js';
import { closeSerial, frameGapMs, openSerial, withCrc } from '../serial.js';
import type { Registers } from './registers.js';
import { answerRequest } from './requests.js';
import { RtuFrames } from './rtu-frames.js';

const BROADCAST = 0;
/** A USB adapter holds bytes back, by default for 16 ms. Only a longer silence ends a frame. */
const ADAPTER_MS = 50;
const LONG_SILENCE_MS = 1000;
/** A client has one request under way. More than this many is a flood. */
const MOST_WAITING = 64;

export class RtuServer implements Driver {
  private readonly frames = new RtuFrames();
  private readonly closing = new AbortController();
  private port: SerialPort | undefined;
  private reopening: Promise<void> | undefined;
  private lastAnswer = Promise.resolve();
  private waiting = 0;
  private lastChunkMs = 0;
  private silence: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: ModbusServerSettings,
    private readonly line: SerialLine,
    private readonly registers: Registers,
    private readonly host: Host,
  ) {}

  async start(): Promise<void> {
    try {
      await this.open();
    } catch (cause) {
      const message = `Cannot open '${this.line.path}': ${reasonOf(cause)}.`;
      throw new DiagnosticError(error('server-failed', this.settings.location, message));
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.reopening;
    if (this.port) await closeSerial(this.port);
    clearTimeout(this.silence);
  }

  private async open(): Promise<void> {
    const port = await openSerial(this.line, () => (this.reopening = this.reopen()));
    port.on('data', (chunk: Buffer) => this.receive(port, chunk));
    this.port = port;
    this.host.log(`The Modbus server listens on ${this.line.path} as unit ${this.settings.unit}.`);
  }

  private async reopen(): Promise<void> {
    const { signal } = this.closing;
    this.port = undefined;
    if (signal.aborted) return;
    const message = `'${this.line.path}' is gone. The server waits for it.`;
    this.host.warn(warning('server-failed', this.settings.location, message));
    for (let failures = 1; !this.port && !signal.aborted; failures++) {
      await delay(backOffMs(failures), undefined, { signal })
        .then(() => this.open())
        .catch(() => undefined);
    }
  }

  private receive(port: SerialPort, chunk: Buffer): void {
    const now = performance.now();
    if (now - this.lastChunkMs > LONG_SILENCE_MS) this.frames.clear();
    this.lastChunkMs = now;
    for (const frame of this.frames.take(chunk)) this.accept(port, frame);
    const onSilence = () => {
      const frame = this.frames.takeMalformed();
      if (frame) this.accept(port, frame);
    };
    clearTimeout(this.silence);
    this.silence = setTimeout(onSilence, frameGapMs(this.line) + ADAPTER_MS);
  }

  private accept(port: SerialPort, frame: Buffer): void {
    const unit = frame.readUInt8(0);
    const isOurs = unit === this.settings.unit || unit === BROADCAST;
    if (!isOurs || this.waiting >= MOST_WAITING) return;
    this.waiting++;
    this.lastAnswer = this.lastAnswer.then(() => this.answer(port, unit, frame.subarray(1)));
  }

  private async answer(port: SerialPort, unit: number, request: Buffer): Promise<void> {
    const silence = delay(frameGapMs(this.line));
    const reply = await answerRequest(request, this.registers);
    await silence;
    this.waiting--;
    if (unit === BROADCAST || !port.isOpen || port.writableNeedDrain) return;
    port.write(withCrc(Buffer.concat([Buffer.of(unit), reply])));
  }
}
