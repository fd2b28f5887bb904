import { runWithStandIn } from '../stand-in.js';

/** Stands in for the operator, who starts the job on the CNC once the process logic is there. */
async function startJobWhenReady(cnc, { job }) {
  let started = false;
  await cnc.subscribe(['main.alive'], ({ values: [alive] }) => {
    if (!alive || started) return;
    started = true;
    void cnc.startJob(job);
  });
}

const here = new URL('.', import.meta.url);
await runWithStandIn(here, new URL('cnc', here), startJobWhenReady);
