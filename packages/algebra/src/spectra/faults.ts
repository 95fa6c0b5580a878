// What keeps a symbol from being Hermitian and definite, in words for the user.
import { opposite } from '../arrays.js';
import { hermitianEigenvalues } from '../dense/hermitian.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { ScaledSymbol } from './scaled-symbol.js';
import { type Extremum, formatTheta } from './search.js';
import { minimaOf } from './zeros.js';

/** Why f is not Hermitian, or undefined. */
export function asymmetry(f: BlockSymbol): string | undefined {
  const offset = f.nonHermitianOffset();
  return (
    offset &&
    `the symbol is not Hermitian: the block at offset [${opposite(offset).join(', ')}] is not the adjoint of the one at [${offset.join(', ')}]`
  );
}

/** Whether no block has an opposite, and the symbol lacks the zero that a flow would have. */
export function isOneSided(f: BlockSymbol): boolean {
  const offsets = f.coefficients.filter(({ offset, block }) => offset.some(Boolean) && block.norm() > 0);
  const lonely = offsets.every(({ offset }) => f.coefficient(opposite(offset)).norm() === 0);
  return lonely && Math.abs(minimaOf(f)[0].value) > 1e-6;
}

/** Why a Hermitian f has eigenvalues of both signs, or undefined. */
export function indefiniteness(f: BlockSymbol): string | undefined {
  const [lowest] = minimaOf(f);
  return lowest.value < -ScaledSymbol.of(f).noise ? indefinitenessAt(f, lowest) : undefined;
}

/** `value` is an eigenvalue of the scaled symbol. */
export function indefinitenessAt(f: BlockSymbol, { theta, value }: Extremum): string {
  const eigenvalue = hermitianEigenvalues(f.evaluate(theta)).at(ScaledSymbol.of(f).sign > 0 ? 0 : -1)!;
  const hint = value > -1e-4 ? ', which may come from rounding its entries' : '';
  return `the symbol is indefinite: it has the eigenvalue ${eigenvalue.toPrecision(4)} at θ = ${formatTheta(theta)}${hint}`;
}
