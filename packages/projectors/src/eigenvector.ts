// A transfer to smaller blocks on the same grid, derived from the symbol alone.
//
// Near its zero, the lowest eigenvectors of f have a power series u(z) in z_k = exp(i(θ_k − zero_k)) − 1. A polynomial
// p that agrees with u·s up to degree q in each variable, for any series s with s(0) = I, interpolates the smooth
// vectors well enough for a zero of order 2q. The free s is chosen to keep the coarse stencil as narrow as the fine
// one where that can be done, and then for the least energy. For Lagrange elements this gives the hat functions.
import {
  BlockSymbol,
  type Choice,
  defineComponent,
  type FineLevel,
  hermitianEigen,
  InputError,
  Matrix,
  type Projector,
  ScaledSymbol,
  type SymbolTransfer,
} from '@symgrid/sdk';
import { designOnce } from './designs.js';
import { LeastSquares } from './least-squares.js';
import { orderNeeded, type Point } from './low-points.js';
import { boxOf } from './offsets.js';
import { realPart } from './splines.js';

export const eigenvector = defineComponent({
  name: 'eigenvector',
  help: 'smaller blocks on the same grid, following the lowest eigenvectors of f; then as bspline',
  options: {
    width: { type: 'integer', min: 1, help: 'the coarse block size; by default the dimension of the kernel' },
    order: { type: 'integer', min: 2, max: 8, help: "the order of the zero to serve; by default the symbol's" },
  },
  create: ({ width, order }): Projector => ({
    setUp(level) {
      const { symbol: f, grid } = level;
      const [zero] = level.minima();
      if (!f || !zero) throw new InputError('the projector "eigenvector" needs an operator with a symbol');
      const columns = width ?? kernelWidth(f, zero);
      if (columns >= f.rows) return { choose: { projector: 'bspline' }, because: 'the block cannot shrink further' };
      if (!grid.complex && !ScaledSymbol.of(f).f.evaluate(zero).isReal)
        throw new InputError('the projector "eigenvector" needs the zero of a real system at 0 or π');
      return eigenvectorTransfer(level, columns, order ?? orderNeeded(level, [zero]));
    },
  }),
});

/** How many eigenvalues are as small as the least. */
export function kernelWidth(f: BlockSymbol, zero: Point): number {
  const symbol = ScaledSymbol.of(f);
  let width = 1;
  while (symbol.leastAmong([zero], width) < symbol.least(zero) + 1e-6) width++;
  return width;
}

/** The options for this transfer. Lagrange elements whose nodes are known have it in closed form. */
export function smallerBlocks({ grid, depth }: FineLevel, width: number, order: number): Choice['choose'] {
  const lagrange = depth === 0 && width === grid.components && order === 2 && grid.axes.every((axis) => axis.positions);
  return lagrange ? { projector: 'q1' } : { projector: 'eigenvector', projector_width: width, projector_order: order };
}

export function eigenvectorTransfer(level: FineLevel, width: number, order: number): SymbolTransfer {
  return designOnce(level, `eigenvector ${width} ${order}`, () => {
    const [zero] = level.minima();
    const p = narrowSymbol(level.symbol!, zero, width, order);
    return {
      symbol: level.grid.complex ? p : realPart(p),
      halve: zero.map(() => false),
      nodes: zero.map(() => 1),
      zero,
    };
  });
}

type Index = readonly number[];

