import {
  defineComponent,
  type FineLevel,
  InputError,
  type OperatorTransfer,
  type Projector,
  SparseMatrix,
  type UnknownDetails,
} from '@symgrid/core';
import { classical } from './classical.js';
import { smoothedAggregation } from './smoothed-aggregation.js';

/** So few unknowns are solved directly; and so many, if they cannot be coarsened. */
const DIRECT = { always: 100, atNeed: 1000 };
/** A coarse level with a greater share of the unknowns gains nothing. */
const LEAST_GAIN = 0.85;
/** In a mesh, two steps from an unknown reach under this many times as many as one. In a random graph they reach more, and coarse levels fill up. */
const WIDEST_GROWTH = 16;
const SAMPLES = 15;
/** A stretched bilinear cell couples its opposite corners by up to a quarter, and those must count as weak. */
const THRESHOLDS = { classical: 0.35, aggregation: 0.1 };

export const algebraic = defineComponent({
  name: 'algebraic',
  help: 'algebraic multigrid, which needs only the entries: classical, or smoothed aggregation where near null vectors are known',
  options: {
    coarsening: {
      type: 'choice',
      choices: ['classical', 'aggregation'],
      help: 'by default aggregation if there is a near null space',
    },
    threshold: {
      type: 'number',
      min: 0,
      max: 1,
      help: "the share of a row's greatest coupling that is strong; by default 0.35, or 0.1 for aggregation",
    },
  },
  create: (options): Projector => ({
    setUp(level) {
      const a = level.operator.toSparse?.();
      if (!a)
        throw new InputError("algebraic multigrid needs the matrix's entries, but the operator is only a function");
      if (a.rows <= DIRECT.always) return undefined;
      const details = detailsOf(level);
      const { coarsening = details.nearNullSpace ? 'aggregation' : 'classical', threshold = THRESHOLDS[coarsening] } =
        options;
      const transfer = fillsUp(a)
        ? undefined
        : coarsening === 'classical'
          ? classical(a, threshold, details.fields)
          : smoothedAggregation(a, threshold, withConstants(details));
      const size = transfer?.prolongation.columns ?? 0;
      if (size > 0 && size <= LEAST_GAIN * a.rows) return transfer;
      return a.rows <= DIRECT.atNeed ? undefined : toOneUnknown(a.rows);
    },
  }),
});

function detailsOf({ operator, grid }: FineLevel): UnknownDetails {
  if (operator.complex) throw new InputError('algebraic multigrid needs a real matrix');
  const { details, size } = operator;
  if (details || grid.components === 1 || grid.components > grid.dimension) return details ?? {};
  const indices = new Int32Array(size).map((_, i) => i);
  return { fields: indices.map((i) => i % grid.components), nodes: indices.map((i) => i / grid.components) };
}

/** Without other near null vectors, those that are 1 in one field. */
function withConstants(details: UnknownDetails): UnknownDetails {
  const { fields, nearNullSpace } = details;
  if (nearNullSpace || !fields) return details;
  return {
    ...details,
    nearNullSpace: [...new Set(fields)].map((own) => Float64Array.from(fields, (field) => Number(field === own))),
  };
}

function fillsUp({ rows, rowStarts, columnIndices }: SparseMatrix): boolean {
  const columnsOf = (row: number): Int32Array => columnIndices.subarray(rowStarts[row], rowStarts[row + 1]);
  let wide = 0;
  for (let k = 0; k < SAMPLES; k++) {
    const near = columnsOf(Math.floor(((k + 0.5) * rows) / SAMPLES));
    const reached = new Set<number>();
    for (let m = 0; m < near.length && reached.size <= WIDEST_GROWTH * near.length; m++)
      columnsOf(near[m]).forEach((j) => reached.add(j));
    wide += Number(reached.size > WIDEST_GROWTH * near.length);
  }
  return 2 * wide > SAMPLES;
}

/** Leaves all but the constant to the smoother. */
function toOneUnknown(rows: number): OperatorTransfer {
  return { prolongation: SparseMatrix.build(rows, 1, (_, add) => add(0, 1), rows) };
}
