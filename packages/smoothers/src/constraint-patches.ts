// The patches of a saddle point: each constraint, such as a pressure, with the unknowns that its row holds.
import { InputError, type RelaxationOptions, type SolverLevel } from '@symgrid/sdk';

/** An entry below this share of its row's largest is what rounding leaves of a zero. */
const ZERO = 1e-10;

/** The unknowns are counted as `weights` counts them: by their row of the symbol, or of the matrix if the level has no constant symbol. */
export interface ConstraintPatches {
  /** A constraint comes first in its patch. An unknown that no constraint holds is a patch by itself. */
  readonly coupled: Pick<RelaxationOptions, 'patches' | 'shapes'>;
  /** Each unknown that is no constraint, by itself. */
  readonly singles: Pick<RelaxationOptions, 'patches' | 'shapes'>;
  /** For each unknown: in how many of the coupled patches it is, and 1 if it is a constraint or else 0. */
  readonly counts: Float64Array;
  readonly marks: Float64Array;
}

interface Entry {
  readonly offset: readonly number[];
  readonly row: number;
  readonly size: number;
}

export function constraintPatches(level: SolverLevel, smoother: string): ConstraintPatches {
  const { constraintRows, constant } = level.traits;
  if (constraintRows.length === 0)
    throw new InputError(
      `the smoother ${smoother} needs a saddle point, with constraints whose diagonal is zero or of the other sign, on every level; injection or half weighting may lose them`,
    );
  const [f, a] = constant ? [level.symbol!] : [undefined, level.rows()];
  const marks = new Float64Array(f?.rows ?? level.size);
  for (const row of constraintRows) marks[row] = 1;
  const origin = Array<number>(f?.dimension ?? 0).fill(0);
  const alone = (row: number): Entry[] => [{ offset: origin, row, size: 0 }];
  const entriesOf = (constraint: number): Entry[] => {
    const entries = (f?.coefficients ?? []).flatMap(({ offset, block }) =>
      Array.from(marks, (_, row) => ({
        offset: offset.map((j) => 0 - j),
        row,
        size: Math.hypot(...block.at(constraint, row)),
      })),
    );
    a?.visitRow(constraint, (row, value) => entries.push({ offset: origin, row, size: Math.abs(value) }));
    return entries.filter(({ row }) => marks[row] === 0);
  };
  const patches = constraintRows.map((constraint) => {
    const entries = entriesOf(constraint);
    const least = ZERO * Math.max(...entries.map(({ size }) => size));
    return [...alone(constraint), ...entries.filter(({ size }) => size > least)];
  });
  const counts = new Float64Array(marks.length);
  for (const patch of patches) for (const { row } of patch) counts[row]++;
  const rowsWhere = (values: Float64Array): Entry[][] =>
    [...values.keys()].filter((row) => values[row] === 0).map(alone);
  const named = (all: readonly Entry[][]): ConstraintPatches['coupled'] =>
    f ? { shapes: all } : { patches: all.map((patch) => patch.map(({ row }) => row)) };
  return {
    coupled: named([...patches, ...rowsWhere(counts)]),
    singles: named(rowsWhere(marks)),
    counts: counts.map((count) => count || 1),
    marks,
  };
}