/** The d × width symbol p. */
function narrowSymbol(f: BlockSymbol, zero: Point, width: number, order: number): BlockSymbol {
  const { g: scaled, basis } = ScaledSymbol.of(f);
  const g = scaled.modulate(zero.map((angle) => -angle));
  const degree = Math.ceil(order / 2);
  const powers = boxOf(zero.length, degree + 1);
  const series = eigenvectorSeries(g, powers, width);

  // Candidate β is u·z^β, cut off, by its coefficients of exp(i j·θ). All candidates stand side by side.
  const blocks = powers.map((offset) => {
    const candidates = powers.map((beta) =>
      powers.reduce(
        (total, alpha) => {
          const term = series.get(minus(alpha, beta).join());
          const weight = alpha.reduce((value, a, k) => value * binomial(a, offset[k]) * (-1) ** (a - offset[k]), 1);
          return term && weight !== 0 ? total.plus(term, weight) : total;
        },
        new Matrix(f.rows, width),
      ),
    );
    return {
      offset,
      block: Matrix.build(f.rows, powers.length * width, (i, j) => candidates[Math.floor(j / width)].at(i, j % width)),
    };
  });
  const all = new BlockSymbol(blocks);
  const image = g.times(all);
  const gram = (terms: readonly Matrix[]): Matrix =>
    terms.reduce((total, term) => total.plus(term.adjoint().times(term)), new Matrix(all.columns, all.columns));

  const choice = new LeastSquares(all.columns, width);
  zero.forEach((_, k) => {
    const places = image.coefficients.map(({ offset }) => offset[k]);
    const spill = (edge: number): Matrix =>
      gram(image.coefficients.filter(({ offset }) => offset[k] === edge).map(({ block }) => block));
    [Math.max(...places), Math.min(...places)].some((edge) => choice.annulIfPossible(spill(edge)));
  });
  const energy = blocks
    .map(({ offset, block }) => block.adjoint().times(image.coefficient(offset)))
    .reduce((a, b) => a.plus(b));
  return cleaned(BlockSymbol.constant(basis, f.dimension).times(all.times(choice.minimise(energy)))).modulate(zero);
}

/** The coefficients u_α, from Σ g_β u_{α−β} = 0 off the lowest eigenvectors. g has its zero at the origin. */
function eigenvectorSeries(g: BlockSymbol, powers: readonly Index[], width: number): Map<string, Matrix> {
  const taylor = powers.map((beta) =>
    g.coefficients.reduce(
      (total, { offset, block }) => {
        const weight = beta.reduce((value, b, k) => value * binomial(offset[k], b), 1);
        return weight === 0 ? total : total.plus(block, weight);
      },
      new Matrix(g.rows, g.rows),
    ),
  );
  const { values, vectors } = hermitianEigen(taylor[0]);
  const all = values.map((_, i) => i);
  const damping = Matrix.build(g.rows, g.rows, (i, j) => (i === j && i >= width ? -1 / values[i] : 0));
  const back = damping.times(vectors.adjoint());
  const series = new Map([[powers[0].join(), vectors.pick(all, all.slice(0, width))]]);
  for (const alpha of powers.slice(1)) {
    const known = powers.flatMap((beta, b) => {
      const term = b > 0 && series.get(minus(alpha, beta).join());
      return term ? [taylor[b].times(term)] : [];
    });
    series.set(alpha.join(), vectors.times(back.times(known.reduce((a, b) => a.plus(b)))));
  }
  return series;
}

/** Scales p to entries of size about 1, and drops those that are rounding noise against their row. */
function cleaned(p: BlockSymbol): BlockSymbol {
  const size = (block: Matrix, i: number, j: number): number => Math.hypot(...block.at(i, j));
  const rowSizes = Array.from({ length: p.rows }, (_, i) =>
    Math.max(...p.coefficients.flatMap(({ block }) => Array.from({ length: p.columns }, (_, j) => size(block, i, j)))),
  );
  return new BlockSymbol(
    p.coefficients.map(({ offset, block }) => ({
      offset,
      block: Matrix.build(p.rows, p.columns, (i, j) => (size(block, i, j) > 1e-12 * rowSizes[i] ? block.at(i, j) : 0)),
    })),
  ).scale(1 / Math.max(...rowSizes));
}

function minus(a: Index, b: Index): Index {
  return a.map((value, k) => value - b[k]);
}

/** n may be negative. */
function binomial(n: number, k: number): number {
  return k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k;
}
