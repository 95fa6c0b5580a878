// Where a cycle may run in single precision, which halves its memory traffic and doubles its SIMD width.
import { EVEN_SPREAD, spreadOf } from '@symgrid/algebra/sparse/row-weights';
import { ScaledSymbol } from '@symgrid/algebra/spectra/scaled-symbol';
import type { SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import type { Represented } from '@symgrid/core/operators/table';

/** Below this many unknowns nothing is gained. */
const MIN_UNKNOWNS = 20_000;

/** Rounding z = M r changes it by about ε√κ in the energy norm, with ε = 6·10⁻⁸. This keeps that near 10⁻³. */
const LARGEST_CONDITION = 2e8;

/** A rough vector with less energy is relaxed on the finest level, where rounded entries would hide it. */
const MIN_ROUGH = 2e-5;

/** The contrast times n² only bounds κ, which reaches it if the stiffest part floats freely in the softest. */
const LARGEST_VARYING_CONDITION = 1e14;

export function singleIsHarmless({ operator, traits, diagonalSizes }: Represented, transfer: SymbolTransfer): boolean {
  const { shape, dimension } = operator.grid!;
  if (traits.size < MIN_UNKNOWNS || dimension === 1) return false;
  const contrast = traits.constant ? 1 : spreadOf(diagonalSizes()!);
  if (traits.variation) return contrast * Math.max(...shape) ** 2 < LARGEST_VARYING_CONDITION;
  if (contrast > EVEN_SPREAD) return false;
  const symbol = ScaledSymbol.of(operator.symbol!);
  const { zero = shape.map(() => 0) } = transfer;
  if (symbol.least(zero.map((angle) => angle + Math.PI)) < MIN_ROUGH) return false;
  // The smoothest mode that the grid holds is half a wave in one direction.
  const softest = Math.min(...shape.map((blocks, k) => symbol.least(zero.with(k, zero[k] + Math.PI / blocks))));
  return softest * LARGEST_CONDITION > Math.max(1, symbol.noise / 1e-13);
}
