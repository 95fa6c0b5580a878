import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../../algebra/errors.js';
import type { Preconditioner, Preconditioning } from '../../framework/interfaces.js';
import { normOf } from '../../framework/norm.js';
import { nestedSolver } from '../krylov/nested.js';
import { createLevel } from '../../engine/levels/create-level.js';
import { type HeapLevel, heapLevel } from '../../engine/levels/heap-level.js';
import { sparseTransfer, stencilTransfer } from '../../engine/levels/level-transfer.js';
import { varyingOf } from '../../engine/operators/varying-operator.js';
import type { OptionValues } from '../../framework/options/declarations.js';
import { defineComponent } from '../../framework/plugins/plugin.js';
import { OPTIONS, resolve, scoped } from '../../framework/plugins/tokens.js';
import type { HeapVector } from '../../engine/runtime/heap-vector.js';
import { SESSION } from '../../framework/plugins/session.js';
import { Cycles, type Stage } from './cycles.js';
import { flowWarning } from './flows.js';
import { shareDesign } from './large-blocks.js';
import { HIERARCHY_OPTIONS, planHierarchy } from './plan.js';
import { precisionWarning, residualSize, singleIsHarmless, singleIsImpossible } from './precision.js';
import { LARGEST_REPLAYED, replayedCycle } from './replayed-cycle.js';
import { levelPrefixes, levelSmoothing } from './smoothing.js';
import { levelLines, repeatLine } from './view.js';
import { watched } from './watcher.js';

const MULTIGRID_OPTIONS = {
  type: {
    type: 'choice',
    choices: ['multiplicative', 'additive', 'full', 'kaskade'],
    default: 'multiplicative',
    help: 'how the levels work together',
  },
  cycle_type: { type: 'choice', choices: ['v', 'w', 'f'], default: 'v', help: 'the shape of a cycle' },
  ...HIERARCHY_OPTIONS,
  precision: {
    type: 'choice',
    choices: ['auto', 'single', 'double'],
    default: 'auto',
    help: 'the arithmetic of the cycle; auto takes single for an automatic hierarchy where that costs no iterations',
  },
  galerkin: {
    type: 'boolean',
    choices: ['both', 'pmat', 'mat', 'none'],
    help: "accepted for PETSc's sake: coarse operators are always Galerkin",
  },
  distinct_smoothup: { type: 'boolean', help: "accepted for PETSc's sake: -mg_levels_up_ options always work" },
} as const;

export const COARSEST = { method: 'preonly', preconditioner: 'cholesky' };

export const multigrid = defineComponent({
  name: 'mg',
  help: 'multigrid with Galerkin coarse operators',
  options: MULTIGRID_OPTIONS,
  create: (options, container): Preconditioner => ({ setUp: (level) => setUp(container, heapLevel(level), options) }),
});

