// A new kind of operator, T + D: a real Toeplitz matrix plus a diagonal. It gets multigrid, and only its coarsest level is
// assembled.
//   symgrid solve -plugin toeplitz-plus-diagonal.mjs -problem_type potential_well
import { BlockSymbol, representedAs, SparseMatrix, sparseOperator, toeplitz } from 'symgrid';

export function toeplitzPlusDiagonal(t, d) {
  return representedAs('toeplitz_plus_diagonal', {
    t,
    d,
    size: t.size,
    // The projectors go by these.
    grid: t.grid,
    symbol: t.symbol,
    apply(x, y) {
      t.apply(x, y);
      for (let i = 0; i < d.length; i++) y[i] += d[i] * x[i];
    },
    toSparse() {
      const rows = t.toSparse();
      return SparseMatrix.build(t.size, t.size, (i, add) => {
        rows.visitRow(i, add);
        add(i, d[i]);
      });
    },
  });
}

const representation = {
  setUp: ({ t, d }, operationsOf) => ({
    traits: { hermitian: operationsOf(t).traits.hermitian },
    diagonal() {
      const ofToeplitz = operationsOf(t).diagonal();
      return d.map((value, i) => ofToeplitz[i] + value);
    },
    level(levelOf) {
      const vectors = levelOf(t);
      const diagonal = vectors.levelOf(sparseOperator(SparseMatrix.build(t.size, t.size, (i, add) => add(i, d[i]))));
      const dx = vectors.vector();
      return {
        vectors,
        apply(x, y) {
          vectors.apply(x, y);
          diagonal.apply(x, dx);
          vectors.axpby(1, dx, 1, y);
        },
      };
    },
    // PᵀTP is Toeplitz again, and PᵀDP is lumped into its row sums.
    coarsen(transfer) {
      const step = operationsOf(t).coarsen(transfer);
      if (!step) return undefined;
      const ones = step.prolong(new Float64Array(step.coarse.size).fill(1));
      const lumped = step.restrict(ones.map((value, i) => d[i] * value));
      return { ...step, coarse: toeplitzPlusDiagonal(step.coarse, lumped) };
    },
  }),
};

const potentialWell = {
  name: 'potential_well',
  help: '−Δu + V u = 1 on the unit square, with V = depth · |x − centre|²',
  options: {
    n: { type: 'integer', min: 1, default: 127, help: 'points in each direction' },
    depth: { type: 'number', min: 0, default: 1e4, help: 'the factor of the potential' },
  },
  create({ n, depth }) {
    const [second, one, h] = [BlockSymbol.scalar([-1, 2, -1]), BlockSymbol.scalar([1]), 1 / (n + 1)];
    const square = (k) => ((k + 1) * h - 0.5) ** 2;
    const d = Float64Array.from(
      { length: n * n },
      (_, i) => h * h * depth * (square(i % n) + square(Math.floor(i / n))),
    );
    const laplacian = toeplitz(second.tensor(one).plus(one.tensor(second)), n);
    return { operator: toeplitzPlusDiagonal(laplacian, d), rhs: () => h * h };
  },
};

export default {
  name: 'toeplitz-plus-diagonal',
  representations: [
    { name: 'toeplitz_plus_diagonal', help: 'a Toeplitz matrix plus a diagonal', create: () => representation },
  ],
  problems: [potentialWell],
};
