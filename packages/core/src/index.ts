// What users and plugins may import. Everything here is promised for good.
export { Matrix, type Scalar } from './algebra/dense/matrix.js';
export { InputError } from './algebra/errors.js';
export type { FileInput } from './input/files/file-input.js';
export { readArray } from './input/matrices/array-file.js';
export { writeDistributedVector } from './input/matrices/distributed-vector.js';
export { type MatrixFile, readMatrix } from './input/matrices/matrix-file.js';
export { writeMatrix } from './input/matrices/matrix-writer.js';
export { readSymbol, writeSymbol } from './input/documents/symbol-file.js';
export { readCoordinates, readVector, readVectors } from './input/matrices/vector-file.js';
export { writeVector } from './input/matrices/vector-writer.js';
export { findStructure } from './input/recognition/find-structure.js';
export type { StructureHints } from './input/recognition/hints.js';
export { type DenseSettings, denseToeplitz } from './input/toeplitz/dense-toeplitz.js';
export { parseFormula } from './input/toeplitz/formula.js';
export type { SymbolFunction } from './input/toeplitz/function.js';
export type { Communicator, Part } from './framework/communicator.js';
export { representedAs } from './framework/operators.js';
export type { Candidate, Failure, Situation } from './framework/plan.js';
export type { Coarsening, LevelParts, Operations, Representation, Traits } from './framework/representation.js';
export type * from './framework/interfaces.js';
export { elementOperator, type Elements } from './engine/operators/element-operator.js';
export { type CompressedRows, sparseOperator, type Structure } from './engine/operators/sparse-operator.js';
export {
  type BoundaryCorrection,
  circulant,
  perDirection,
  type StencilDetails,
  stencilOperator,
  type StructuredOperator,
  toeplitz,
} from './engine/operators/stencil-operator.js';
export type { OptionsInput } from './framework/options/arguments.js';
export type { OptionDeclaration, OptionDeclarations, OptionValues } from './framework/options/declarations.js';
export { type Component, defineComponent, type MadeBy, type Plugin } from './framework/plugins/plugin.js';
export type { UnusedOption } from './framework/options/unused.js';
export { type Provider, register, resolve, TOKENS } from './framework/plugins/tokens.js';
export type { IterationEvent } from './methods/solver/outcome.js';
export { ConvergenceError, type SolveResult, type SolverEvents, type SolveSettings } from './methods/solver/results.js';
export type { LevelEvent } from './framework/plugins/session.js';
export { Solver } from './methods/solver/solver.js';
export { SparseMatrix } from './algebra/sparse/sparse-matrix.js';
export { type Axis, type AxisInput, Grid } from './algebra/stencils/grid.js';
export type { PatchKind } from './algebra/stencils/patches.js';
export type { Rating, SymbolTransfer } from './algebra/stencils/restriction.js';
export { BlockSymbol, type Coefficient, type CoefficientInput } from './algebra/symbols/block-symbol.js';
export type { Analysis, LevelReport } from './analysis/analyze.js';
export type { Condition, Conditions } from './analysis/conditions.js';
export type { SaddlePointReport } from './analysis/saddle-point.js';
export type { ZeroReport } from './analysis/symbol-report.js';
export type { TheoremCheck, TheoremChecks } from './analysis/theorems.js';
export { type Conditioning, conditioningAt, type Zero, zeroAt, zerosOf } from './algebra/spectra/zeros.js';
export { type HermitianEigen, hermitianEigen } from './algebra/dense/hermitian.js';
export { rateTransfer } from './algebra/spectra/rating.js';
export { ScaledSymbol, type SpectrumSample } from './algebra/spectra/scaled-symbol.js';
