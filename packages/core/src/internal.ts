// What the command-line package needs beyond the public interface. None of it is promised to users.
export { corePlugin } from './core-plugin.js';
export { checkWritable } from './formats/files.js';
export { arrayOf } from './operators/entries.js';
export { isKey } from './options/arguments.js';
export { expectation } from './options/declarations.js';
export { Options } from './options/options.js';
export { suggestion } from './options/suggestion.js';
export { createContainer } from './plugins/container.js';
export { KINDS, Registry, SPELLINGS } from './plugins/registry.js';
export { resolve } from './plugins/tokens.js';
export { Solver } from './solver/solver.js';
export { analyse } from './analysis/analyse.js';
export { checkTheorems } from './analysis/theorems.js';
export { formatTheta } from './symbols/search.js';
export { withOptionsFiles } from './formats/options-file.js';
