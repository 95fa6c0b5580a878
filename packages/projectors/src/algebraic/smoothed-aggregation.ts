// P = (I − ω D⁻¹A) T, where the columns of T are the near null vectors, cut into aggregates and made orthonormal on each.
import { type OperatorTransfer, SparseMatrix, type UnknownDetails } from '@symgrid/sdk';
import { aggregatesOf, neighbours } from './aggregates.js';
import { type Graph, membersOf } from './graph.js';

/** A vector that keeps less than this share of its norm on an aggregate depends on the earlier ones there. */
const DEPENDENT = 1e-9;
const POWER_STEPS = 10;

export function smoothedAggregation(
  a: SparseMatrix,
  threshold: number,
  details: UnknownDetails,
): OperatorTransfer & { prolongation: SparseMatrix } {
  const { nodes = new Int32Array(a.rows).map((_, i) => i), nearNullSpace = [new Float64Array(a.rows).fill(1)] } =
    details;
  const diagonal = a.diagonal();
  const { labels, count } = aggregatesOf(neighbours(a, diagonal, nodes, threshold));
  const ofUnknowns = nodes.map((node) => labels[node]);
  const { t, coarse } = tentative(ofUnknowns, membersOf(ofUnknowns, count), nearNullSpace);
  return { prolongation: jacobiStep(a, diagonal, 4 / 3 / spectralRadius(a, diagonal)).times(t), details: coarse };
}

/** Gram-Schmidt on each aggregate. Its coefficients are the coarse level's near null vectors. */
function tentative(
  labels: Int32Array,
  { starts, targets }: Graph,
  vectors: readonly Float64Array[],
): { t: SparseMatrix; coarse: UnknownDetails } {
  const count = starts.length - 1;
  const [bases, firsts] = [vectors.map(() => new Float64Array(labels.length)), new Int32Array(count + 1)];
  const coarse = vectors.map(() => new Float64Array(count * vectors.length));
  const nodes = new Int32Array(count * vectors.length);
  for (let aggregate = 0; aggregate < count; aggregate++) {
    const rows = targets.subarray(starts[aggregate], starts[aggregate + 1]);
    const first = firsts[aggregate];
    let rank = 0;
    for (let v = 0; v < vectors.length; v++) {
      const q = bases[rank];
      for (let k = 0; k < rows.length; k++) q[rows[k]] = vectors[v][rows[k]];
      const before = dot(q, q, rows);
      for (let m = 0; m < rank; m++) {
        const share = (coarse[v][first + m] = dot(bases[m], q, rows));
        for (let k = 0; k < rows.length; k++) q[rows[k]] -= share * bases[m][rows[k]];
      }
      const norm = Math.sqrt(dot(q, q, rows));
      if (!(norm > DEPENDENT * Math.sqrt(before)) || rank === rows.length) continue;
      for (let k = 0; k < rows.length; k++) q[rows[k]] /= norm;
      nodes[first + rank] = aggregate;
      coarse[v][first + rank++] = norm;
    }
    firsts[aggregate + 1] = first + rank;
  }
  const size = firsts[count];
  const t = SparseMatrix.build(
    labels.length,
    size,
    (i, add) => {
      const aggregate = labels[i];
      for (let j = firsts[Math.max(0, aggregate)]; j < firsts[aggregate + 1]; j++)
        add(j, bases[j - firsts[aggregate]][i]);
    },
    labels.length * vectors.length,
  );
  return { t, coarse: { nodes: nodes.subarray(0, size), nearNullSpace: coarse.map((v) => v.subarray(0, size)) } };
}

function dot(x: Float64Array, y: Float64Array, rows: Int32Array): number {
  let sum = 0;
  for (let k = 0; k < rows.length; k++) sum += x[rows[k]] * y[rows[k]];
  return sum;
}

/** I − ω D⁻¹A */
function jacobiStep(
  { rows, rowStarts, columnIndices, values }: SparseMatrix,
  diagonal: Float64Array,
  omega: number,
): SparseMatrix {
  const { values: entries } = SparseMatrix.arraysFor(0, values.length);
  for (let i = 0; i < rows; i++)
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++)
      entries[k] = Number(columnIndices[k] === i) - (omega * values[k]) / diagonal[i];
  return SparseMatrix.fromRows(rows, rowStarts, columnIndices, entries);
}

/** Of D⁻¹A, by the power method in the norm of D. */
function spectralRadius(a: SparseMatrix, diagonal: Float64Array): number {
  const x = diagonal.map((own, i) => (Math.imul(i * i + i + 1, 0x9e3779b1) / 2 ** 31) * Math.abs(own) ** -0.5);
  const y = new Float64Array(a.rows);
  let radius = 1;
  for (let step = 0; step < POWER_STEPS; step++) {
    a.apply(x, y);
    let [before, after] = [0, 0];
    for (let i = 0; i < x.length; i++) {
      before += x[i] * x[i] * diagonal[i];
      after += y[i] * (x[i] = y[i] / diagonal[i]);
    }
    radius = Math.sqrt(after / before);
  }
  return radius > 1 ? radius : 1;
}
