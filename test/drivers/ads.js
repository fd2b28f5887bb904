import { Client } from 'ads-client';
import { onTestFinished } from 'vitest';
import { inbox, socketTo } from './rig.js';

export function adsServerToml(...writable) {
  return `[ads.server]\nlisten = "127.0.0.1:0"\nwritable = ${JSON.stringify(writable)}\n`;
}

/** The stock client, as its manual sets it up. With no `settings` it takes the server for a router. */
export async function stockClient(port, settings = {}) {
  const client = new Client({
    ...{ targetAmsNetId: '10.9.8.7.1.1', targetAdsPort: 851, routerTcpPort: port },
    ...{ timeoutDelay: 30_000, autoReconnect: false, hideConsoleWarnings: true },
    ...settings,
  });
  onTestFinished(() => client.disconnect(true));
  await client.connect();
  return client;
}

export const DIRECT = { localAmsNetId: '10.0.0.1.1.1', localAdsPort: 30000 };

export function words(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

export function amsFrame(command, data, { invokeId = 1 } = {}) {
  const port = 851;
  const addresses = Buffer.of(1, 2, 3, 4, 1, 1, port, port >> 8, 5, 6, 7, 8, 1, 1, 0, 128);
  const header = [Buffer.of(command, 0, 4, 0), words(data.length, 0, invokeId)];
  return Buffer.concat([Buffer.of(0, 0), words(32 + data.length), addresses, ...header, data]);
}

export async function rawAdsClient(port) {
  const socket = await socketTo(port);
  const take = inbox(socket);
  async function next() {
    const frame = await take((await take(6)).readUInt32LE(2));
    const [amsError, invokeId] = [frame.readUInt32LE(24), frame.readUInt32LE(28)];
    const result = amsError || frame.readUInt32LE(32);
    return { command: frame[16], invokeId, result, data: frame.subarray(36) };
  }
  const ask = (...request) => (socket.write(amsFrame(...request)), next());
  return { socket, next, ask };
}

/** The ADS error code that a call of the stock client fails with. */
export function errorOf(call) {
  const codeIn = (cause) => cause.adsError?.errorCode ?? codeIn(cause.parent);
  return call.then(() => 0, codeIn);
}
