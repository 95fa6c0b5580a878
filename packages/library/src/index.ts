// The package `symgrid`: core, with the built-in plugins registered.
export * from '@symgrid/sdk';
export { connectMpi, type Mpi } from '@symgrid/mpi';
export type { PluginInput } from './built-ins.js';
export {
  analyze,
  checkTheorems,
  createProblem,
  createSolver,
  type Extensions,
  solve,
  type TypedSolver,
} from './library.js';
export type { OptionTypes } from './option-types.js';
export type { StrictOptions, TypedOptions } from './strict-options.js';
export type { Cell as SweepCell, Results as SweepResults } from './sweep/results.js';
export { type Study, sweep } from './sweep/sweep.js';
export { tune, type Tuned, type Tuning } from './tune/tune.js';
