import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { tripleProduct } from '@symgrid/algebra/sparse/triple-product';
import { createLevel } from '@symgrid/testing/levels';
import { sparseOperator } from '../src/rows/operator.js';
import { colouredRanges } from '../src/rows/row-ranges.js';
import { availableBackends } from '@symgrid/kernels/runtime/backends';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import { distance, upTo } from '@symgrid/testing/dense';
import { generator, randomVector, runs } from '@symgrid/testing/random';

/** Rows of up to 8 entries within a band, some of them empty unless there is a diagonal. */
function randomRows(random, rows, columns, band, diagonal) {
  return SparseMatrix.build(rows, columns, (i, add) => {
    if (diagonal) add(i, 10 + random());
    for (let k = Math.floor(4 * random() + 4); k > 0; k--)
      add(Math.abs(i + Math.round(band * random())) % columns, random());
  });
}

function rowTimes(a, i, x) {
  let sum = 0;
  a.visitRow(i, (j, value) => (sum += value * x[j]));
  return sum;
}

const seeds = fc.integer({ min: 1, max: 1e6 });

describe.each(availableBackends())('%s', (backend) => {
  it('multiplies and relaxes as the formulas say', () => {
    const sizes = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1000, max: 5000 }));
    fc.assert(
      fc.property(seeds, sizes, fc.constantFrom(2, 900, 5000), (seed, size, band) => {
        const random = generator(seed);
        const [a, start, b] = [
          randomRows(random, size, size, band, true),
          randomVector(random, size),
          randomVector(random, size),
        ];
        const workspace = new Workspace(1, undefined, backend);
        const level = createLevel(workspace, sparseOperator(a));
        const [x, rhs, y] = upTo(3).map(() => level.vector());
        const orders = ['natural', 'coloured', 'simultaneous'].map((order) => level.relaxation({ order, omega: 0.8 }));
        workspace.commit();
        const expectAfter = (work, result, expected) => {
          const values = new Float64Array(size);
          level.write(start, x);
          level.write(b, rhs);
          work();
          level.read(result, values);
          expect(distance(values, expected)).toBeLessThan(1e-13);
        };
        const relaxed = (rows, from, simultaneous) => {
          const values = from.slice();
          for (const i of rows) values[i] += (0.8 * (b[i] - rowTimes(a, i, simultaneous ? from : values))) / a.at(i, i);
          return values;
        };
        expectAfter(
          () => level.apply(x, y),
          y,
          upTo(size).map((i) => rowTimes(a, i, start)),
        );
        expectAfter(
          () => level.residual(x, rhs, rhs),
          rhs,
          b.map((value, i) => value - rowTimes(a, i, start)),
        );
        const coloured = colouredRanges(a)
          .flat()
          .flatMap((first, k, ends) => (k % 2 ? [] : upTo(ends[k + 1] - first).map((i) => first + i)));
        [upTo(size), coloured, upTo(size)].forEach((rows, k) => {
          expectAfter(() => orders[k].sweep(x, rhs), x, relaxed(rows, start, k === 2));
          expectAfter(() => orders[k].adjoint(x, rhs), x, relaxed(rows.toReversed(), start, k === 2));
          level.clear(y);
          expectAfter(() => orders[k].sweep(y, rhs), y, relaxed(rows, new Float64Array(size), k === 2));
        });
        workspace.dispose();
      }),
      runs(12),
    );
  });
});

it('multiplies matrices as their products with a vector do', () => {
  const size = fc.integer({ min: 1, max: 150 });
  fc.assert(
    fc.property(seeds, size, size, (seed, m, n) => {
      const random = generator(seed);
      const [r, a, p] = [
        [m, n],
        [n, n],
        [n, m],
      ].map(([rows, columns]) => randomRows(random, rows, columns, 150));
      const x = randomVector(random, m);
      const times = (v, matrix) => upTo(matrix.rows).map((i) => rowTimes(matrix, i, v));
      for (const product of [tripleProduct(r, a, p), r.times(a).times(p)]) {
        const checked = SparseMatrix.fromRows(m, product.rowStarts, product.columnIndices, product.values);
        const expected = [p, a, r].reduce(times, x);
        times(x, checked).forEach((value, i) => expect(value).toBeCloseTo(expected[i], 12));
      }
    }),
    runs(20),
  );
});

it.each([
  [[0, 2], [1, 0], /columns of row 0 must ascend/],
  [[0, 2], [0, 2], /at most 1/],
  [[0, 2], [-1, 0], /must ascend/],
  [[0, 3], [0, 1], /end within/],
])('refuses the rows %j, %j', (starts, columns, message) => {
  expect(() =>
    SparseMatrix.fromRows(2, Int32Array.from(starts), Int32Array.from(columns), new Float64Array(2)),
  ).toThrow(message);
});
