import { join } from 'node:path';
import { compileProject, loadProject } from '../../runtime/index.js';
import { Controller } from '../../runtime/scan/controller.js';
import { folderWith } from '../project/folders.js';

/** Compiling is the slow part, so jobs that differ in nothing else share one build. */
const builds = new Map();

async function buildFor(folder, job, files) {
  const key = JSON.stringify(Object.entries(files).filter(([name]) => /\.(st|toml)$/.test(name)));
  if (!builds.has(key)) {
    const { project, diagnostics } = await loadProject([folder]);
    builds.set(key, project ? await compileProject({ ...project, job }) : { diagnostics });
  }
  return builds.get(key);
}

/** Runs the first file as the job. `rows` holds the set-points of each cycle. */
export async function run(files, { seconds = 120, each } = {}) {
  const folder = folderWith({ 'sinker.toml': '', ...files });
  const job = join(folder, Object.keys(files)[0]);
  const { build, diagnostics } = await buildFor(folder, job, files);
  if (!build) return { diagnostics, rows: [] };
  const controller = new Controller(build.executable);
  const rows = [];
  controller.startJob(job);
  while (!controller.ended && controller.jobsDone === 0 && controller.seconds < seconds) {
    controller.step();
    if (each) each(controller);
    else rows.push([...controller.setpoints]);
  }
  return {
    rows,
    controller,
    done: controller.jobsDone === 1,
    end: [...controller.setpoints],
    diagnostics: controller.takeDiagnostics(),
  };
}

export function runSteps(text, toml = '', options) {
  return run({ 'job.ecode': text, 'sinker.toml': toml }, options);
}

export function macro(name, inputs, body, { code, variables = '' } = {}) {
  return `{attribute 'macro'${code ? ` := '${code}'` : ''}}
FUNCTION_BLOCK ${name}
VAR_INPUT ${inputs} END_VAR
VAR ${variables} END_VAR
${body}
END_FUNCTION_BLOCK
`;
}

export const greatest = (rows, valueOf) =>
  rows.reduce((most, row) => Math.max(most, valueOf(row)), -Infinity);

/** To a millionth, and with no negative zero. */
export const tidy = (values) => values.map((value) => Number(value.toFixed(6)) + 0);
