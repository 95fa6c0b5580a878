// Once the weighted residual has passed, x is corrected until the plain one does. Rounding may not allow that. Then x must
// at least stand still, as it does under a mere scaling, and does not where large terms nearly cancel.
// Nor need any residual show the error of a region that is only held by weak couplings, so there x is probed as well.
import { largestOf } from '@symgrid/algebra/dense/loops';
import { memo } from '@symgrid/algebra/memo';
import { islandError } from '@symgrid/algebra/sparse/islands';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { lengthOf } from '../operators/entries.js';
import { normOf } from '../operators/levels.js';
import type { Ending, IterationEvent, Run } from './outcome.js';
import type { Pipeline } from './pipeline.js';

/** A correction is solved for to this share of its residual. x is certain if that moves it by few times the tolerance. */
const CORRECTION = { rtol: 1e-4, rough: 0.03, nearFloor: 10, slack: 100, rounding: 1e-12, most: 6 };

/** Times 1/rtol. */
const HIDING_CONTRAST = 0.1;

/** The solve whose x is corrected. */
export interface Corrected {
  /** The tolerance, as a share of b. */
  readonly rtol: number;
  /** Recomputes r, and gives its plain norm as a share of b. */
  left(): number;
  /** What rounding leaves in the residual of this x. */
  noise(): HeapVector;
  /** The plain norm of that, as a share of b. */
  floor(): number;
  /** Runs the method on the x and b that are in place. */
  solve(rtol: number): Run;
}

type Failure = Pick<Ending, 'reason' | 'trouble'>;

/** Undefined if x may be trusted. */
export function* correct(
  pipeline: Pipeline,
  solve: Corrected,
): Generator<IterationEvent, Failure | undefined, boolean> {
  const { level, preconditioner, weighting, x, b, r, spare } = pipeline;
  const [keptX, keptB] = [spare(2), spare(3)];
  const certain = Math.max(CORRECTION.rounding, CORRECTION.slack * solve.rtol);
  const feelsRounding = (): boolean => {
    if (!(Number.EPSILON * (weighting!.contrast ?? weighting!.spread) > certain)) return false;
    preconditioner.apply(solve.noise(), keptX);
    // One sample of the noise may be small by chance, so it gets no slack.
    return CORRECTION.slack * normOf(level, keptX) > certain * normOf(level, x);
  };
  const probe = islandProbe(pipeline, solve.rtol);
  let [left, change, hidden] = [solve.left(), Infinity, probe()];
  for (let turn = 0; left > solve.rtol || hidden > certain || (change > certain && feelsRounding()); turn++) {
    // At the floor, δ only has to show its size, and multigrid finds the smooth part of that first.
    const rough = hidden <= certain && pipeline.followsCoefficients && left < CORRECTION.nearFloor * solve.floor();
    // A δ = r is solved on the vectors of x and b.
    level.axpby(1, x, 0, keptX);
    level.axpby(1, b, 0, keptB);
    level.axpby(1, r, 0, b);
    level.clear(x);
    const { reason, trouble } = yield* solve.solve(
      Math.max(
        rough ? CORRECTION.rough : CORRECTION.rtol,
        left > solve.rtol && hidden <= certain ? solve.rtol / left / 2 : 0,
      ),
    );
    const solved = reason.startsWith('CONVERGED') || trouble?.kind === 'inconsistency' || trouble?.kind === 'rounding';
    const share = normOf(level, x) / normOf(level, keptX);
    const last = turn >= CORRECTION.most;
    const wanders = share > certain && (last || share > change / 2);
    level.axpby(1, keptX, solved && !wanders ? 1 : 0, x);
    level.axpby(1, keptB, 0, b);
    const before = left;
    [left, hidden] = [solve.left(), probe()];
    if (hidden > certain && (last || wanders || !solved))
      return {
        reason: 'DIVERGED_BREAKDOWN',
        trouble: { kind: 'uncertainty', share: Math.max(hidden, wanders ? share : 0) },
      };
    if (!solved)
      return change <= certain ? undefined : { reason, trouble: trouble && { kind: 'stagnation', share: left } };
    if (wanders) return { reason: 'DIVERGED_BREAKDOWN', trouble: { kind: 'uncertainty', share } };
    if (Math.max(share, hidden) <= certain && (last || left > before / 2 || left < solve.floor())) break;
    // A correction that has missed an island says nothing of the next.
    change = hidden > certain && share < hidden ? Infinity : share;
  }
  return undefined;
}

/** Gives the error on islands that the present r shows, as a share of x. Only a contrast near 1/rtol can hide one. */
function islandProbe({ level, weighting, x, r }: Pipeline, rtol: number): () => number {
  const { traits, distributed, represented } = level;
  const mayHide = (weighting!.contrast ?? weighting!.spread) * rtol > HIDING_CONTRAST;
  if (!mayHide || distributed || !traits.entries || !traits.hermitian || traits.constraints) return () => 0;
  const errorOf = memo(represented, islandError, () => islandError(represented.entries('the test of x')));
  const values = new Float64Array(lengthOf(traits));
  return () => {
    level.read(r, values);
    const error = errorOf(values);
    level.read(x, values);
    return error / largestOf(values) || 0;
  };
}
