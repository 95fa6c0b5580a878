import {
  defineComponent,
  type FineLevel,
  InputError,
  type OperatorTransfer,
  type Projector,
  SparseMatrix,
  type UnknownDetails,
} from '@symgrid/sdk';
import { classical } from './classical.js';
import { fillsUp, isPlain } from './samples.js';
import { smoothedAggregation } from './smoothed-aggregation.js';

/** So few unknowns are solved directly; and so many, if they cannot be coarsened. */
const DIRECT = { always: 100, atNeed: 1000 };
/** A coarse level with a greater share of the unknowns gains nothing. */
const MIN_GAIN = 0.85;
/** From here on set-up costs more than the few iterations that classical coarsening saves on a plain matrix. */
const LARGE = 100_000;
/** A stretched bilinear cell couples its opposite corners by up to a quarter, and those must count as weak. */
const THRESHOLDS = { classical: 0.35, aggregation: 0.1 };

export const algebraic = defineComponent({
  name: 'algebraic',
  help: 'algebraic multigrid, which needs only the entries: classical, or smoothed aggregation where near null vectors are known',
  options: {
    coarsening: {
      type: 'choice',
      choices: ['classical', 'aggregation'],
      help: 'by default aggregation if there is a near null space, or the matrix is large and like a plain Laplacian',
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
      const aggregates =
        details.nearNullSpace || (level.depth === 0 && !details.fields && a.rows >= LARGE && isPlain(a));
      const { coarsening = aggregates ? 'aggregation' : 'classical', threshold = THRESHOLDS[coarsening] } = options;
      const transfer = fillsUp(a)
        ? undefined
        : coarsening === 'classical'
          ? classical(a, threshold, details.fields)
          : smoothedAggregation(a, threshold, withConstants(details));
      const size = transfer?.prolongation.columns ?? 0;
      if (size > 0 && size <= MIN_GAIN * a.rows) return transfer;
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

/** Leaves all but the constant to the smoother. */
function toOneUnknown(rows: number): OperatorTransfer {
  return { prolongation: SparseMatrix.build(rows, 1, (_, add) => add(0, 1), rows) };
}
