// The package `symgrid`: core, with the built-in plugins registered.
export * from '@symgrid/core';
export {
  analyze,
  checkTheorems,
  createProblem,
  createSolver,
  type Extensions,
  type PluginInput,
  solve,
} from './library.js';
export { connectMpi, type Mpi } from '@symgrid/mpi';
