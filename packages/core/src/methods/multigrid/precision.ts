// The precision that a problem needs. Single halves a cycle's memory traffic and doubles its SIMD width.
import type { Operator } from '../../framework/interfaces.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import { denseOf } from '../../engine/operators/dense-operator.js';
import { varyingOf } from '../../engine/operators/varying-operator.js';
import { EVEN_SPREAD } from '../../algebra/sparse/row-weights.js';
import { diagonalOf } from '../../algebra/stencils/row.js';
import { beyondPrecision, tooIllConditioned } from '../../algebra/spectra/resolution.js';
import { ScaledSymbol } from '../../algebra/spectra/scaled-symbol.js';
import { type Coarsening, placesOfMinima } from './hierarchy.js';

/** Below this many unknowns nothing is gained. */
const LEAST_UNKNOWNS = 20_000;
/** Rounding z = M r changes it by about ε√κ in the energy norm, with ε = 6·10⁻⁸. This keeps that near 10⁻³. */
const LARGEST_CONDITION = 2e8;
/** A rough vector with less energy is relaxed on the finest level, where rounded entries would hide it. */
const LEAST_ROUGH = 2e-5;
/** The contrast times n² only bounds κ, which reaches it if the stiffest part floats freely in the softest. */
const LARGEST_VARYING_CONDITION = 1e14;
/** The fit of a dense symbol cannot tell a floor below this from a zero. */
const LEAST_FLOOR = 1e-10;
/** Single precision ends at 10^±38, and entries lie far below their diagonal. */
const LARGEST_EXPONENT = 22;

/** Why single precision is out of the question, if it is. */
export function singleIsImpossible(operators: readonly Operator[]): string | undefined {
  if (!operators.every((operator) => stencilOf(operator) ?? varyingOf(operator)))
    return 'it needs a stencil on every level';
  const extreme = operators.flatMap(diagonalsOf).some((value) => !(Math.abs(Math.log10(value)) < LARGEST_EXPONENT));
  return extreme ? `a diagonal entry lies outside 1e-${LARGEST_EXPONENT} to 1e${LARGEST_EXPONENT}` : undefined;
}

/** Whether single precision costs no iterations. A hierarchy that the user composed is left exactly as composed. */
export function singleIsHarmless(finest: Operator, steps: readonly Coarsening[]): boolean {
  const [first] = steps;
  if (finest.size < LEAST_UNKNOWNS || finest.grid!.dimension === 1 || !first?.chosen || !('symbol' in first.transfer))
    return false;
  const { variation, diagonal } = varyingOf(finest)?.facts ?? {};
  if (variation)
    return (diagonal![1] / diagonal![0]) * Math.max(...finest.grid!.shape) ** 2 < LARGEST_VARYING_CONDITION;
  if (diagonal && diagonal[1] > EVEN_SPREAD * diagonal[0]) return false;
  const symbol = ScaledSymbol.of(finest.symbol!);
  const { zero = finest.grid!.axes.map(() => 0) } = first.transfer;
  if (symbol.least(zero.map((angle) => angle + Math.PI)) < LEAST_ROUGH) return false;
  // The smoothest mode that the grid holds is half a wave in one direction.
  const softest = Math.min(
    ...finest.grid!.shape.map((blocks, k) => symbol.least(zero.with(k, zero[k] + Math.PI / blocks))),
  );
  return softest * LARGEST_CONDITION > Math.max(1, symbol.noise / 1e-13);
}

/** Says so if the matrix of a Hermitian symbol is definite, but too ill-conditioned even for double precision. */
export function precisionWarning(operator: Operator): string | undefined {
  const { grid } = operator;
  const low = denseOf(operator)?.outline.low;
  if (low?.isZero && Math.abs(low.floor) < LEAST_FLOOR)
    return tooIllConditioned((Math.min(...grid!.shape.filter((n) => n > 1)) / 2) ** low.order);
  const [lowest] = stencilOf(operator) && !grid!.axes.every((axis) => axis.periodic) ? placesOfMinima(operator) : [];
  return lowest && beyondPrecision(operator.symbol!, lowest, grid!.shape);
}

/** The size that the residual is scaled to: then r and z = M r are equally far from 1. */
export function residualSize(operator: Operator): number {
  const diagonals = diagonalsOf(operator);
  return (Math.min(...diagonals) * Math.max(...diagonals)) ** 0.25 * Math.sqrt(operator.size);
}

function diagonalsOf(operator: Operator): number[] {
  const varying = varyingOf(operator);
  if (varying) return varying.facts.diagonal.map(Math.abs);
  return stencilOf(operator)!.interior.map((row, component) => Math.abs(diagonalOf(row, component)));
}
