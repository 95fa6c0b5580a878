// The paper's three sufficient conditions on a square p. η runs over the shifts to the mirror points.
import { hermitianEigenvalues, hermitianFunction, spectralNorm } from '@symgrid/algebra/dense/hermitian';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { symbolNorm } from '@symgrid/algebra/spectra/norm';
import { maximise, minimise, lattice, principal, shifted } from '@symgrid/algebra/spectra/search';
import type { Zero } from '@symgrid/algebra/spectra/zeros';
import { awayFromZeros, effortFor, supremum } from '@symgrid/algebra/spectra/suprema';

/** One condition, as measured. */
export interface Condition {
  readonly holds: boolean;
  readonly value: number;
  /** Where the value is reached: where the condition fails, if it does. */
  readonly theta: readonly number[];
}

/** The paper's sufficient conditions on p. */
export interface Conditions {
  /** sup ‖f(θ)^(−½) p(θ + η)ᴴ‖₂ over η ≠ 0 is finite. */
  readonly bounded: Condition;
  /** min λ_min(Σ p(θ + η)ᴴ p(θ + η)) is positive. */
  readonly positive: Condition;
  /** max ‖p(θ)p(θ + η) − p(θ + η)p(θ)‖₂ is zero. */
  readonly commutes: Condition;
}

export function checkConditions(
  f: BlockSymbol,
  zeros: readonly Zero[],
  p: BlockSymbol,
  steps: readonly number[],
  gamma: number,
): Conditions {
  const [here, ...mirrors] = lattice(steps);
  const effort = effortFor(f.dimension, 2 * f.rows);
  const size = symbolNorm(p, 0.03) ** 2;

  const ratio = awayFromZeros(f, [here], (theta) => {
    const root = hermitianFunction(f.evaluate(theta), (value) => 1 / Math.sqrt(value));
    return Math.max(0, ...mirrors.map((eta) => spectralNorm(root.times(p.evaluate(shifted(theta, eta)).adjoint()))));
  });
  const bounded = supremum(ratio, zeros, effort);

  const gram = p.adjoint().times(p);
  const least = (theta: number[]): number =>
    hermitianEigenvalues(
      mirrors.reduce((total, eta) => total.plus(gram.evaluate(shifted(theta, eta))), gram.evaluate(theta)),
    )[0];
  const positive = minimise(least, {
    ...effort,
    counts: effort.counts.map((count) => 4 * Math.ceil(count / 4)),
    resolution: 1e-7,
    shift: 0,
  });

  const commutator = (theta: number[]): number => {
    const a = p.evaluate(theta);
    return Math.max(
      0,
      ...mirrors.map((eta) => p.evaluate(shifted(theta, eta))).map((b) => spectralNorm(a.times(b).minus(b.times(a)))),
    );
  };
  const commutes = maximise(commutator, { ...effort, resolution: Math.max(0.05, effort.resolution), starts: 1 });
  const [isPositive, isCommuting] = [positive.value > 1e-11 * size, commutes.value <= 1e-11 * size];
  // The three together bound γ. It grows twice as fast towards a zero, and so may show what the samples here miss.
  const bound = gamma === Infinity && isPositive && isCommuting ? gamma : bounded.value;
  return {
    bounded: { holds: bound < Infinity, value: bound, theta: bounded.theta.map(principal) },
    positive: { holds: isPositive, ...positive },
    commutes: { holds: isCommuting, ...commutes },
  };
}
