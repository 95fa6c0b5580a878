// What is solved, and what the preconditioner is built from.
import type { Pieces } from '@symgrid/algebra/sparse/floating';
import type { Operator } from '../interfaces.js';
import { originalOf } from '../operators/claims.js';
import type { Candidate } from '../candidates.js';
import type { TableOf } from '../operators/table.js';

export interface Operators {
  readonly given: Operator;
  /** A matrix's model stands in for it in these two. */
  readonly operator: Operator;
  readonly source: Operator;
  /** Whether the source is the operator that the solved one was copied from. */
  readonly fromOriginal: boolean;
  /** The pieces of the given matrix that nothing holds. */
  readonly floating: Pieces | undefined;
  /** What was found of their structure, and how long that took. */
  readonly structure: string | undefined;
  readonly structureSeconds: number;
}

/** `byEntries` says that the preconditioner has no use for a grid. */
export function operatorsFor(
  [solved, preconditioning]: readonly Operator[],
  tableOf: TableOf,
  { form, byEntries }: Pick<Candidate, 'form'> & { readonly byEntries?: boolean },
): Operators {
  const original = originalOf(preconditioning);
  const [given, other] = [solved, original ?? preconditioning].map((each) => tableOf(each).operator);
  const found = {
    fromOriginal: original !== undefined && solved === preconditioning,
    floating: tableOf(given).floating(),
    structure: given.structure,
    structureSeconds: (given.structureSeconds ?? 0) + (other === given ? 0 : (other.structureSeconds ?? 0)),
  };
  const whole = form === 'fft' ? tableOf(given).byFft()! : given;
  if (form) return { ...found, given: whole, operator: whole, source: given === other ? whole : other };
  const modelled = ({ model }: Operator): Operator | undefined =>
    model && !(byEntries && model.operator.symbol) && (given === other || !model.unknowns) ? model.operator : undefined;
  const [operator, source] = [given, other].map((each) => tableOf(modelled(each) ?? each).operator);
  // A model that holds the matrix itself needs no second residual.
  const holds = (each: Operator): unknown => tableOf(each).traits.assembled && each.toSparse!();
  const exact = holds(operator) && holds(operator) === holds(given);
  return { ...found, given: exact ? operator : given, operator, source };
}
