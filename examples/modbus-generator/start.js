import { runWithStandIn } from '../stand-in.js';

await runWithStandIn(new URL('.', import.meta.url), new URL('generator', import.meta.url));
