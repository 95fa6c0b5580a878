// The multiply-adds of the parts of a cycle, for each block of a level.
import { sum } from '@symgrid/algebra/arrays';
import { INTERIOR } from '@symgrid/algebra/stencils/grid';
import type { Patches } from '@symgrid/algebra/stencils/patches';
import type { Row } from '@symgrid/algebra/stencils/row';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { RelaxationOptions } from '@symgrid/core/interfaces';

/** The V-cycle of a plane costs about this many sweeps of lines: two and a residual on each level, and its levels halve. */
const LINE_SWEEPS_FOR_A_PLANE = 5;

function entries(rows: readonly Row[]): number {
  return sum(rows.map(({ values }) => values.length));
}

export function sweepWork(patches: Patches, { order, whole }: RelaxationOptions): number {
  const { a, grid, stride } = patches;
  const product = entries(a.interior);
  if (whole) return (product + 2 * a.radius[2] * grid.width ** 2) * (whole === 'planes' ? LINE_SWEEPS_FOR_A_PLANE : 1);
  const own = patches.at(INTERIOR);
  const solves = sum(own.map(({ members, weights }) => members.length * (weights?.filter(Boolean) ?? members).length));
  const defects = sum(own.map(({ outer }) => entries(outer)));
  return order === 'simultaneous' ? product + solves : (defects + solves) / stride ** grid.dimension;
}

export function nonzerosOf({ coefficients }: BlockSymbol): number {
  return sum(coefficients.map(({ block: { re, im } }) => re.filter((value, k) => value !== 0 || im[k] !== 0).length));
}
