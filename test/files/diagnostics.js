import { checkPaths } from '../../runtime/compile/check.js';
import { folderWith } from '../project/folders.js';

export const TECHNOLOGY = 's,amps,on_time_us,off_time_us,undersize_mm,roughness_um,note\n';

/** The diagnostics of a folder with these files. */
export const check = async (files) => (await checkPaths([folderWith(files)])).diagnostics;
export const technology = (text) => check({ 'sinker.toml': 'technology = "t.csv"', 't.csv': text });

export const errorsIn = (diagnostics) => diagnostics.filter(({ severity }) => severity === 'error');
export const wordsOf = (diagnostics) =>
  diagnostics.map((each) => `${each.message} ${each.hint}`).join();
