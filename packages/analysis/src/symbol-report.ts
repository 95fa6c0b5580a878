// What can be said of f alone.
import { cached, range } from '@symgrid/algebra/arrays';
import { hermitianEigenvalues } from '@symgrid/algebra/dense/hermitian';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { asymmetry, indefiniteness, indefinitenessAt, isOneSided } from '@symgrid/algebra/spectra/faults';
import { symbolNorm } from '@symgrid/algebra/spectra/norm';
import { ScaledSymbol } from '@symgrid/algebra/spectra/scaled-symbol';
import { formatTheta, maximise, minimise, lattice, shifted, torusDistance } from '@symgrid/algebra/spectra/search';
import { minimaOf, type Zero, zeroAt, zerosOf } from '@symgrid/algebra/spectra/zeros';
import { SampledSymbol } from '@symgrid/operators/dense/sampled-symbol';
import { effortFor } from '@symgrid/algebra/spectra/suprema';

/** A zero, as an analysis lists it. */
export interface ZeroReport extends Omit<Zero, 'kernel'> {
  /** A point at a distance π in some directions where f vanishes too, so that no p can serve both. */
  readonly mirror?: readonly number[];
}

export interface SymbolReport {
  readonly dimension: number;
  readonly blockSize: number;
  readonly hermitian: boolean;
  readonly nonnegative: boolean;
  /** ‖f‖∞ */
  readonly norm: number;
  /** The least and greatest value of each eigenvalue function, lowest first. */
  readonly eigenvalueRanges: readonly (readonly [min: number, max: number])[];
  readonly zeros: readonly ZeroReport[];
  /** Why f may have zeros beyond those, if there is a reason. */
  readonly moreZeros?: string;
}

/** Of zeros. The list has the rest. */
const MAX_WARNINGS = 4;

/** `flows` says that f is not Hermitian, but that its Hermitian part is nonnegative. */
export function reportSymbol(f: BlockSymbol): {
  report: SymbolReport;
  zeros: Zero[];
  warnings: string[];
  flows: boolean;
} {
  const sampled = f instanceof SampledSymbol ? f : undefined;
  // A function may be greatest at a cusp or a jump.
  const resolution = f.rows > 32 ? 1e-2 : sampled?.isExact ? 1e-10 : 1e-5;
  const basics = {
    dimension: f.dimension,
    blockSize: f.rows,
    norm: sampled?.hasPole ? Infinity : symbolNorm(f, resolution),
  };
  const dip = sampled?.found.negative;
  const unsymmetric = asymmetry(f);
  const negative =
    ScaledSymbol.of(f).sign < 0
      ? `the symbol is negative, as at θ = ${formatTheta(minimaOf(f)[0].theta.map((angle) => angle + 1))}; analyze −f instead`
      : undefined;
  const fault = unsymmetric ?? (dip ? indefinitenessAt(f, dip) : indefiniteness(f)) ?? negative;
  const flows = unsymmetric !== undefined && !isOneSided(f) && !indefiniteness(ScaledSymbol.of(f).f) && !negative;
  const zeros = fault ? [] : zerosIn(f);
  const reports = zeros.map(({ kernel: _kernel, ...zero }): ZeroReport => ({
    ...zero,
    mirror: zero.along ? undefined : mirrorOf(f, zero.theta, zeros),
  }));
  const warnings = reports.flatMap(({ theta, along, mirror }) => {
    if (along)
      return `f vanishes along a whole line through θ = ${formatTheta(theta)}, so halving every direction cannot be optimal`;
    return mirror
      ? `f vanishes at θ = ${formatTheta(theta)} and at its mirror point ${formatTheta(mirror)}, which the paper's theory excludes`
      : [];
  });
  const eigenvalueRanges = unsymmetric ? [] : ranges(f, zeros, basics.norm);
  const doubt = fault ? undefined : sampled?.found.doubt;
  return {
    report: {
      ...basics,
      hermitian: !unsymmetric,
      nonnegative: !fault,
      eigenvalueRanges,
      zeros: reports,
      ...(doubt && { moreZeros: doubt }),
    },
    zeros,
    warnings: fault && !flows ? [fault] : warnings.slice(0, MAX_WARNINGS),
    flows,
  };
}

export function zerosIn(f: BlockSymbol): Zero[] {
  return f instanceof SampledSymbol ? f.found.zeros : zerosOf(f);
}

function mirrorOf(f: BlockSymbol, theta: readonly number[], zeros: readonly Zero[]): readonly number[] | undefined {
  for (const shift of lattice(theta.map(() => 2)).slice(1)) {
    const mirror = shifted(theta, shift);
    const other = zeros.find((zero) => torusDistance(zero.theta, mirror) < 1e-3) ?? zeroAt(f, mirror);
    if (other) return other.theta;
  }
  return undefined;
}

function ranges(f: BlockSymbol, zeros: readonly Zero[], norm: number): [number, number][] {
  const known = new Map<string, number[]>();
  const eigenvalues = (theta: number[]): number[] =>
    cached(known, theta.join(), () => hermitianEigenvalues(f.evaluate(theta)));
  const { counts, resolution } = effortFor(f.dimension, Math.round(f.rows ** (4 / 3)));
  const isFunction = f instanceof SampledSymbol && f.isExact && f.rows < 8;
  const effort = isFunction
    ? { counts: counts.map((count) => 4 * count), resolution: 1e-10 }
    : { counts, resolution, starts: 1 };
  const vanishing = Math.max(0, ...zeros.map((zero) => zero.kernelDimension));
  return range(f.rows).map((k) => [
    k < vanishing ? 0 : minimise((theta) => eigenvalues(theta)[k], effort).value,
    k === f.rows - 1 && norm === Infinity ? norm : maximise((theta) => eigenvalues(theta)[k], effort).value,
  ]);
}
