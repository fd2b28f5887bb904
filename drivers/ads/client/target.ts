import type { Socket } from 'node:net';
import type { AdsClientSettings, Client } from 'ads-client';
import { reasonOf } from '../../../runtime/index.js';
import { BadAnswer, dropConnection, within } from '../../link/failure.js';
import { AdsError, Group, State } from '../protocol.js';

export interface Handle {
  readonly handle: number;
  readonly size: number;
  readonly dataType: string;
}

/** What ads-client keeps to itself, and has no setting for. */
interface Internals {
  readonly socket?: Socket;
  parseAmsTcpPacket(frame: Buffer): void;
}

/** The vendor advises at most 500 items in a sum command, and ads-client does not split them. */
const MOST_IN_A_SUM = 500;
/** A target takes much longer to look a name up than to read a value. */
const MOST_NAMES_IN_A_SUM = 100;

function chunks<T>(items: readonly T[], size: number): T[][] {
  const count = Math.ceil(items.length / size);
  return Array.from({ length: count }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** ads-client wraps each error in several of its own. */
function innermost(cause: unknown): Error {
  const { adsError, parent } = cause as { adsError?: { errorStr?: string }; parent?: unknown };
  if (adsError?.errorStr) return new Error(adsError.errorStr);
  return parent ? innermost(parent) : new Error(reasonOf(cause));
}

/**
 * One connection to an ADS target, for one version of its program. ads-client's own supervision is
 * off: it takes 9 s to notice a frozen peer, and its reconnect can end the process with an unhandled
 * rejection. Each request has our deadline instead, and each connection a new client.
 */
export class Target {
  private readonly client: Client;
  private readonly handles: number[] = [];
  private version: number | undefined;
  /** The requests under way, each by the function that fails it. */
  private readonly pending = new Set<(cause: Error) => void>();
  private ending: Error | undefined;

  constructor(
    Stock: typeof Client,
    address: AdsClientSettings,
    private readonly timeoutMs: number,
  ) {
    this.client = new Stock({
      ...address,
      rawClient: true,
      autoReconnect: false,
      hideConsoleWarnings: true,
      deleteUnknownSubscriptions: false,
      // Its timers cannot be ended, and only clear away requests that were given up long before.
      timeoutDelay: 2 * timeoutMs + 100,
    });
    this.client.on('connectionLost', () => this.abandon(new Error('it closed the connection')));
    this.guardParser();
  }

  async connect(): Promise<void> {
    const connecting = this.client.connect();
    const dropIfLate = () => this.ending && this.client.disconnect(true);
    connecting.then(dropIfLate).catch(() => undefined);
    await this.ask(() => connecting);
    await this.checkProgram();
  }

  /** Undefined for a symbol that the target lacks. */
  async resolve(symbols: readonly string[]): Promise<(Handle | undefined)[]> {
    const handles = [];
    for (const some of chunks(symbols, MOST_NAMES_IN_A_SUM)) {
      for (const result of await this.ask(() => this.client.createVariableHandleMulti(some))) {
        if (result.error && result.errorCode !== AdsError.noSuchSymbol) {
          throw new Error(`'${result.path}': ${result.errorStr}`);
        }
        if (result.handle) this.handles.push(result.handle.handle);
        handles.push(result.handle);
      }
    }
    return handles;
  }

  /** A target that is not running still answers, with values that stand still. */
  async checkProgram(): Promise<void> {
    const [state, version] = await this.ask(() =>
      Promise.all([this.client.readState(), this.client.readPlcSymbolVersion()]),
    );
    if (state.adsState !== State.run) throw new Error(`its PLC is in ${state.adsStateStr}`);
    if (version !== (this.version ??= version)) throw new BadAnswer('its program has changed');
  }

  async read(items: readonly (Handle & { symbol: string })[]): Promise<Buffer[]> {
    const values = [];
    for (const some of chunks(items, MOST_IN_A_SUM)) {
      const commands = some.map(({ handle, size }) => ({ ...byHandle(handle), size }));
      const results = await this.ask(() => this.client.readRawMulti(commands));
      for (const [at, { value, error, errorStr, command }] of results.entries()) {
        if (value?.length === command.size) values.push(value);
        else
          throw new BadAnswer(`reading '${some[at]?.symbol}': ${error ? errorStr : 'cut short'}`);
      }
    }
    return values;
  }

  async write(items: readonly { handle: number; symbol: string; value: Buffer }[]): Promise<void> {
    for (const some of chunks(items, MOST_IN_A_SUM)) {
      const commands = some.map(({ handle, value }) => ({ ...byHandle(handle), value }));
      const results = await this.ask(() => this.client.writeRawMulti(commands));
      const at = results.findIndex(({ error }) => error);
      if (at >= 0) throw new BadAnswer(`writing '${some[at]?.symbol}': ${results[at]?.errorStr}`);
    }
  }

  async subscribe({ handle, size }: Handle, periodMs: number, listener: (value: Buffer) => void) {
    const onSample = ({ value }: { value: Buffer }) => value.length === size && listener(value);
    await this.ask(() =>
      this.client.subscribeRaw(Group.valueByHandle, handle, size, onSample, periodMs),
    );
  }

  /** TwinCAT keeps a client's handles and subscriptions until it gives them back. */
  async close(): Promise<void> {
    try {
      await this.ask(() => this.client.unsubscribeAll());
      for (const some of chunks(this.handles, MOST_IN_A_SUM)) {
        await this.ask(() => this.client.deleteVariableHandleMulti(some));
      }
    } catch {
      // The target is gone, and with it what it kept.
    }
    this.abandon(new Error('the connection is closed'));
  }

  abandon(cause: Error): void {
    this.ending ??= cause;
    for (const reject of this.pending) reject(cause);
    const { socket } = this.client as unknown as Internals;
    if (this.pending.size > 0) dropConnection(socket);
    this.client.disconnect(true).catch(() => undefined);
    socket?.on('error', () => undefined);
  }

  private async ask<T>(request: () => Promise<T>): Promise<T> {
    if (this.ending) throw this.ending;
    const answer = new Promise<T>((resolve, reject) => {
      this.pending.add(reject);
      request()
        .then(resolve, (cause) => reject(innermost(cause)))
        .finally(() => this.pending.delete(reject));
    });
    return within(this.timeoutMs, answer);
  }

  /** ads-client parses each frame in a callback of its own, where a malformed one ends the process. */
  private guardParser(): void {
    const inner = this.client as unknown as Internals;
    const parse = inner.parseAmsTcpPacket.bind(inner);
    inner.parseAmsTcpPacket = (frame) => {
      try {
        parse(frame);
      } catch {
        this.abandon(new Error('it sent a malformed frame'));
      }
    };
  }
}

function byHandle(handle: number) {
  return { indexGroup: Group.valueByHandle, indexOffset: handle };
}
