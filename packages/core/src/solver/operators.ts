// What is solved, and what the preconditioner is built from.
import { once } from '@symgrid/algebra/arrays';
import type { Pieces } from '@symgrid/algebra/sparse/floating';
import type { Candidate } from '../candidates.js';
import type { Operator } from '../interfaces.js';
import { originalOf } from '../operators/claims.js';
import { lengthOf } from '../operators/entries.js';
import type { TableOf } from '../operators/table.js';

export interface Operators {
  readonly given: Operator;
  /** A matrix's structured approximation stands in for it in these two. */
  readonly operator: Operator;
  readonly source: Operator;
  /** Whether the source is the operator that the solved one was copied from. */
  readonly fromOriginal: boolean;
  /** The rows that the approximation leaves out. */
  fixedRows(): readonly number[];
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
    fixedRows: once(() => fixedRowsOf(given)),
    floating: tableOf(given).floating(),
    structure: given.structure,
    structureSeconds: (given.structureSeconds ?? 0) + (other === given ? 0 : (other.structureSeconds ?? 0)),
  };
  const whole = form === 'fft' ? tableOf(given).byFft()! : given;
  if (form) return { ...found, given: whole, operator: whole, source: given === other ? whole : other };
  const approximated = ({ model }: Operator): Operator | undefined =>
    model && !(byEntries && model.operator.symbol) && (given === other || !model.unknowns) ? model.operator : undefined;
  const [operator, source] = [given, other].map((each) => tableOf(approximated(each) ?? each).operator);
  // An approximation that holds the matrix itself needs no second residual.
  const holds = (each: Operator): unknown => tableOf(each).traits.assembled && each.toSparse!();
  const exact = holds(operator) && holds(operator) === holds(given);
  return { ...found, given: exact ? operator : given, operator, source };
}

/** The rows that an operator's structured approximation leaves out. */
function fixedRowsOf(operator: Operator): number[] {
  const unknowns = operator.model?.unknowns;
  const [covered, rows] = [new Uint8Array(unknowns ? lengthOf(operator) : 0), [] as number[]];
  if (unknowns) mark(covered, unknowns);
  for (let row = covered.indexOf(0); row >= 0; row = covered.indexOf(0, row + 1)) rows.push(row);
  return rows;
}

function mark(marks: Uint8Array, rows: Int32Array): void {
  for (let k = 0; k < rows.length; k++) marks[rows[k]] = 1;
}
