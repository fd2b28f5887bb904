// The Modbus server's round trip beside libmodbus's, and the scan's lateness with both servers busy.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Client } from 'ads-client';
import type { Timing } from '../runtime/index.js';
import { buildC, COMMAND, EXAMPLE, expectEqual, printTable, scratch } from './tools.js';

const ROUNDS = 9;
const REQUESTS = 3000;
const LOAD_MS = 5000;
const SUM_ITEMS = 100;

/** The first cavity, with ten registers to serve. */
function writeProject(): string {
  const variables = scratch('served.st');
  writeFileSync(variables, 'VAR_GLOBAL served : ARRAY[0..9] OF UINT := [41]; END_VAR\n');
  const lines = [
    `sources = ${JSON.stringify([join(EXAMPLE, 'src'), variables])}`,
    `job = ${JSON.stringify(join(EXAMPLE, 'jobs/cavity.nc'))}`,
    '[workpiece]',
    '[modbus.server]\nlisten = ":0"\nmap = [{ holding = 0, variable = "served" }]',
    '[ads.server]\nlisten = ":0"',
  ];
  writeFileSync(scratch('served.toml'), lines.join('\n'));
  return scratch('served.toml');
}

/** The ports that a process says it listens on. */
function portsOf(child: ChildProcess, stream: 'stdout' | 'stderr', count: number) {
  return new Promise<number[]>((resolve, reject) => {
    let said = '';
    child.on('exit', () => reject(new Error(`a server ended: ${said}`)));
    child[stream]?.on('data', (chunk) => {
      said += chunk;
      const ports = [...said.matchAll(/listens on \S+:(\d+)\./g)].map(([, port]) => Number(port));
      if (ports.length === count) resolve(ports);
    });
  });
}

/** Runs the project in real time for as long as `work` takes, and gives the scan's timing. */
async function withSinker(work: (modbusPort: number, adsPort: number) => Promise<unknown>) {
  const child = spawn(process.execPath, [COMMAND, 'run', writeProject(), '--realtime', '--json']);
  const json = text(child.stdout);
  try {
    const [modbusPort = 0, adsPort = 0] = await portsOf(child, 'stderr', 2);
    await work(modbusPort, adsPort);
  } finally {
    child.kill('SIGINT');
  }
  return JSON.parse(await json) as Timing;
}

async function medianUs(peer: string, port: number): Promise<number> {
  const args = ['ask', String(port), String(REQUESTS)];
  return Number((await promisify(execFile)(peer, args)).stdout);
}

function middle(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

async function roundTrip(peer: string): Promise<void> {
  const server = spawn(peer, ['serve']);
  const [theirs, ours]: [number[], number[]] = [[], []];
  try {
    const [theirPort = 0] = await portsOf(server, 'stdout', 1);
    await withSinker(async (ourPort) => {
      for (let round = 0; round < ROUNDS; round++) {
        theirs.push(await medianUs(peer, theirPort));
        ours.push(await medianUs(peer, ourPort));
      }
    });
  } finally {
    server.kill();
    await once(server, 'exit');
  }
  printTable([
    ['Modbus server', 'median round trip, µs', 'ratio'],
    ['libmodbus', middle(theirs), ''],
    ['Sinker', middle(ours), (middle(ours) / middle(theirs)).toFixed(2)],
  ]);
}

/** Two Modbus clients and eight ADS sum reads ask without a pause, beside a 1 ms subscription. */
async function load(peer: string, modbusPort: number, adsPort: number): Promise<number> {
  const target = { targetAmsNetId: '127.0.0.1.1.1', targetAdsPort: 851, routerTcpPort: adsPort };
  const client = new Client({ ...target, timeoutDelay: 10_000 });
  await client.connect();
  await client.subscribeValue('gap', () => undefined, 1, false);
  const sum = Array(SUM_ITEMS).fill(await client.getSymbol('served[0]'));
  const end = performance.now() + LOAD_MS;
  let requests = 0;
  const askModbus = async () => {
    for (; performance.now() < end; requests += REQUESTS) await medianUs(peer, modbusPort);
  };
  const askAds = async () => {
    for (; performance.now() < end; requests++) {
      expectEqual('served[0]', (await client.readRawMulti(sum)).at(-1)?.value?.readUInt16LE(), 41);
    }
  };
  await Promise.all([askModbus(), askModbus(), ...Array.from({ length: 8 }, askAds)]);
  await client.disconnect();
  return Math.round(requests / ((performance.now() - end + LOAD_MS) / 1000));
}

export async function fieldbus(): Promise<void> {
  if (!['/usr/include', '/usr/local/include'].some((at) => existsSync(`${at}/modbus/modbus.h`))) {
    console.log('  Left out: it needs libmodbus (Debian: libmodbus-dev).');
    return;
  }
  const peer = buildC('modbus-peer', '-lmodbus');
  await roundTrip(peer);

  let rate = 0;
  const idle = await withSinker(() => delay(LOAD_MS));
  const busy = await withSinker(async (...ports) => (rate = await load(peer, ...ports)));
  const cells = ({ lateUs: { p50, p99, max }, overruns }: Timing) => [p50, p99, max, overruns];
  printTable([
    ['Lateness of the scan', 'requests/s', 'p50, µs', 'p99, µs', 'worst, µs', 'overruns'],
    ['Both servers idle', 0, ...cells(idle)],
    ['Both servers under load', rate, ...cells(busy)],
  ]);
}