function setUp(
  container: DependencyContainer,
  outer: HeapLevel,
  options: OptionValues<typeof MULTIGRID_OPTIONS>,
): Preconditioning {
  const session = resolve(container, SESSION);
  if (!resolve(container, OPTIONS).someName(/projector$/)) shareDesign(outer.operator, outer.workspace.communicator);
  const whole = varyingOf(outer.operator)?.whole ?? outer.operator;
  const { finest, steps, cutShort } = planHierarchy(container, whole, options, outer.workspace);
  const operators = [finest, ...steps.map(({ coarse }) => coarse)];
  const obstacle = options.precision === 'double' ? undefined : singleIsImpossible(operators);
  if (options.precision === 'single' && obstacle)
    throw new InputError(`-pc_mg_precision single cannot be used: ${obstacle}`);
  const single =
    options.precision === 'auto'
      ? session.toleratesRounding && !obstacle && singleIsHarmless(finest, steps)
      : options.precision === 'single';
  session.choseSingle ||= single && options.precision === 'auto';
  const imprecise = steps[0]?.chosen && precisionWarning(outer.operator);
  if (imprecise) session.warn(imprecise);
  const unresolved = steps[0]?.upwinded && flowWarning(whole, finest);
  if (unresolved) session.warn(unresolved);
  if (options.galerkin === false || options.galerkin === 'none')
    session.warn('coarse operators are always Galerkin products here, so -pc_mg_galerkin cannot turn that off');
  const precision = single ? 'single' : outer.precision;
  const levels = operators.map((operator) =>
    operator === outer.operator && precision === outer.precision
      ? outer
      : createLevel(outer.workspace, operator, precision),
  );
  const transfers = steps.map(
    ({ restriction: r, prolongation, varying }, depth) =>
      varying?.transfer(levels[depth], levels[depth + 1]) ??
      ('interior' in r
        ? stencilTransfer(r, levels[depth], levels[depth + 1])
        : sparseTransfer(r, () => prolongation!, levels[depth])),
  );
  if (steps.length > 0) levels[steps.length].layout.keepWhole();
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
      residual: profile.timed(stage('residual'), level.residual.bind(level) as Stage['residual']),
      restrict: profile.timed(stage('transfer'), transfer.restrict as Stage['restrict']),
      prolong: profile.timed(stage('transfer'), transfer.prolong as Stage['prolong']),
      r: level.vector(),
      coarseX: coarse.vector(),
      coarseB: coarse.vector(),
    };
  });
  const coarsest = nestedSolver(scoped(container, 'mg_coarse_'), levels[steps.length], COARSEST);
  const solveCoarsest = session.profile.timed('level 0 solve', coarsest.sweep);
  const replayable = (depth: number): boolean =>
    levels[depth].operator.size <= LARGEST_REPLAYED &&
    !levels[depth].layout.mayBeShared &&
    'interior' in steps[depth].restriction &&
    smoothings[depth].onlyQueues;
  const plainV = options.type === 'multiplicative' && options.cycle_type === 'v' && !session.profile.enabled;
  const kept = plainV ? Math.max(1, steps.findLastIndex((_, depth) => !replayable(depth)) + 1) : steps.length;
  const cycles = new Cycles(
    watched(container, stages.slice(0, kept), levels[0]),
    kept < steps.length ? replayedCycle(stages.slice(kept - 1), solveCoarsest) : solveCoarsest,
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
    followsCoefficients: steps.length > 0 && steps.every(({ varying }) => varying),
    overshoots: type === 'additive' && steps.length > 0,
    // A symmetric cycle never corrects by more than the error; an additive one may, up to twice for each smoother.
    largestEigenvalue: symmetric ? () => (type === 'additive' ? 2 * steps.length + 1 : 1) : undefined,
    linear: coarsest.linear && smoothings.every(({ linear }) => linear),
    view: () => [
      `${precision} precision`,
      ...levelLines(
        levels.map(({ operator, isFactored }, depth) => ({
          operator,
          remarks: `${isFactored ? ', by tensor factors' : ''}${steps[depth]?.upwinded ? ', with added diffusion' : ''}`,
          parts:
            depth < steps.length
              ? [...smoothings[depth].shortView, `projector: ${steps[depth].title}`]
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

/** Lending saves a sixth of the memory. But it moves data between the caches of the cores, which slows a system that fits them. */
const LEAST_TO_LEND = 5e6;

/** The residual shrinks from one iteration to the next, so it is scaled by a power of two to stay in range. */
function inSinglePrecision(
  level: HeapLevel,
  cycle: (r: HeapVector, z: HeapVector) => void,
  residual: HeapVector | undefined,
): (r: HeapVector, z: HeapVector) => void {
  const [input, output] = [level.vector(), level.vector()];
  const size = residualSize(level.operator);
  const lends = residual !== undefined && level.operator.size >= LEAST_TO_LEND;
  let last: HeapVector | undefined;
  return (r, z) => {
    if (last !== z && last?.deferred?.kind === 'multiple') level.workspace.realised(last);
    const norm = normOf(level, r);
    if (norm === 0) return level.clear(z);
    const scale = 2 ** Math.round(Math.log2(size / norm));
    // z has no use for its own memory until the cycle has ended.
    if (lends && z !== r) level.workspace.lend(z, input, residual);
    level.axpby(scale, r, 0, input);
    cycle(input, output);
    // z is read from the single-precision vector for as long as that lasts.
    (last = z).replace({ kind: 'multiple', factor: 1 / scale, of: output });
  };
}
