// Work that is done once at build time so that no command pays for it at start-up.
import { ncGrammar } from '../dsl/nc/syntax/parse.js';
import { prebuildGrammar } from '../dsl/st/syntax/grammar.js';
import { prebuildStandardLibrary } from '../dsl/st/syntax/standard-library.js';

prebuildGrammar();
prebuildStandardLibrary();
ncGrammar.prebuild();
