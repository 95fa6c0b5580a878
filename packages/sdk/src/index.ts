// What users and plugins may import. Everything here is promised for good.
export { Matrix, type Scalar } from '@symgrid/algebra/dense/matrix';
export { InputError } from '@symgrid/algebra/errors';
export type { FileInput } from '@symgrid/formats/files/file-input';
export { readArray } from '@symgrid/formats/matrices/array-file';
export { writeDistributedVector } from '@symgrid/formats/matrices/distributed-vector';
export { type MatrixFile, readMatrix } from '@symgrid/formats/matrices/matrix-file';
export { writeMatrix } from '@symgrid/formats/matrices/matrix-writer';
export { readSymbol, writeSymbol } from '@symgrid/formats/documents/symbol-file';
export { readCoordinates, readVector, readVectors } from '@symgrid/formats/matrices/vector-file';
export { writeVector } from '@symgrid/formats/matrices/vector-writer';
export { findStructure } from '@symgrid/recognition/find-structure';
export type { StructureHints } from '@symgrid/recognition/hints';
export { type DenseSettings, denseToeplitz } from '@symgrid/formats/toeplitz/dense-toeplitz';
export { parseFormula } from '@symgrid/formats/toeplitz/formula';
export type { SymbolFunction } from '@symgrid/formats/toeplitz/function';
export type { Communicator, Part } from '@symgrid/host/communicator';
export { representedAs } from '@symgrid/core/operators/claims';
export type { Candidate, Failure, Situation } from '@symgrid/core/candidates';
export type {
  Coarsening,
  LevelParts,
  Operations,
  Representation,
  Traits,
} from '@symgrid/core/operators/representation';
export type * from '@symgrid/core/interfaces';
export { elementOperator, type Elements } from '@symgrid/operators/varying/element-operator';
export { type CompressedRows, sparseOperator, type Structure } from '@symgrid/operators/rows/operator';
export {
  type BoundaryCorrection,
  circulant,
  perDirection,
  type StencilDetails,
  stencilOperator,
  type StructuredOperator,
  toeplitz,
} from '@symgrid/operators/stencil/operator';
export type { OptionsInput } from '@symgrid/core/options/arguments';
export type { OptionDeclaration, OptionDeclarations, OptionValues } from '@symgrid/core/options/declarations';
export { type Component, defineComponent, type MadeBy, type Plugin } from '@symgrid/core/plugins/plugin';
export type { UnusedOption } from '@symgrid/core/options/unused';
export { type Provider, register, resolve, TOKENS } from '@symgrid/core/plugins/tokens';
export type { IterationEvent } from '@symgrid/core/solver/outcome';
export {
  ConvergenceError,
  type SolveResult,
  type SolverEvents,
  type SolveSettings,
} from '@symgrid/core/solver/results';
export type { LevelEvent } from '@symgrid/core/plugins/session';
export { Solver } from '@symgrid/core/solver/solver';
export { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
export { type Axis, type AxisInput, Grid } from '@symgrid/algebra/stencils/grid';
export type { PatchKind } from '@symgrid/algebra/stencils/patches';
export type { Rating, SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
export { BlockSymbol, type Coefficient, type CoefficientInput } from '@symgrid/algebra/symbols/block-symbol';
export type { Analysis } from '@symgrid/analysis/analyze';
export type { LevelReport } from '@symgrid/analysis/method-report';
export type { Condition, Conditions } from '@symgrid/analysis/conditions';
export type { SaddlePointReport } from '@symgrid/analysis/saddle-point';
export type { ZeroReport } from '@symgrid/analysis/symbol-report';
export type { TheoremCheck, TheoremChecks } from '@symgrid/analysis/theorems';
export { type Conditioning, conditioningAt, type Zero, zeroAt, zerosOf } from '@symgrid/algebra/spectra/zeros';
export { type HermitianEigen, hermitianEigen } from '@symgrid/algebra/dense/hermitian';
export { rateTransfer } from '@symgrid/algebra/spectra/cost-estimate';
export { ScaledSymbol, type SpectrumSample } from '@symgrid/algebra/spectra/scaled-symbol';
