import type { Endpoint, ModbusDeviceSettings, SerialLine } from '../../../runtime/index.js';
import { BadAnswer, Timeout, within } from '../../link/failure.js';
import { type Channel, openRtu, openTcp } from './channels.js';
import type { Request } from './requests.js';

/** A dead device holds a shared link for its timeout. Its neighbours bear that, but no more. */
const MOST_TIMEOUTS_WAITED = 2;

/**
 * A TCP connection or a serial line, which several devices can share. modbus-serial has no queue,
 * deadline or reconnect, and with two requests in flight it can give one the other's data. So this
 * keeps one in flight, and makes a new client for each connection.
 */
export class Link {
  /** How many connections have been made. */
  connections = 0;
  private channel: Channel | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private devices = 0;

  constructor(readonly way: Endpoint | SerialLine) {}

  join(): void {
    this.devices++;
  }

  async leave(): Promise<void> {
    if (--this.devices > 0) return;
    await this.lastTurn;
    await this.channel?.close();
  }

  /** A gateway may drop an idle connection. That is no loss, as long as a new one can be made. */
  async connect(timeoutMs: number): Promise<void> {
    if (!this.channel?.isOpen()) await this.inTurn(timeoutMs, () => this.openChannel(timeoutMs));
  }

  request<Result>(device: ModbusDeviceSettings, request: Request<Result>): Promise<Result> {
    const { unit, timeoutMs } = device;
    return this.inTurn(timeoutMs, async () => {
      const channel = await this.openChannel(timeoutMs);
      await within(timeoutMs, channel.ready(), () => new Error('the line is never silent'));
      channel.client.setID(unit);
      const answer = request.send(channel.client).catch((cause: { message: string }) => {
        throw new BadAnswer(`${request.what}: ${cause.message}`);
      });
      try {
        const allowedMs = timeoutMs + channel.transmissionMs(request.dataBytes);
        return await within(allowedMs, channel.unlessGone(answer), () => new Timeout(timeoutMs));
      } catch (cause) {
        if (cause instanceof Timeout) channel.abandon();
        throw cause;
      }
    });
  }

  private async openChannel(timeoutMs: number): Promise<Channel> {
    if (this.channel?.isOpen()) return this.channel;
    const { way } = this;
    this.channel = await ('path' in way ? openRtu(way) : openTcp(way, timeoutMs));
    this.connections++;
    return this.channel;
  }

  private async inTurn<Result>(timeoutMs: number, work: () => Promise<Result>): Promise<Result> {
    const before = this.lastTurn;
    const busy = () => new Error('another device holds up the link');
    const turn = within(MOST_TIMEOUTS_WAITED * timeoutMs, before, busy).then(work);
    this.lastTurn = Promise.allSettled([before, turn]).then(() => undefined);
    return turn;
  }
}
