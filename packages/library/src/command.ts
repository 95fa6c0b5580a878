// What the command needs beyond the public interface. None of it is promised to users.
export {
  analysisOf,
  checkOverwrites,
  isCovered,
  describeUnused,
  files,
  formatTheta,
  isKey,
  linkYaml,
  type OptionEntry,
  Options,
  parseOptions,
  SampledSymbol,
  type Solved,
  solveFiles,
  suggestion,
  symbolOf,
  theoremsOf,
  WATCHER,
  watchReading,
  wholeSymbolOf,
  type Workbench,
} from '@symgrid/core/internal';
export { openWorkbench } from './built-ins.js';
export * as sweeps from './sweep/index.js';
export { VERSION } from './version.js';
