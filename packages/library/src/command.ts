// What the command needs beyond the public interface. None of it is promised to users.
export type { Factor } from '@symgrid/analysis/factor';
export { SCALED_FACTOR } from '@symgrid/analysis/method-report';
export { type Spectrum, SPECTRUM_OPTIONS } from '@symgrid/analysis/spectrum';
export { analysisOf, plannedOptions, spectrumOn, theoremsOf } from './analysis-tasks.js';
export { checkOverwrites } from './viewers.js';
export { isCovered } from '@symgrid/analysis/analyze';
export { describeUnused } from '@symgrid/core/options/unused';
export { formatTheta } from '@symgrid/algebra/spectra/search';
export { isKey, type OptionEntry } from '@symgrid/core/options/arguments';
export { linkYaml } from '@symgrid/formats/documents/document-text';
export { Options } from '@symgrid/core/options/options';
export { parseOptions } from '@symgrid/formats/documents/options-file';
export { SampledSymbol, symbolOf } from '@symgrid/operators/dense/sampled-symbol';
export type { Solved } from './solve-columns.js';
export { solveFiles } from './solve-files.js';
export { suggestion } from '@symgrid/core/options/suggestion';
export { WATCHER } from '@symgrid/core/multigrid/watcher';
export { watchReading } from '@symgrid/formats/files/source';
export { wholeSymbolOf } from '@symgrid/operators/dense/operator';
export type { Workbench } from './workbench.js';
export { checkWritable, concerning, hearWarnings, namedError, writeText } from '@symgrid/formats/files/files';
export { checkOutput } from '@symgrid/formats/files/output';
export { splitName } from '@symgrid/formats/matrices/contents';
export { writeColumns, writeProblemVector } from '@symgrid/formats/matrices/vector-writer';
export { openWorkbench } from './built-ins.js';
export { plansOf, runCell } from './sweep/cells.js';
export {
  type Experiment,
  namesOf,
  readExperimentOrResults,
  SWEEP_OPTIONS,
  withCommandLine,
} from './sweep/experiment.js';
export { fieldOf, frameOf, type Layout, messagesOf } from './sweep/results.js';
export { VERSION } from './version.js';
export { measuredRate } from './rate.js';
export { parseNumber } from '@symgrid/core/options/numbers';
export { TUNE_OPTIONS, tuneOn } from './tune/tune.js';
