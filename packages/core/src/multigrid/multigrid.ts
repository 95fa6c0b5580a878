import type { DependencyContainer } from 'tsyringe';
import { InputError } from '@symgrid/algebra/errors';
import { restrictsByAdjoint } from '@symgrid/algebra/symbols/restrictions';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Preconditioner, Preconditioning, SolverLevel } from '../interfaces.js';
import type { OptionValues } from '../options/declarations.js';
import { defineComponent } from '../plugins/plugin.js';
import { SESSION } from '../plugins/session.js';
import { REGISTRY, resolve, scoped } from '../plugins/tokens.js';
import type { LevelStorage } from '../operators/table.js';
import { nestedSolver } from '../krylov/nested.js';
import { Cycles, type Stage } from './cycles.js';
import { flowWarning } from './flows.js';
import { HIERARCHY_OPTIONS, planHierarchy } from './projection.js';
import { inSinglePrecision, singleIsImpossible } from './precision.js';
import { LARGEST_REPLAYED, replayedCycle } from './replayed-cycle.js';
import { levelPrefixes, levelSmoothing } from './smoothing.js';
import { levelLines, repeatLine, stepLines } from './view.js';
import { watched } from './watcher.js';

/** Those that a Fourier analysis reads too. */
export const ANALYSED_OPTIONS = {
  type: {
    type: 'choice',
    choices: ['multiplicative', 'additive', 'full', 'kaskade'],
    default: 'multiplicative',
    help: 'how the levels work together',
  },
  cycle_type: { type: 'choice', choices: ['v', 'w', 'f'], default: 'v', help: 'the shape of a cycle' },
  ...HIERARCHY_OPTIONS,
} as const;

const MULTIGRID_OPTIONS = {
  ...ANALYSED_OPTIONS,
  precision: {
    type: 'choice',
    choices: ['auto', 'single', 'double'],
    default: 'auto',
    help: "the arithmetic of the cycle; auto takes single where that costs no iterations, with the projector auto or a plugin's",
  },
  distinct_smoothup: { type: 'boolean', help: "accepted for PETSc's sake: -mg_levels_up_ options always work" },
} as const;

export const COARSEST = { method: 'preonly', preconditioner: 'cholesky' };

export const multigrid = defineComponent({
  name: 'mg',
  help: 'multigrid, from a projector and a smoother on each level',
  options: MULTIGRID_OPTIONS,
  create: (options, container): Preconditioner => ({
    setUp: (level: SolverLevel) => setUp(container, level.storage, options),
  }),
});

