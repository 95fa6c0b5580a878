import { BlockSymbol, sparseOperator, SparseMatrix } from '@symgrid/library';

const ONE = BlockSymbol.scalar([1]);

/** f(θ₁) + g(θ₂) */
export const sum2 = (f, g) => f.tensor(ONE).plus(ONE.tensor(g));

export const dense = (rows) =>
  sparseOperator(SparseMatrix.build(rows.length, rows.length, (i, add) => rows[i].forEach((v, j) => v && add(j, v))));

export function product(a, x) {
  const y = new Float64Array(a.rows);
  a.apply(Float64Array.from(x), y);
  return y;
}

/** The 5-point Laplacian on n × n points, with a flow along the rows. */
export function convection(n, least, scheme, shear = 0) {
  return SparseMatrix.build(n * n, n * n, (i, add) => {
    const speed = least + (shear * Math.floor(i / n)) / n;
    const [behind, own, ahead] = scheme === 'central' ? [-speed, 0, speed] : [-speed, speed, 0];
    add(i, 4 + own);
    if (i >= n) add(i - n, -1);
    if (i + n < n * n) add(i + n, -1);
    if (i % n > 0) add(i - 1, behind - 1);
    if (i % n < n - 1) add(i + 1, ahead - 1);
  });
}

/** The bytes of a NumPy file of doubles. */
export function npy(shape, values) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')},), }`.padEnd(117);
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, 'latin1'),
    Buffer.from(Float64Array.from(values).buffer),
  ]);
}
