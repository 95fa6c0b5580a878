// The blocks of a Toeplitz matrix from its first column and row, or from all its diagonals.
import { cartesian, product, range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';

/** In C order; a complex entry is re, im. `name` is for messages. */
export interface NumberArray {
  readonly name: string;
  readonly shape: readonly number[];
  readonly complex: boolean;
  readonly values: Float64Array;
}

/** An array that ends in two equal lengths up to this may be one of blocks. */
const LIKELY_BLOCK = 16;
/** The corners of a row and a column are one entry, which may have been rounded twice. */
const ROUNDING = 1e-14;

/** Blocks in each direction. */
export function levelsOf({ name, shape }: NumberArray, blockSize: number | undefined): number[] {
  const refuse = (cause: string): never => {
    throw new InputError(`${name} is ${shape.join('×') || 'one number'}, ${cause}`);
  };
  if (product(shape) === 0) throw new InputError(`${name} has no numbers`);
  const [last, before] = [shape.at(-1) ?? 1, shape.at(-2)];
  if (
    blockSize === undefined &&
    shape.length > 2 &&
    last === before &&
    last > 1 &&
    last <= LIKELY_BLOCK &&
    last !== shape[0]
  )
    refuse(`which may be blocks or levels; give the block size (-toeplitz_block_size) as ${last} or 1`);
  const d = blockSize ?? 1;
  const stacked = shape.length <= 2 && product(shape) % (d * d) === 0 && (shape.length === 1 || last === d);
  const levels = d === 1 ? shape.filter((n) => n > 1) : stacked ? [product(shape) / (d * d)] : shape.slice(0, -2);
  if (d > 1 && !stacked && (last !== d || before !== d)) refuse(`but an array of blocks ends in ${d}×${d}`);
  if (levels.length > 3) refuse('but a grid has 1 to 3 directions; for blocks, give their size (-toeplitz_block_size)');
  return levels.length > 0 ? levels : [1];
}

/** No column of two levels has a constant diagonal, as its first entry is the largest. */
export function isToeplitzMatrix({ values, complex }: NumberArray, [n, m, ...more]: readonly number[]): boolean {
  return (
    !complex &&
    n === m &&
    more.length === 0 &&
    values.length === n * n &&
    values.every((value, k) => k < n || k % n === 0 || value === values[k - n - 1])
  );
}

/** a_j is column[j], and a_−j is row[j], which by default is its adjoint. With several levels, a_j is column[|j|]. */
export function ofColumn(
  column: NumberArray,
  row: NumberArray | undefined,
  shape: readonly number[],
  d: number,
): DenseSymbol {
  if (row && shape.length > 1)
    throw new InputError(
      'a row and a column do not determine a matrix of several levels; give all its offsets as one centred array (-toeplitz_centred)',
    );
  const [n] = shape;
  const mirrored = shape.length > 1 || (!row && d === 1 && !column.complex);
  if (mirrored && column.complex)
    throw new InputError(
      'the column of several levels stands for a symmetric matrix, so it must be real; give all offsets as one centred array (-toeplitz_centred)',
    );
  const f = new DenseSymbol(
    shape.map((blocks) => blocks - 1),
    d,
    column.complex || row?.complex === true,
    mirrored,
  );
  if (!mirrored && row) {
    checkCorner(column, row, d);
    scatter(row, f, n - 1, -1);
  } else if (!mirrored) scatter(column, f, n - 1, -1, true);
  scatter(column, f, mirrored ? 0 : n - 1, 1);
  return f;
}

/** The array has 2n − 1 blocks in each direction, with a_0 in the middle. */
export function ofCentred(array: NumberArray, levels: readonly number[], d: number): DenseSymbol {
  if (levels.some((count) => count % 2 === 0))
    throw new InputError(
      `${array.name} has ${levels.join('×')} offsets, but a centred array has 2n − 1 in each direction`,
    );
  const f = new DenseSymbol(
    levels.map((count) => count >> 1),
    d,
    array.complex,
  );
  scatter(array, f, 0, 1);
  return f;
}

/** The first column of a circulant has all its blocks. Those in its second half are a_−j. */
export function ofCirculant({ values, complex }: NumberArray, shape: readonly number[], d: number): DenseSymbol {
  const f = new DenseSymbol(
    shape.map((n) => n >> 1),
    d,
    complex,
  );
  const parts = complex ? 2 : 1;
  const lines = cartesian(f.radius.slice(0, -1).map((r) => range(2 * r + 1).map((i) => i - r)));
  const shareOf = (j: number, t: number): number => (2 * Math.abs(j) === shape[t] ? 0.5 : 1);
  const [last, n] = [shape.length - 1, shape.at(-1)!];
  for (const line of lines) {
    const [start, weight, place] = [
      line.reduce((index, j, t) => index * shape[t] + ((j + shape[t]) % shape[t]), 0) * n,
      product(line.map(shareOf)),
      f.placeOf([...line, 0]),
    ];
    [...f.re, ...f.im].forEach((plane, e) => {
      const entry = parts * (e % (d * d)) + Number(e >= d * d);
      for (let j = -f.radius[last]; j <= f.radius[last]; j++)
        plane[place + j] = weight * shareOf(j, last) * values[(start + ((j + n) % n)) * parts * d * d + entry];
    });
  }
  return f;
}

function scatter({ values, complex }: NumberArray, f: DenseSymbol, first: number, step: number, adjoint = false): void {
  const d = f.rows;
  const parts = complex ? 2 : 1;
  for (const [k, part] of cartesian([range(d * d), range(parts)])) {
    const plane = (part === 0 ? f.re : f.im)[adjoint ? (k % d) * d + Math.floor(k / d) : k];
    const sign = adjoint && part === 1 ? -1 : 1;
    for (let from = parts * k + part, to = first; from < values.length; from += parts * d * d, to += step)
      plane[to] = sign * values[from];
  }
}

function checkCorner(column: NumberArray, row: NumberArray, d: number): void {
  const [blocks, others] = [column, row].map(({ shape }) => product(shape) / (d * d));
  if (blocks !== others)
    throw new InputError(
      `${column.name} has ${blocks} entries, but ${row.name} has ${others}; a system's matrix is square`,
    );
  for (const k of range(d * d)) {
    const [own, other] = [column, row].map(({ values, complex }) =>
      complex ? [values[2 * k], values[2 * k + 1]] : [values[k], 0],
    );
    if (Math.hypot(own[0] - other[0], own[1] - other[1]) <= ROUNDING * Math.hypot(...own)) continue;
    const [first, second] = [own, other].map(([re, im]) => (im === 0 ? String(re) : `${re}${im < 0 ? '' : '+'}${im}j`));
    const place = d > 1 ? ` in row ${Math.floor(k / d)}, column ${k % d} of their first block` : '';
    throw new InputError(
      `${column.name} starts with ${first}, but ${row.name} with ${second}${place}; both are the matrix's corner, so they must agree`,
    );
  }
}
