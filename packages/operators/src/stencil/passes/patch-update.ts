// The assignments that relax one patch: x_P = (1 − ω) x_P + ω A_PP⁻¹ (b_P − Σ outer terms).
import { cached } from '@symgrid/algebra/arrays';
import { memo } from '@symgrid/algebra/memo';
import type { Assignment, Terms } from '@symgrid/kernels/runtime/pass';
import { ORIGIN } from '@symgrid/algebra/stencils/grid';
import type { Patch } from '@symgrid/algebra/stencils/patches';
import { append, emptyRow, filterRow, type Row, unitRow } from '@symgrid/algebra/stencils/row';

/** The slots of a relaxation pass. */
export const X = 0;
export const B = 1;
export const SCRATCH = 2;

/** Row i of A_PP⁻¹, acting on the members themselves, or on scratch components from `firstScratch` on. */
function inverseRow(patch: Patch, i: number, firstScratch?: number): Row {
  const known = memo(patch, inverseRow, () => new Map<number | undefined, Row[]>());
  return cached(known, firstScratch, () => rowsOfInverse(patch, firstScratch))[i];
}

function rowsOfInverse({ members, inverse }: Patch, firstScratch: number | undefined): Row[] {
  const all = emptyRow();
  members.forEach(({ offset, component }, j) =>
    firstScratch === undefined
      ? append(all, offset[0], offset[1], offset[2], component, 0)
      : append(all, 0, 0, 0, firstScratch + j, 0),
  );
  return members.map((_, i) => {
    const values = Array.from(inverse.re.subarray(i * members.length, (i + 1) * members.length));
    const row = { columns: all.columns, values };
    return values.includes(0) ? filterRow(row, (_d0, _d1, _d2, _component, value) => value !== 0) : row;
  });
}

/** scale · (b − outer · x) for member i */
export function defect(patch: Patch, i: number, outer: Row, scale = 1): Terms[] {
  const { offset, component } = patch.members[i];
  return [
    { slot: X, row: outer, scale: -scale },
    { slot: B, row: unitRow(component, offset), scale },
  ];
}

export function toScratch(component: number, sum: readonly Terms[]): Assignment {
  return { slot: SCRATCH, offset: ORIGIN, component, sum };
}

/** x_i = sum + keep · x_i */
export function toMember(patch: Patch, i: number, sum: readonly Terms[], keep: number): Assignment {
  const { offset, component } = patch.members[i];
  return {
    slot: X,
    offset,
    component,
    sum: keep === 0 ? sum : [...sum, { slot: X, row: unitRow(component, offset), scale: keep }],
  };
}

/** x_P = ω A_PP⁻¹ v + keep · x_P, for the members of v in this slot, or scratch components from `firstScratch` on. */
export function solveFrom(
  slot: number,
  patch: Patch,
  omega: number,
  keep: number,
  firstScratch?: number,
): Assignment[] {
  return patch.members.flatMap((_, i) => {
    const weight = patch.weights?.[i] ?? 1;
    if (weight === 0) return [];
    const sum = [{ slot, row: inverseRow(patch, i, firstScratch), scale: weight * omega }];
    return toMember(patch, i, sum, weight === 1 ? keep : 1 - weight * (1 - keep));
  });
}

/** The whole update. `outer` may leave out terms that are known to be zero. */
export function relaxPatch(patch: Patch, outer: readonly Row[], omega: number, keep: number): Assignment[] {
  if (patch.members.length === 1 && !patch.weights)
    return [toMember(patch, 0, defect(patch, 0, outer[0], omega * patch.inverse.re[0]), keep)];
  return [...outer.map((row, i) => toScratch(i, defect(patch, i, row))), ...solveFrom(SCRATCH, patch, omega, keep, 0)];
}