function setUp(
  container: DependencyContainer,
  outer: LevelStorage,
  options: OptionValues<typeof MULTIGRID_OPTIONS>,
): Preconditioning {
  const session = resolve(container, SESSION);
  const { workspace, represented } = outer;
  const whole = represented.onWholeGrid();
  const { levels: operators, steps, cutShort } = planHierarchy(container, whole, options, workspace);
  const [finest, first] = [operators[0], steps.at(0)];
  const obstacle = options.precision === 'double' ? undefined : singleIsImpossible(operators);
  if (options.precision === 'single' && obstacle)
    throw new InputError(`-pc_mg_precision single cannot be used: ${obstacle}`);
  const mayRound = options.precision === 'auto' && session.toleratesRounding && !obstacle && first && !first.exact;
  const choseSingle =
    mayRound &&
    'symbol' in first.transfer &&
    resolve(container, REGISTRY).hierarchyRules?.singleIsHarmless(finest, first.transfer);
  session.choseSingle ||= choseSingle;
  const imprecise = first && !first.exact && represented.illConditioning();
  if (imprecise) session.warn(imprecise);
  const unresolved = first?.upwinded && flowWarning(whole, finest.operator);
  if (unresolved) session.warn(unresolved);
  const precision = choseSingle || options.precision === 'single' ? 'single' : outer.precision;
  const levels = operators.map((each) =>
    each === represented && precision === outer.precision ? outer : each.compile(workspace, precision),
  );
  const transfers = steps.map(({ coarsening }, depth) => coarsening.link(levels[depth], levels[depth + 1]));
  if (steps.length > 0) levels[steps.length].keepWhole();
  const smoothings = steps.map((_, depth) =>
    levelSmoothing(container, levels[depth], levelPrefixes(steps.length - depth, depth === 0), steps[depth].transfer),
  );
  const stages = transfers.map((transfer, depth): Stage => {
    const [level, coarse] = [levels[depth], levels[depth + 1]];

    const stage = (name: string): string => `level ${steps.length - depth} ${name}`;
    const { profile } = session;
    return {
      level,
      down: profile.timed(stage('smooth'), smoothings[depth].down),
      up: profile.timed(stage('smooth'), smoothings[depth].up),
      alone: profile.timed(stage('smooth'), smoothings[depth].alone),
      residual: profile.timed(stage('residual'), level.residual.bind(level)),
      restrict: profile.timed(stage('transfer'), transfer.restrict),
      prolong: profile.timed(stage('transfer'), transfer.prolong),
      r: level.vector(),
      coarseX: coarse.vector(),
      coarseB: coarse.vector(),
    };
  });
  const coarsest = nestedSolver(scoped(container, 'mg_coarse_'), levels[steps.length], COARSEST);
  const solveCoarsest = session.profile.timed('level 0 solve', coarsest.sweep);
  const replayable = (depth: number): boolean =>
    levels[depth].size <= LARGEST_REPLAYED &&
    !levels[depth].distributed &&
    transfers[depth].replayable &&
    levels[depth].onlyQueues &&
    smoothings[depth].onlyQueues;
  const plainV = options.type === 'multiplicative' && options.cycle_type === 'v' && !session.profile.enabled;
  const kept = plainV ? Math.max(1, steps.findLastIndex((_, depth) => !replayable(depth)) + 1) : steps.length;
  const cycles = new Cycles(
    watched(container, stages.slice(0, kept), levels[0]),
    kept < steps.length ? replayedCycle(workspace, stages.slice(kept - 1), solveCoarsest) : solveCoarsest,
    options.cycle_type,
  );
  levels.forEach(({ operator: { size, grid } }, depth) =>
    session.announce({ level: steps.length - depth, unknowns: size, shape: grid?.shape, blockSize: grid?.blockSize }),
  );

  const { type, cycle_type: shape } = options;
  const mirrored = type === 'additive' || (type === 'multiplicative' && (shape !== 'f' || steps.length < 3));
  const symmetric =
    (mirrored || steps.length === 0) &&
    coarsest.symmetric &&
    steps.every(({ transfer }) => 'prolongation' in transfer || restrictsByAdjoint(transfer)) &&
    smoothings.every((smoothing) => (type === 'additive' ? smoothing.symmetricAlone : smoothing.symmetric));
  const cycle = (r: HeapVector, z: HeapVector): void => {
    levels[0].clear(z);
    cycles[type](0, z, r);
  };
  return {
    apply:
      precision === outer.precision
        ? cycle
        : inSinglePrecision(levels[0], cycle, stages[0]?.r as HeapVector | undefined),
    symmetric,
    followsCoefficients: steps.length > 0 && steps.every(({ coarsening }) => coarsening.followsCoefficients),
    overshoots: type === 'additive' && steps.length > 0,
    // A symmetric cycle never corrects by more than the error; an additive one may, up to twice for each smoother.
    largestEigenvalue: symmetric ? () => (type === 'additive' ? 2 * steps.length + 1 : 1) : undefined,
    linear: coarsest.linear && smoothings.every(({ linear }) => linear),
    view: () => [
      `${precision} precision`,
      ...levelLines(
        levels.map(({ represented: level, isFactored }, depth) => ({
          level,
          remarks: `${isFactored ? ', by tensor factors' : ''}${steps[depth]?.upwinded ? ', with added diffusion' : ''}`,
          parts:
            depth < steps.length
              ? [...smoothings[depth].shortView, ...stepLines(steps[depth])]
              : [
                  `solver: ${coarsest.title}${cutShort ? ', as more levels would cost more to set up' : ''}`,
                  ...coarsest.details.map((line) => `  ${line}`),
                ],
        })),
      ),
      ...repeatLine(
        container,
        steps.map((step, depth) => ({ ...step.chosen, ...smoothings[depth].chosen })),
        { pc_mg_precision: precision, ...(steps.some(({ upwinded }) => upwinded) && { pc_mg_upwind: 'true' }) },
      ),
    ],
  };
}
