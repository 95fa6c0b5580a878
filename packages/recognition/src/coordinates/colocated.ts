// Tells co-located unknowns apart: the components of a system at one node, or the values of the discontinuous elements that
// meet there. Their order may differ from node to node. So each row gets a signature, a few moments of its entries, and is
// given the label of the nearest signature at a reference node in the interior.
import { nearest, sum } from '@symgrid/algebra/arrays';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { areFields } from '../fields.js';
import { someAreFixed } from '../fixed-rows.js';
import type { Sites } from './sites.js';
import { lengthOf, sampleOf } from '../rows.js';

const SAMPLES = 200;
/** If this share of the sampled nodes has the reference's order, all nodes are taken to have it. */
const ONE_ORDER = 0.9;
/** A sum under this share of its terms' moduli has cancelled. */
const CANCELLED = 0.03;
/** Small weights that break ties between signatures: first by log |a_ii|, and then by the order of the rows. */
const TIES = { diagonal: 1e-2, order: 1e-12 };

/** Visits each entry of a row once for each direction t, with the number of grid lines from the row's node to the column's. */
function visitOffsets(
  a: SparseMatrix,
  { lines: { places }, periodicLengths }: Sites,
  row: number,
  visit: (t: number, offset: number, value: number) => void,
): void {
  for (let k = a.rowStarts[row]; k < a.rowStarts[row + 1]; k++) {
    for (let t = 0; t < 3; t++) {
      const distance = places[3 * a.columnIndices[k] + t] - places[3 * row + t];
      visit(t, periodicLengths[t] ? nearest(distance, periodicLengths[t]) : distance, a.values[k]);
    }
  }
}

/** In each direction, the mean of x_j − x_i over the columns j of row i. In a discontinuous element it points inwards. */
export function meanOffsetOf(a: SparseMatrix, sites: Sites, row: number): number[] {
  const [mean, length] = [[0, 0, 0], lengthOf(a, row)];
  visitOffsets(a, sites, row, (t, offset) => (mean[t] += offset / length));
  return mean;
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
  /** Whether the unknowns of a node may lie in different elements. */
  readonly discontinuous: boolean;
  /** Whether a label must name the same component at every node of an element, so that one reference serves all. */
  readonly shared: boolean;
  readonly fields: Int32Array | undefined;
}

/** Each unknown's component, counted from 0 at its node. */
export function labelsOf(a: SparseMatrix, sites: Sites, { discontinuous, shared, fields }: Likeness): Uint8Array {
  const { indexAtNode, unknownsPerNode } = sites;
  if (unknownsPerNode.every((count) => count <= 1)) return indexAtNode;
  const colocated = sites.colocated();
  const kindOf = (row: number): number => (shared ? 0 : sites.phaseOf(row));
  const freeAt = (row: number): number[] => colocated(row).filter((other) => !someAreFixed(a, [other]));
  const signatureOf = (row: number): number[] => [
    ...(discontinuous ? meanOffsetOf(a, sites, row) : []),
    ...stiffnessOf(a, sites, row),
    TIES.diagonal * Math.log(Math.abs(a.at(row, row)) || 1),
    1e3 * (fields?.[row] ?? 0),
  ];

  // The reference of each kind of node is the sampled one with the most entries, which no boundary has cut.
  const sample = sampleOf(a, SAMPLES + 4 * sum([...unknownsPerNode])).map(freeAt);
  const full = sample.filter((rows) => rows.length > 1 && rows.length === unknownsPerNode[sites.phaseOf(rows[0])]);
  const entries = (rows: readonly number[]): number => sum(rows.map((row) => lengthOf(a, row)));
  const longest = new Map(full.toSorted((u, v) => entries(u) - entries(v)).map((rows) => [kindOf(rows[0]), rows]));
  const references = new Map([...longest].map(([kind, rows]) => [kind, rows.map(signatureOf)]));
  const match = (rows: readonly number[]): number[] => {
    const reference = references.get(kindOf(rows[0]));
    return reference ? matched(rows.map(signatureOf), reference) : rows.map((row) => indexAtNode[row]);
  };

  const agreeing = full.filter((rows) => match(rows).every((label, k) => label === k));
  const agree = agreeing.length >= (discontinuous ? 1 : ONE_ORDER) * full.length;
  const inOrder = !fields && (agree || (shared && areFields(a, (row) => indexAtNode[row])));
  const labels = indexAtNode.slice();
  for (let row = 0; row < a.rows; row++) {
    const count = unknownsPerNode[sites.phaseOf(row)];
    if (indexAtNode[row] > 0 || count === 1 || (inOrder && colocated(row).length === count)) continue;
    const rows = freeAt(row);
    if (rows.length > 0) match(rows).forEach((label, k) => (labels[rows[k]] = label));
  }
  return labels;
}

/** A greedy matching, nearest pair first. A boundary shifts a node's signatures alike, so their mean shift is removed. */
function matched(signatures: readonly number[][], reference: readonly number[][]): number[] {
  const whole = signatures.length === reference.length;
  const shift = reference[0].map((_, n) =>
    whole ? sum(signatures.map((own, k) => own[n] - reference[k][n])) / reference.length : 0,
  );
  const pairs = signatures.flatMap((own, k) =>
    reference.map((other, label) => {
      const distance = sum(own.map((value, n) => (value - shift[n] - other[n]) ** 2));
      return { k, label, distance: distance + (k === label ? 0 : TIES.order) };
    }),
  );
  const labels = signatures.map(() => -1);
  for (const { k, label } of pairs.sort((u, v) => u.distance - v.distance))
    if (labels[k] < 0 && !labels.includes(label)) labels[k] = label;
  return labels;
}
