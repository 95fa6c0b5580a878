// Vectors of small support that a symbol nearly annihilates at every frequency, as curl curl does the gradients.
import { type BlockSymbol, hermitianEigen, Matrix } from '@symgrid/sdk';
import { boxOf, count } from './offsets.js';

/** An eigenvalue counts as null if the next is this many times as large. */
const SEPARATED = 1.5;
const WIDTHS = [2, 3];
const MAX_UNKNOWNS = 100;
/** Constraints need only a solve, so they can serve a larger section: that of Q4. */
const MAX_CONSTRAINED = 300;
/** The eigenvalues of the translations against the next, which allows for a little mass. */
const KERNEL = 0.01;
/** A pressure wave against a shear wave, which is about λ/μ. Below this a cheaper transfer does as well. */
const STIFF = 70;

/** The first of the `vectors` is null in this section of T(g). */
interface NullVector {
  readonly width: number;
  readonly section: Matrix;
  readonly vectors: Matrix;
}

/** g is scaled, and has its zero at the origin. */
export function nullVectorOf(g: BlockSymbol): NullVector | undefined {
  const [least, next] = hermitianEigen(g.evaluate(count(g.dimension).map((k) => 2 + k / 3))).values;
  return (next >= 2 * SEPARATED * least ? onlyNullVector(g) : undefined) ?? smoothNullVector(g);
}

/** Undefined unless one vector and its shifts span them all. */
function onlyNullVector(g: BlockSymbol): NullVector | undefined {
  const trials = WIDTHS.filter((width) => width ** g.dimension * g.rows <= MAX_UNKNOWNS).map((width) => {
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
  if (g.dimension !== 2 || width ** 2 * d > MAX_CONSTRAINED) return undefined;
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
