// What users and plugins may import. Everything here is promised for good.
export { Matrix, type Scalar } from './dense/matrix.js';
export { InputError } from './errors.js';
export { writeDistributedVector } from './formats/distributed-vector.js';
export { type MatrixFile, readMatrix } from './formats/matrix-file.js';
export { writeMatrix } from './formats/matrix-writer.js';
export { readSymbol, writeSymbol } from './formats/symbol-file.js';
export { readVector, readVectors } from './formats/vector-file.js';
export { writeVector } from './formats/vector-writer.js';
export { findStructure, type StructureHints } from './recognition/find-structure.js';
export type { Communicator, Part } from './runtime/communicator.js';
export type * from './interfaces.js';
export { type CompressedRows, sparseOperator, type Structure } from './operators/sparse-operator.js';
export {
  type BoundaryCorrection,
  circulant,
  perDirection,
  type StencilDetails,
  stencilOperator,
  type StructuredOperator,
  toeplitz,
} from './operators/stencil-operator.js';
export type { OptionsInput } from './options/arguments.js';
export type { OptionDeclaration, OptionDeclarations, OptionValues } from './options/declarations.js';
export { type Component, defineComponent, type Plugin } from './plugins/plugin.js';
export { TOKENS } from './plugins/tokens.js';
export type { IterationEvent } from './solver/outcome.js';
export { ConvergenceError, type SolveResult, type SolverEvents, type SolveSettings } from './solver/results.js';
export type { LevelEvent } from './plugins/session.js';
export { Solver } from './solver/solver.js';
export { SparseMatrix } from './sparse/sparse-matrix.js';
export { type Axis, type AxisInput, Grid } from './stencils/grid.js';
export type { PatchKind } from './stencils/patches.js';
export type { SymbolTransfer } from './stencils/restriction.js';
export { BlockSymbol, type Coefficient, type CoefficientInput } from './symbols/block-symbol.js';
export type { Analysis, LevelReport } from './analysis/analyze.js';
export type { Condition, Conditions } from './analysis/conditions.js';
export type { ZeroReport } from './analysis/symbol-report.js';
export type { TheoremCheck, TheoremChecks } from './analysis/theorems.js';
export { type Conditioning, conditioningAt, type Zero, zeroAt, zerosOf } from './symbols/zeros.js';
export { type HermitianEigen, hermitianEigen } from './dense/hermitian.js';
export { ScaledSymbol, type SpectrumSample } from './symbols/scaled-symbol.js';
