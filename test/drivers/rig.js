import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { Drivers, withDevices } from '../../drivers/index.js';
import { compileSources, loadProject, Runtime } from '../../runtime/index.js';
import { folderWith } from '../project/folders.js';
import { sourcesOf } from '../scan/harness.js';

export { program } from '../scan/harness.js';

/** For tests in which no timeout is meant to strike, however busy the computer is. */
export const PATIENT = 'timeout = "30s"';

/** Waits until `probe` gives something true, and returns that. */
export async function until(probe) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await delay(5)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`This never came true: ${probe}`);
}

export function hex(text) {
  return Buffer.from(text.replaceAll(' ', ''), 'hex');
}

export async function planned(text, toml, options) {
  const { project, diagnostics } = await loadProject([folderWith({ 'sinker.toml': toml })]);
  if (!project) return { diagnostics };
  const compiled = await compileSources(sourcesOf(text), withDevices(project.settings));
  return compiled.build ? { ...compiled, ...Drivers.plan(compiled.build, options) } : compiled;
}

/** A PLC that runs in real time with its drivers until the test ends. */
export async function plcOf(text, toml, options = {}) {
  const [logs, reported] = [[], []];
  const onDiagnostic = (diagnostic) => reported.push(diagnostic);
  const onLog = (line) => logs.push(line);
  const { build, drivers, diagnostics } = await planned(text, toml, { onDiagnostic, onLog });
  if (!drivers) throw new Error(JSON.stringify(diagnostics, null, 2));
  const runtime = await Runtime.start(build, { realtime: true, onDiagnostic, ...options });
  const close = () => drivers.close().then(() => runtime.close());
  onTestFinished(close);
  await drivers.start(runtime);
  const listening = () =>
    logs.map((line) => /listens on (?:\S*:(\d+)\.$)?/.exec(line)).find(Boolean);
  return {
    ...{ runtime, logs, close },
    ended: runtime.run({ untilJobEnds: false }),
    diagnostics: () => reported.filter(({ code }) => code !== 'no-priority'),
    port: /\[(modbus|ads)\.server\]/.test(toml) && Number((await until(listening))[1]),
    read: (name) => runtime.read(name),
    sees: (name, value) => until(async () => (await runtime.read(name)) === value),
  };
}

/** A TCP server on loopback. `close` also resets its connections. */
export async function tcpServer(onSocket) {
  const sockets = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on('error', () => undefined));
    onSocket(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(close);
  return { port: server.address().port, sockets, close };
}

/**
 * Stands between a client and the server on `proxy.target`, which a test may change. While
 * `frozen`, it passes nothing on. `onChunk` sees all that it does pass on.
 */
export async function proxyTo(target, onChunk = () => undefined) {
  const proxy = await tcpServer((client) => {
    const server = connect({ port: proxy.target, host: '127.0.0.1', noDelay: true });
    server.on('error', () => undefined);
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      from.on('data', (chunk) => {
        if (proxy.frozen) return;
        to.write(onChunk(chunk, from === client) ?? chunk);
      });
      from.on('close', () => to.destroy());
    }
  });
  const cut = () => proxy.sockets.forEach((socket) => socket.destroy());
  return Object.assign(proxy, { target, frozen: false, cut });
}

/** Gathers what a stream gives. `take` waits for so many bytes. */
export function inbox(stream) {
  let bytes = Buffer.alloc(0);
  let wake = () => undefined;
  stream.on('data', (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    wake();
  });
  return async function take(length) {
    while (bytes.length < length) await new Promise((resolve) => (wake = resolve));
    const taken = bytes.subarray(0, length);
    bytes = bytes.subarray(length);
    return taken;
  };
}

export async function socketTo(port) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  onTestFinished(() => socket.destroy());
  await once(socket, 'connect');
  return socket.on('error', () => undefined);
}

export function closed(socket) {
  return until(() => socket.resume().destroyed);
}
