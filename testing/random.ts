import { BlockSymbol, Grid, Matrix } from '@symgrid/sdk';
import fc from 'fast-check';
import { upTo } from './dense.js';

export const runs = (numRuns) => ({ seed: 20261220, numRuns });

/** Uniform on (−1, 1). */
export function generator(seed) {
  let state = ((Math.imul(seed, 2654435761) >>> 1) % 2147483646) + 1;
  return () => (state = (state * 48271) % 2147483647) / 1073741823.5 - 1;
}

export const randomVector = (random, length) => Float64Array.from({ length }, random);

export function randomMatrix(random, rows, columns, complex, density = 1) {
  return Matrix.build(rows, columns, () => (Math.abs(random()) > density ? 0 : [random(), complex ? random() : 0]));
}

/** Offsets up to `radius`, some of them missing, and blocks with zeros. The block at the origin is full. */
export function randomSymbol(random, { dimension, rows, columns = rows, complex = false, radius = 1 }) {
  const terms = upTo(2 + 3 * dimension).map(() => ({
    offset: upTo(dimension).map(() => Math.round(random() * (radius + 0.49))),
    block: randomMatrix(random, rows, columns, complex, 0.7),
  }));
  return new BlockSymbol([
    ...terms,
    { offset: upTo(dimension).fill(0), block: randomMatrix(random, rows, columns, complex) },
  ]);
}

export const axis = (longest, mostNodes) =>
  fc
    .record({
      blocks: fc.oneof(
        fc.integer({ min: 1, max: 3 }),
        fc.integer({ min: 1, max: longest }),
        fc.integer({ min: Math.ceil(longest / 2), max: longest }),
      ),
      nodes: fc.integer({ min: 1, max: mostNodes }),
      boundary: fc.constantFrom('toeplitz', 'periodic', 'cut last', 'cut both'),
    })
    .map(({ blocks, nodes, boundary }) => ({
      blocks,
      nodes,
      periodic: boundary === 'periodic',
      skipLast: boundary.startsWith('cut') && nodes > 1 ? 1 : 0,
      skipFirst: boundary === 'cut both' && blocks > 1 ? nodes - 1 : 0,
    }));

/** Any kind of grid, with few enough unknowns for dense matrices. */
export const anyGrid = fc
  .record({
    axes: fc.oneof(
      fc.tuple(axis(70, 3)),
      fc.tuple(axis(9, 2), axis(14, 2)),
      fc.tuple(axis(3, 2), axis(60, 1)),
      fc.tuple(axis(6, 2), axis(6, 2), axis(7, 2)),
    ),
    components: fc.integer({ min: 1, max: 3 }),
    complex: fc.constantFrom(false, false, true),
  })
  .map(({ axes, components, complex }) => new Grid(axes, components, complex))
  .filter((grid) => grid.length <= 260);

/** Grids for sparse matrices: rows of any length up to several strips of registers, or many rows, or many slabs. */
export const largerGrid = fc
  .record({
    axes: fc.oneof(
      fc.tuple(axis(700, 3)),
      fc.tuple(axis(4, 3), axis(300, 3)),
      fc.tuple(axis(200, 2), axis(12, 2)),
      fc.tuple(axis(3, 2), axis(9, 2), axis(70, 2)),
      fc.tuple(axis(90, 1), axis(5, 2), axis(6, 2)),
    ),
    components: fc.constantFrom(1, 1, 2, 5),
    complex: fc.constantFrom(false, false, true),
  })
  .map(({ axes, components, complex }) => new Grid(axes, components, complex))
  .filter((grid) => grid.length <= 12_000 && grid.width <= 40);

/** A symbol and boundary corrections for a grid, with a heavy diagonal so that every patch can be inverted. */
export const systemOn = (grids) =>
  fc
    .record({
      grid: grids,
      seed: fc.nat(),
      radius: fc.integer({ min: 1, max: 2 }),
      corrected: fc.integer({ min: 0, max: 2 }),
    })
    .map(({ grid, seed, radius, corrected }) => {
      const random = generator(seed);
      const shape = { dimension: grid.dimension, rows: grid.blockSize, complex: grid.complex, radius };
      const heavy = BlockSymbol.constant(Matrix.identity(grid.blockSize).scale(8 * grid.blockSize), grid.dimension);
      const place = () => [0, 1, -1, -2][Math.floor(2 * random() + 2)];
      const corrections = upTo(corrected).map((k) => ({
        at: grid.axes.map((_, t) => (t === (k + seed) % grid.dimension || random() > 0 ? place() : null)),
        symbol: randomSymbol(random, shape),
      }));
      return { grid, seed, symbol: randomSymbol(random, shape).plus(heavy), corrections };
    });

export const anySystem = systemOn(anyGrid);

/**
 * f = gᴴg, where g(θ) = G + Σ (exp(i(θ_k − zero_k)) − 1) H_k has more rows than columns and G sends one vector to 0.
 * So f is nonnegative, its blocks do not commute, and it has one zero, of order 2.
 */
export function plantedSymbol(random, { d, zero, complex }) {
  const rows = d + zero.length + 1;
  const padded = (scale) => randomMatrix(random, rows, d, complex).scale(scale);
  const v = randomMatrix(random, d, 1, complex).plus(Matrix.build(d, 1, () => 1.5));
  const offKernel = Matrix.identity(d).minus(v.times(v.adjoint()).scale(1 / v.norm() ** 2));
  const origin = zero.map(() => 0);
  const terms = zero.flatMap((_, k) => {
    const h = padded(0.2).plus(
      Matrix.build(rows, 1, (i) => Number(i === d + k)).times(v.adjoint().scale(1 / v.norm())),
    );
    return [
      { offset: origin.with(k, 1), block: h },
      { offset: origin, block: h.scale(-1) },
    ];
  });
  const g = new BlockSymbol([
    ...terms,
    {
      offset: origin,
      block: padded(0.3)
        .plus(Matrix.build(rows, d, (i, j) => 2 * Number(i === j)))
        .times(offKernel),
    },
  ]);
  return g.adjoint().times(g).modulate(zero);
}
