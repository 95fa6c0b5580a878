// What the command-line package needs beyond the public interface. None of it is promised to users.
export { corePlugin } from './core-plugin.js';
export { cartesian } from './arrays.js';
export { checkVersion, DocumentError, fieldsOf, readDocument } from './formats/document.js';
export { checkWritable, concerning, writeAtomically } from './formats/files.js';
export { checkOutput } from './formats/output.js';
export { parseNumber } from './options/numbers.js';
export { arrayOf } from './operators/entries.js';
export { isKey, type OptionEntry, optionName } from './options/arguments.js';
export { Options } from './options/options.js';
export { suggestion } from './options/suggestion.js';
export { createContainer } from './plugins/container.js';
export { KINDS, Registry, SPELLINGS } from './plugins/registry.js';
export { resolve } from './plugins/tokens.js';
export { nodeCount } from './stencils/grid.js';
export { analyzeContainer } from './analysis/analyze.js';
export { checkTheorems } from './analysis/theorems.js';
export { formatTheta } from './symbols/search.js';
export { optionsOfData, withOptionsFiles } from './formats/options-file.js';
