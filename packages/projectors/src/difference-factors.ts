// The transfer to one unknown for each direction, in which a symbol's nearly null vectors are plain differences.
import { BlockSymbol, hermitianEigen, Matrix, ScaledSymbol } from '@symgrid/sdk';
import { LeastSquares } from './least-squares.js';
import type { Point } from './low-points.js';
import { nullVectorOf } from './null-vectors.js';
import { boxOf, count } from './offsets.js';

/**
 * The d columns p of the null vector Σ (1 − z_k) p_k, with the least energy. In their coefficients the null vectors are plain
 * differences. Undefined if no such vector is found.
 */
export function differenceFactors(f: BlockSymbol, centre: Point): BlockSymbol | undefined {
  const { g: scaled, basis } = ScaledSymbol.of(f);
  const g = scaled.modulate(centre.map((angle) => -angle));
  const found = nullVectorOf(g);
  if (!found) return undefined;
  const { width, section, vectors } = found;
  const offsets = boxOf(g.dimension, width);
  const columns = leastEnergy(section, telescoped(vectors, offsets, g.rows), offsets, g.rows);
  const blocks = offsets.map((offset, at) => ({
    offset: offset.map((j) => j + 2 - width),
    block: Matrix.build(g.rows, g.dimension, (i, k) => columns[k].at(at * g.rows + i, 0)),
  }));
  const p = exactAtOrigin(g, new BlockSymbol(blocks.filter(({ block }) => block.norm() > 0)));
  return BlockSymbol.constant(basis, g.dimension).times(p).modulate(centre);
}

/** The vector is only nearly null, so its factors miss the constants a little. The smoothest waves would not forgive that. */
function exactAtOrigin(g: BlockSymbol, p: BlockSymbol): BlockSymbol {
  const origin = count(g.dimension).fill(0);
  const others = hermitianEigen(g.evaluate(origin)).vectors.pick(count(g.rows), count(g.rows).slice(g.dimension));
  const stray = others.times(others.adjoint().times(p.evaluate(origin)));
  return stray.norm() < 0.1 * p.evaluate(origin).norm()
    ? p.plus(BlockSymbol.constant(stray.scale(-1), g.dimension))
    : p;
}

/** One choice of the factors of the first column: p_k divides what is left when z_0 to z_(k−1) are 1. */
function telescoped(vectors: Matrix, offsets: readonly Point[], rows: number): Matrix[] {
  const last = offsets.at(-1)!;
  // A real symbol has a real null vector, but for a phase.
  const size = (i: number): number => Math.hypot(...vectors.at(i, 0));
  const largest = count(vectors.rows).reduce((best, i) => (size(i) > size(best) ? i : best));
  const [re, im] = vectors.at(largest, 0);
  const v = vectors.pick(count(vectors.rows), [0]).scale([re / size(largest), -im / size(largest)]);
  return last.map((_, k) => {
    // (z^j − 1)/(1 − z) = −(1 + … + z^(j−1))
    const gives = (to: Point, from: Point): boolean =>
      to.every((j, l) => (l < k ? j === 0 : l === k ? j < from[l] : j === from[l]));
    return Matrix.build(offsets.length, offsets.length, (i, j) => -Number(gives(offsets[i], offsets[j])))
      .kron(Matrix.identity(rows))
      .times(v);
  });
}

/** Adding (1 − z_l) h to p_k, and −(1 − z_k) h to p_l, leaves the sum as it is. */
function leastEnergy(section: Matrix, factors: readonly Matrix[], offsets: readonly Point[], rows: number): Matrix[] {
  const last = offsets.at(-1)!;
  const changes = last.flatMap((_, k) =>
    count(k).flatMap((l) => offsets.filter((at) => at[k] < last[k] && at[l] < last[l]).map((at) => ({ k, l, at }))),
  );
  const difference = (to: Point, at: Point, along: number): number =>
    Number(to.join() === at.join()) - Number(to.join() === at.with(along, at[along] + 1).join());
  const choices = factors.map((factor, m) => {
    const pattern = Matrix.build(offsets.length, changes.length, (i, c) => {
      const { k, l, at } = changes[c];
      return m === k ? difference(offsets[i], at, l) : m === l ? -difference(offsets[i], at, k) : 0;
    }).kron(Matrix.identity(rows));
    return Matrix.build(factor.rows, 1 + pattern.columns, (i, j) => (j === 0 ? factor.at(i, 0) : pattern.at(i, j - 1)));
  });
  const energy = choices.map((all) => all.adjoint().times(section.times(all))).reduce((a, b) => a.plus(b));
  const best = new LeastSquares(energy.rows, 1).minimise(energy);
  return choices.map((all) => all.times(best));
}
