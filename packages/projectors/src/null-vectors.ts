// Vectors of small support that a symbol nearly annihilates at every frequency, as curl curl does the gradients.
import { BlockSymbol, hermitianEigen, Matrix, ScaledSymbol } from '@symgrid/core';
import { boxOf, count } from './offsets.js';
import { LeastSquares } from './least-squares.js';
import type { Point } from './low-points.js';

/** An eigenvalue counts as null if the next is this many times as large. */
const SEPARATED = 1.5;
const WIDTHS = [2, 3];
const MOST_UNKNOWNS = 100;
/** Constraints need only a solve, so they can serve a larger section: that of Q4. */
const MOST_CONSTRAINED = 300;
/** The eigenvalues of the translations against the next, which allows for a little mass. */
const KERNEL = 0.01;
/** A pressure wave against a shear wave, which is about λ/μ. Below this a cheaper transfer does as well. */
const STIFF = 70;

/**
 * The d columns p of the null vector Σ (1 − z_k) p_k, with the least energy. In their coefficients the null vectors are plain
 * differences. Undefined if no such vector is found.
 */
export function differenceFactors(f: BlockSymbol, centre: Point): BlockSymbol | undefined {
  const { g: scaled, basis } = ScaledSymbol.of(f);
  const g = scaled.modulate(centre.map((angle) => -angle));
  const [least, next] = ScaledSymbol.of(f).eigenvalues(centre.map((angle, k) => angle + 2 + k / 3));
  const found = (next >= 2 * SEPARATED * least ? onlyNullVector(g) : undefined) ?? smoothNullVector(g);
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

/** The first of the `vectors` is null in this section of T(g). */
interface NullVector {
  readonly width: number;
  readonly section: Matrix;
  readonly vectors: Matrix;
}

/** Undefined unless one vector and its shifts span them all. */
function onlyNullVector(g: BlockSymbol): NullVector | undefined {
  const trials = WIDTHS.filter((width) => width ** g.dimension * g.rows <= MOST_UNKNOWNS).map((width) => {
    const section = g.section(width);
    return { width, section, ...hermitianEigen(section) };
  });
  const best = trials.find(({ values }) => values[0] < SEPARATED * Math.max(trials.at(-1)!.values[0], 1e-13));
  return best && best.values[1] >= SEPARATED * best.values[0] ? best : undefined;
}

/**
 * A plane solid of a higher degree has several to a block. The coarse level needs only the one whose shifts make smooth waves:
 * its sum is zero, and its first moments are translations. Undefined unless one such vector has far less energy than the others.
 */
function smoothNullVector(g: BlockSymbol): NullVector | undefined {
  const [width, d] = [WIDTHS.at(-1)!, g.rows];
  if (g.dimension !== 2 || width ** 2 * d > MOST_CONSTRAINED) return undefined;
  const atZero = hermitianEigen(g.evaluate([0, 0]));
  const [shear, pressure] = hermitianEigen(g.evaluate([0.1, 0.07])).values;
  if (!(Math.abs(atZero.values[1]) < KERNEL * atZero.values[2] && pressure > STIFF * shear)) return undefined;
  const [section, offsets] = [g.section(width), boxOf(2, width)];
  const moments = Matrix.build(offsets.length, 3, (at, k) => [1, ...offsets[at]][k]).kron(Matrix.identity(d));
  const wanted = Matrix.build(3, 2, (i, k) => Number(i === k + 1)).kron(atZero.vectors.pick(count(d), [0, 1]));
  const responses = section.solve(moments);
  const loads = responses && moments.adjoint().times(responses).solve(wanted);
  if (!loads) return undefined;
  const { values, vectors } = hermitianEigen(wanted.adjoint().times(loads));
  return values[1] < SEPARATED * values[0]
    ? undefined
    : { width, section, vectors: responses.times(loads.times(vectors)) };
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
