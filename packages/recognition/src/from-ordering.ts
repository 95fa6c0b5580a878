// The structured approximation of a matrix whose unknowns are in lexicographic order on a grid.
import { product, range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { Model, Operator } from '@symgrid/core/interfaces';
import { operatorOfMatrix } from '@symgrid/operators/rows/operator';
import { storedOperator } from '@symgrid/operators/varying/stored/operator';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { ASSEMBLY_ROUNDING, isSymmetric } from '@symgrid/algebra/sparse/symmetry';
import { Grid } from '@symgrid/algebra/stencils/grid';
import { gridOf, periodsOf } from './blocks.js';
import { Cuts } from './cuts.js';
import { averageSymbol, constantOn, hasOnePattern } from './fit.js';
import { orderByNode } from './fields.js';
import type { StructureHints } from './hints.js';
import { FIXED, someAreFixed, withoutFixedFaces } from './fixed-rows.js';
import { guessShape, guessStackedShape, samples, type Shape, shapeOf } from './shape.js';

/** A node with more unknowns may be a line of a cut domain. */
const MAX_FIELDS = 4;
const WIDEST_BLOCK = 128;

export function approximationFromOrdering(
  whole: SparseMatrix,
  { size, complex = false }: Operator,
  hints: StructureHints,
): Model | undefined {
  const byField = (counts: readonly number[]): Model | undefined => {
    const order = complex || hints.grid ? undefined : orderByNode(whole, counts);
    const found = order && nodeByNode(whole.principal(order), size, false, {});
    return found && { operator: found.operator, unknowns: found.unknowns?.map((row) => order[row]) ?? order };
  };
  // Two or three fields may pass for a periodic direction, and the planes of a thin grid for more.
  return byField([2, 3]) ?? nodeByNode(whole, size, complex, hints) ?? byField([4, 5, 6]);
}

function nodeByNode(whole: SparseMatrix, size: number, complex: boolean, hints: StructureHints): Model | undefined {
  const parts = complex ? 2 : 1;
  const hinted = hints.grid && hintedLengths(size, hints.grid, hints.blockSize);
  const reshape = hinted
    ? shapeOf(whole, hinted.with(-1, parts * hinted.at(-1)!))
    : (guessStackedShape(whole, parts) ?? guessShape(whole, parts));
  const cuts = new Cuts(whole, complex, hints.coordinates !== undefined);
  if (!reshape) return cuts.embedded();

  const { shape, a, unknowns } = withoutFixedFaces(whole, reshape, parts);
  const gridBy = (exactly: boolean): Grid | undefined =>
    gridOf(a, shape, hintedPeriods(periodsOf(a, shape, parts, exactly), shape, parts, hints), parts);
  const repeating = gridBy(true);
  const constant = repeating && constantOn(a, repeating);
  if (constant) {
    const prism = hinted || hasEqualNodes(constant.grid!) ? undefined : cuts.embedded();
    return prism?.operator.cut ? prism : { operator: constant, unknowns };
  }
  const inBlocks = hinted ? undefined : constantWithLineAsBlock(a, shape, parts);
  if (inBlocks) return { operator: inBlocks, unknowns };
  const grid = gridBy(false);
  const rows = samples(shape.lengths);
  const isPeriodic = shape.periodic.includes(true);
  if (!grid || !(hinted || (grid.components <= MAX_FIELDS && hasEqualNodes(grid) && hasOnePattern(a, grid, rows)))) {
    const embedded = cuts.embedded();
    const stored = embedded || !grid || isPeriodic ? undefined : storedOperator(a, grid);
    return stored?.varying.radius.every((radius) => radius <= 1) ? { operator: stored, unknowns } : embedded;
  }
  const holed = (): Model | undefined => (isPeriodic ? undefined : cuts.holed(reshape, a.rows));
  const sampled = someAreFixed(a, rows) ? holed() : undefined;
  if (sampled) return sampled;
  const stored = storedOperator(a, grid);
  if (!stored) return (hinted ? undefined : cuts.embedded()) ?? { operator: byEntries(a, grid), unknowns };
  // A few fixed rows do no harm, unless they spoil the symmetry or are penalised.
  const [least, most] = stored.facts.diagonal;
  const harmless = stored.varying.storage.symmetric && most / least < 1 / FIXED.alone;
  return (harmless ? undefined : holed()) ?? { operator: stored, unknowns };
}

/** The unknowns of a sparse block, such as Legendre's polynomials give, may pass for a periodic direction. */
function constantWithLineAsBlock(a: SparseMatrix, { lengths, periodic }: Shape, parts: number): Operator | undefined {
  const width = lengths.at(-1)!;
  if (lengths.length < 2 || !periodic.at(-1) || width > WIDEST_BLOCK * parts) return undefined;
  const axes = lengths.slice(0, -1).map((blocks, k) => ({ blocks, periodic: periodic[k] }));
  return constantOn(a, new Grid(axes, width / parts, parts === 2));
}

/** Any other block may be a line of a cut domain, so that is looked for first. */
function hasEqualNodes({ axes }: Grid): boolean {
  return axes.every(({ nodes }) => nodes === axes[0].nodes);
}

/** For a matrix that the kernels cannot relax, such as one with zeros on its diagonal. */
function byEntries(a: SparseMatrix, grid: Grid): Operator {
  const operator = operatorOfMatrix(a, grid.complex, { grid, symbol: averageSymbol(a, grid) });
  return { ...operator, hermitian: isSymmetric(a, ASSEMBLY_ROUNDING) };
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
