import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { decodeNcText } from '../../dsl/nc/decoder.js';
import { compileSources, loadProject, Runtime } from '../../runtime/index.js';
import { Controller } from '../../runtime/scan/controller.js';
import { folderWith } from '../project/folders.js';

/** One PROGRAM main. Its body starts on line 3. */
export function program(variables, body) {
  return `PROGRAM main\nVAR ${variables} END_VAR\n${body}\nEND_PROGRAM\n`;
}

export function sourcesOf(text) {
  return { own: [{ path: 'main.st', text }], libraries: [] };
}

/** Compiles ST for the machine that the text of a sinker.toml describes. */
export async function compiled(text, toml = '') {
  const { project, diagnostics } = await loadProject([folderWith({ 'sinker.toml': toml })]);
  return project ? compileSources(sourcesOf(text), project.settings) : { diagnostics };
}

export async function buildOf(text, toml) {
  const { build, diagnostics } = await compiled(text, toml);
  if (!build) throw new Error(JSON.stringify(diagnostics, null, 2));
  return build;
}

/** A controller on this thread. */
export async function controllerOf(text, toml, options) {
  return new Controller((await buildOf(text, toml)).executable, options);
}

/** What `startJob` takes, for the text of an NC program. */
export function jobOf(text) {
  return (host) => decodeNcText(text, host);
}

export function jobFile(text) {
  return join(folderWith({ 'job.nc': text }), 'job.nc');
}

/** Steps until the controller has ended or its job has, and returns each cycle's set-points. */
export function stepUpTo(controller, cycles) {
  const rows = [];
  const { jobsDone } = controller;
  while (rows.length < cycles && !controller.ended && controller.jobsDone === jobsDone) {
    controller.step();
    rows.push([...controller.setpoints]);
  }
  return rows;
}

/** A runtime with a scan thread, which is closed when the test ends. */
export async function runtimeOf(text, options, toml) {
  const runtime = await Runtime.start(await buildOf(text, toml), options);
  onTestFinished(() => runtime.close());
  return runtime;
}

/** The greatest velocity and acceleration of any axis, by differences, from rest to rest. */
export function peaks(rows, cycleSeconds = 0.001) {
  const path = [[0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0], ...rows, rows.at(-1)];
  let velocity = 0;
  let acceleration = 0;
  for (let at = 2; at < path.length; at++) {
    path[at].forEach((now, axis) => {
      const [last, before] = [path[at - 1][axis], path[at - 2][axis]];
      velocity = Math.max(velocity, Math.abs(now - last) / cycleSeconds);
      acceleration = Math.max(acceleration, Math.abs(now - 2 * last + before) / cycleSeconds ** 2);
    });
  }
  return { velocity, acceleration };
}

/** The default axis limits, and room for the rounding of differences. */
export const LIMITS = { velocity: 200 * (1 + 1e-9), acceleration: 5000 * (1 + 1e-6) };
