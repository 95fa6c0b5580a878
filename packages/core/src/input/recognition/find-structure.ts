import { product, range } from '../../algebra/arrays.js';
import { InputError } from '../../algebra/errors.js';
import type { Model, Operator } from '../../framework/interfaces.js';
import { entriesOf } from '../../engine/levels/plain-level.js';
import { operatorOfMatrix } from '../../engine/operators/sparse-operator.js';
import { StencilOperator } from '../../engine/operators/stencil-operator.js';
import { SparseMatrix } from '../../algebra/sparse/sparse-matrix.js';
import { ASSEMBLY_ROUNDING, isSymmetric } from '../../algebra/sparse/symmetry.js';
import type { Grid } from '../../algebra/stencils/grid.js';
import { gridOf, periodsOf } from './blocks.js';
import { averageSymbol, fitStencil } from './fit.js';
import { coordinatesOf, guessShape, guessStackedShape, type Shape, shapeOf } from './shape.js';

/** A row whose other entries sum to less than this share of its diagonal fixes its unknown. */
const FIXED = 1e-4;

/** What the user knows, in place of a guess. */
export interface StructureHints {
  /** Blocks, elements or nodes in each direction, the last running fastest. */
  readonly grid?: readonly number[];
  /** Unknowns per block: for finite elements, degree^dimension times the components. */
  readonly blockSize?: number;
}

/**
 * The same matrix, with what can be found of its structure. Solves then run on a compiled stencil if the rows repeat,
 * and by multigrid on the entries if they only lie on a grid. Their residual is always that of the matrix itself.
 */
export function findStructure(operator: Operator, hints: StructureHints = {}): Operator {
  const whole = entriesOf(operator, 'finding the structure');
  const parts = operator.complex ? 2 : 1;
  const folding = hints.grid
    ? shapeOf(
        whole,
        hintedLengths(operator.size, hints.grid, hints.blockSize).map((n, k, all) =>
          k === all.length - 1 ? parts * n : n,
        ),
      )
    : (guessStackedShape(whole, parts) ?? guessShape(whole, parts));
  const { shape, a, unknowns } = folding
    ? withoutFixedFaces(whole, folding, parts)
    : { shape: undefined, a: whole, unknowns: undefined };
  const grid = shape && gridOf(a, shape, hintedPeriods(periodsOf(a, shape, parts), shape, parts, hints), parts);
  const hermitian = isSymmetric(a, ASSEMBLY_ROUNDING);
  const plain = { ...operatorOfMatrix(whole, parts === 2, {}), hermitian };
  if (!grid) return plain;
  const model: Model = { operator: Object.assign(modelOn(a, grid, hermitian), { hermitian }), unknowns };
  return { ...plain, symbol: model.operator.symbol, grid: unknowns ? undefined : grid, model };
}

function modelOn(a: SparseMatrix, grid: Grid, hermitian: boolean): Operator {
  const stencil = fitStencil(a, grid);
  const fitted = stencil && new StencilOperator(stencil);
  // On a small grid each block can be a class of its own. Its "interior" then repeats nowhere, and is no symbol.
  return fitted && !(hermitian && fitted.symbol.nonHermitianOffset())
    ? fitted
    : operatorOfMatrix(a, grid.complex, { grid, symbol: averageSymbol(a, grid) });
}

/** Unknowns per direction, with a node's components counted in the last. */
function hintedLengths(size: number, grid: readonly number[], blockSize: number | undefined): number[] {
  if (grid.length > 3) throw new InputError('-matrix_grid has 1 to 3 numbers');
  const fits = (nodes: readonly number[]): boolean => size % product(nodes) === 0;
  const asElements = range(16).flatMap((k) => [-1, 1].map((extra) => grid.map((n) => (k + 1) * n + extra)));
  const nodes = [grid, ...asElements.filter((counts) => size / product(counts) <= 3)].find(fits);
  if (!nodes)
    throw new InputError(
      `-matrix_grid ${grid.join(',')} does not fit the matrix's ${size} rows, as blocks, nodes or elements${blockSize ? ` of size ${blockSize}` : ''}`,
    );
  return nodes.with(-1, (nodes.at(-1)! * size) / product(nodes));
}

function hintedPeriods(
  found: readonly number[],
  { lengths }: Shape,
  parts: number,
  { blockSize }: StructureHints,
): number[] {
  if (blockSize === undefined || product(found) === parts * blockSize) return [...found];
  const last = lengths.length - 1;
  if (lengths[last] % (parts * blockSize) === 0) return lengths.map((_, k) => (k === last ? parts * blockSize : 1));
  const degree = range(blockSize)
    .map((k) => blockSize - k)
    .find((p) => blockSize % p ** lengths.length === 0)!;
  if (degree === 1)
    throw new InputError(`-matrix_block_size ${blockSize} does not fit lines of ${lengths[last] / parts} unknowns`);
  return lengths.map((_, k) => (k === last ? (parts * blockSize) / degree ** last : degree));
}

/**
 * Takes out the faces whose rows are ruled by their diagonal: Dirichlet nodes, left in or penalised. What remains is the
 * symmetric interior problem, even if their columns were not cleared.
 */
function withoutFixedFaces(
  a: SparseMatrix,
  shape: Shape,
  parts: number,
): { shape: Shape; a: SparseMatrix; unknowns?: Int32Array } {
  const { lengths } = shape;
  // The first and last coordinate of any row that couples to another.
  const [low, high] = [[...lengths], lengths.map(() => -1)];
  for (let row = 0; row < a.rows; row++) {
    const diagonal = Math.abs(a.at(row, row));
    if (diagonal > 0 && a.absoluteRowSum(row) - diagonal <= FIXED * diagonal) continue;
    coordinatesOf(lengths, row).forEach((i, k) => ([low[k], high[k]] = [Math.min(low[k], i), Math.max(high[k], i)]));
  }
  const inner = lengths.map((_, k) => high[k] - low[k] + 1);
  if (inner.some((length) => length < 3) || product(inner) === a.rows || inner.at(-1)! % parts !== 0)
    return { shape, a };
  const unknowns = Int32Array.from({ length: product(inner) }, (_, index) =>
    coordinatesOf(inner, index).reduce((row, i, k) => row * lengths[k] + low[k] + i, 0),
  );
  const position = new Int32Array(a.rows).fill(-1);
  unknowns.forEach((row, index) => (position[row] = index));
  const reduced = SparseMatrix.build(unknowns.length, unknowns.length, (index, add) =>
    a.visitRow(unknowns[index], (column, value) => position[column] >= 0 && add(position[column], value)),
  );
  return { shape: { ...shape, lengths: inner }, a: reduced, unknowns };
}
