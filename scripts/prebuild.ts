// Work that is done once at build time so that no command pays for it at start-up.
import { ecodeGrammar } from '../dsl/ecode/text.js';
import { compileMacros } from '../dsl/st/macros.js';
import { ncGrammar } from '../dsl/nc/syntax/parse.js';
import { punchGrammar } from '../dsl/punch/parse.js';
import { stGrammar } from '../dsl/st/syntax/grammar.js';
import { prebuildStandardLibrary } from '../dsl/st/syntax/standard-library.js';
import { turnGrammar } from '../dsl/turn/parse.js';
import { bundle } from './bundle.js';
import { storeStandardMacros } from '../runtime/macros/standard.js';

stGrammar.prebuild();
prebuildStandardLibrary();
ncGrammar.prebuild();
turnGrammar.prebuild();
punchGrammar.prebuild();
ecodeGrammar.prebuild();

const { macros, diagnostics } = await compileMacros([], []);
for (const { file, line, message } of diagnostics) console.error(`${file}:${line}: ${message}`);
if (macros) storeStandardMacros(macros);
else process.exitCode = 1;
await bundle();
