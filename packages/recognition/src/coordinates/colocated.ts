// Tells the unknowns of one site apart by their rows.
import { nearest, sum } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { areFields } from '../fields.js';
import { someAreFixed } from '../fixed-rows.js';
import type { Sites } from './sites.js';
import { lengthOf, sampleOf } from '../rows.js';

const SAMPLES = 200;
/** If this share of the sites has its unknowns in one order, the others only seem not to. */
const ONE_ORDER = 0.9;
const CANCELLED = 0.03;
/** The weights in a signature of the size of the diagonal, which only settles ties, and of the order, which settles those. */
const TIES = { diagonal: 1e-2, order: 1e-12 };

/** Visits each entry of a row once for each direction t, with the number of grid lines from the row's node to the column's. */
function visitOffsets(
  a: SparseMatrix,
  { lines: { places }, rings }: Sites,
  row: number,
  visit: (t: number, offset: number, value: number) => void,
): void {
  for (let k = a.rowStarts[row]; k < a.rowStarts[row + 1]; k++) {
    for (let t = 0; t < 3; t++) {
      const distance = places[3 * a.columnIndices[k] + t] - places[3 * row + t];
      visit(t, rings[t] ? nearest(distance, rings[t]) : distance, a.values[k]);
    }
  }
}

/** In each direction, the mean of x_j − x_i over the columns j of row i. In a discontinuous element it points inwards. */
export function driftOf(a: SparseMatrix, sites: Sites, row: number): number[] {
  const [drift, length] = [[0, 0, 0], lengthOf(a, row)];
  visitOffsets(a, sites, row, (t, offset) => (drift[t] += offset / length));
  return drift;
}

/**
 * Each direction's share of the second moment Σ_j a_ij (x_j − x_i)². In elasticity a displacement has the largest share in
 * its own direction. Where the moments cancel, as at the vertices of quadratic triangles, |a_ij| takes the place of a_ij.
 */
function stiffnessOf(a: SparseMatrix, sites: Sites, row: number): number[] {
  const signed = [0, 0, 0];
  const absolute = [0, 0, 0];
  visitOffsets(a, sites, row, (t, offset, value) => {
    signed[t] += value * offset ** 2;
    absolute[t] += Math.abs(value) * offset ** 2;
  });
  const moments = Math.abs(sum(signed)) > CANCELLED * sum(absolute) ? signed : absolute;
  return moments.map((moment) => moment / (sum(moments) || 1));
}

export interface Likeness {
  /** Whether the unknowns of a site may lie in different elements. */
  readonly discontinuous: boolean;
  /** Whether a label must mean the same at every phase. */
  readonly shared: boolean;
  readonly fields: Int32Array | undefined;
}

/** For each unknown a label below the crowd of its phase, such that like rows have like labels. */
export function labelsOf(a: SparseMatrix, sites: Sites, { discontinuous, shared, fields }: Likeness): Uint8Array {
  const { turns, crowds } = sites;
  if (crowds.every((crowd) => crowd <= 1)) return turns;
  const companions = sites.companions();
  const kindOf = (row: number): number => (shared ? 0 : sites.phaseOf(row));
  const freeAt = (row: number): number[] => companions(row).filter((other) => !someAreFixed(a, [other]));
  const signatureOf = (row: number): number[] => [
    ...(discontinuous ? driftOf(a, sites, row) : []),
    ...stiffnessOf(a, sites, row),
    TIES.diagonal * Math.log(Math.abs(a.at(row, row)) || 1),
    1e3 * (fields?.[row] ?? 0),
  ];

  // Of each kind of site, the sampled one with the longest rows, which no boundary has shortened.
  const sample = sampleOf(a, SAMPLES + 4 * sum([...crowds])).map(freeAt);
  const full = sample.filter((rows) => rows.length > 1 && rows.length === crowds[sites.phaseOf(rows[0])]);
  const entries = (rows: readonly number[]): number => sum(rows.map((row) => lengthOf(a, row)));
  const longest = new Map(full.toSorted((u, v) => entries(u) - entries(v)).map((rows) => [kindOf(rows[0]), rows]));
  const models = new Map([...longest].map(([kind, rows]) => [kind, rows.map(signatureOf)]));
  const match = (rows: readonly number[]): number[] => {
    const model = models.get(kindOf(rows[0]));
    return model ? matched(rows.map(signatureOf), model) : rows.map((row) => turns[row]);
  };

  const agreeing = full.filter((rows) => match(rows).every((label, k) => label === k));
  const agree = agreeing.length >= (discontinuous ? 1 : ONE_ORDER) * full.length;
  const inOrder = !fields && (agree || (shared && areFields(a, (row) => turns[row])));
  const labels = turns.slice();
  for (let row = 0; row < a.rows; row++) {
    const crowd = crowds[sites.phaseOf(row)];
    if (turns[row] > 0 || crowd === 1 || (inOrder && companions(row).length === crowd)) continue;
    const rows = freeAt(row);
    if (rows.length > 0) match(rows).forEach((label, k) => (labels[rows[k]] = label));
  }
  return labels;
}

/** Pairs each signature with one of the model's, the nearest first. What a boundary does to all of a site is taken out. */
function matched(signatures: readonly number[][], model: readonly number[][]): number[] {
  const whole = signatures.length === model.length;
  const shift = model[0].map((_, n) =>
    whole ? sum(signatures.map((own, k) => own[n] - model[k][n])) / model.length : 0,
  );
  const pairs = signatures.flatMap((own, k) =>
    model.map((other, label) => {
      const distance = sum(own.map((value, n) => (value - shift[n] - other[n]) ** 2));
      return { k, label, distance: distance + (k === label ? 0 : TIES.order) };
    }),
  );
  const labels = signatures.map(() => -1);
  for (const { k, label } of pairs.sort((u, v) => u.distance - v.distance))
    if (labels[k] < 0 && !labels.includes(label)) labels[k] = label;
  return labels;
}
