import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { startSinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';

/** The tests wait for conditions, and a loaded machine can take long to meet one. */
export const PATIENCE = { timeout: 90_000, interval: 50 };

export const MARKUP = '<img src=x onerror=alert(1)>';

/** A small cavity: 4 mm across and 0.2 mm deep, then orbited by 0.1 mm. */
export const CAVITY = {
  'sinker.toml': `job = "job.nc"
[workpiece]
[electrode]
size = [4]
wear = 0
[generator]
amps = 4
`,
  'job.nc': `V.P.PathFile = "sink.nc"
V.P.OrbitRadius = 0.1
G17 G90 G00 X0 Y0 Z0.2
L begin-erosion.nc
L begin-orbit.nc
G01 Y0.1 F6
G04 1
G00 Y0
L end-erosion.nc
G00 Z2
M30
`,
  'sink.nc': '%sink\nG17 G90 G01 X0 Y0 Z-0.2 F6\nM17\n',
};

/** Starts `sinker run --panel` in a new folder with these files. */
export async function startPanel(files, ...args) {
  const folder = folderWith(files);
  const run = startSinker(folder, 'run', '--panel', '--json', ...args);
  await expect.poll(() => run.output.stderr, PATIENCE).toMatch(/http:\S+\n/);
  const url = new URL(/http:\S+/.exec(run.output.stderr)[0]);
  const interrupt = () => {
    run.child.kill('SIGINT');
    return run.ended;
  };
  onTestFinished(interrupt);
  return { ...run, folder, url, interrupt };
}

/** Talks to a panel as its page does. A refusal rejects. */
export async function clientOf(url) {
  const socket = new WebSocket(url, { origin: url.origin });
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  const waiting = new Map();
  socket.on('message', (data) => {
    const reply = JSON.parse(data);
    waiting.get(reply.id)(reply);
  });
  const ask = (type, rest = {}) =>
    new Promise((resolve, reject) => {
      const id = waiting.size;
      waiting.set(id, ({ answer, refusal }) =>
        refusal ? reject(new Error(refusal)) : resolve(answer),
      );
      socket.send(JSON.stringify({ id, request: { type, ...rest } }));
    });
  const status = () => ask('status');
  return {
    socket,
    ask,
    status,
    command: (command) => ask('command', { command }),
    read: async (name) => (await ask('values', { places: [['', name]] }))[0].text,
    /** Waits for a status of which `holds` is true, and gives it. */
    async until(holds) {
      let last;
      await expect.poll(async () => holds((last = await status())), PATIENCE).toBeTruthy();
      return last;
    },
  };
}
