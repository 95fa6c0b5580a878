// What the library package needs beyond the public interface. None of it is promised to users.

// Options, from a command line or from code.
export { isKey, type OptionEntry, optionName } from './framework/options/arguments.js';
export { parseNumber } from './framework/options/numbers.js';
export { Options } from './framework/options/options.js';
export { suggestion } from './framework/options/suggestion.js';
export { describeUnused } from './framework/options/unused.js';
export { parseOptions } from './input/documents/options-file.js';

// Work on them, and its results in words.
export { formatTheta } from './algebra/spectra/search.js';
export { wholeSymbolOf } from './engine/operators/dense-operator.js';
export type { Solved } from './methods/solver/solve-columns.js';
export { solveFiles } from './methods/solver/solve-files.js';
export { checkOverwrites } from './methods/solver/viewers.js';
export { isCovered } from './analysis/analyze.js';
export { WATCHER } from './methods/multigrid/watcher.js';
export { SampledSymbol, symbolOf } from './analysis/sampled-symbol.js';
export { analysisOf, theoremsOf } from './analysis-tasks.js';
export { Workbench } from './workbench.js';

// Documents of other kinds, such as experiments, and the files that a command writes.
export * as documents from './input/documents/index.js';
export * as files from './input/files-of-command.js';
export { linkYaml } from '#host';
export { watchReading } from './input/files/source.js';
