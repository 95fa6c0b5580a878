// A whole solver inside a preconditioner: the coarse solve, a smoother in PETSc's spelling, or that of a split.
import type { DependencyContainer } from 'tsyringe';
import type { Level, Preconditioning, Sweeps, Vector } from '../interfaces.js';
import { normOf } from '../operators/levels.js';
import { OPTIONS, REGISTRY, resolve } from '../plugins/tokens.js';
import { STOPPING_OPTIONS, type Tolerances, verdict } from './stopping.js';

export interface NestedSolver extends Sweeps {
  readonly linear: boolean;
  readonly symmetric: boolean;
  /** Its method, preconditioner and iterations.  */
  readonly title: string;
  readonly details: readonly string[];
}

export interface NestedDefaults {
  readonly method: string;
  readonly preconditioner: string;
  /** Given: this many iterations by default, with no test of the residual. */
  readonly iterations?: number;
}

/** The level that the preconditioner is built from, or one that is ready. */
export type Source = { readonly level: Level } | { readonly preconditioner: Preconditioning; readonly title: string };

export function nestedSolver(
  container: DependencyContainer,
  level: Level,
  defaults: NestedDefaults,
  source: Source = { level },
): NestedSolver {
  const [registry, options] = [resolve(container, REGISTRY), resolve(container, OPTIONS)];
  const method = registry.create('method', options, container, defaults.method);
  const built = (from: Level): Exclude<Source, { level: Level }> => {
    const component = registry.create('preconditioner', options, container, defaults.preconditioner);
    return { preconditioner: component.setUp(from), title: registry.describe(component) };
  };
  const { preconditioner, title } = 'level' in source ? built(source.level) : source;
  const fixed = method.singleStep === true || defaults.iterations !== undefined;
  const tolerances = method.singleStep ? exactly(1) : readTolerances(container, defaults.iterations);
  const linear = fixed && method.linear === true && preconditioner.linear !== false;
  const count = method.singleStep
    ? ''
    : `, ${fixed ? '' : `rtol ${tolerances.rtol}, at most `}${tolerances.maxIterations} iterations`;
  const residualNorm = (r: Vector): number => (fixed ? 0 : normOf(level, r));
  const iterate = method.onlyPreconditions
    ? undefined
    : method.setUp({ level, preconditioner, residualNorm, watched: false });
  const [r, change] = [level.vector(), level.vector()];
  return {
    linear,
    symmetric: linear && preconditioner.symmetric !== false,
    title: `${registry.describe(method)} with ${title}${count}`,
    details: preconditioner.view?.() ?? [],
    sweep(x, b) {
      level.residual(x, b, r);
      if (!iterate) {
        preconditioner.apply(r, change);
        return level.axpby(1, change, 1, x);
      }
      const first = residualNorm(r);
      if (tolerances.maxIterations === 0 || (!fixed && first === 0)) return;
      const run = iterate(x, b, r);
      for (let step = run.next(false), done = 1; !step.done; done++) {
        step = run.next(
          done >= tolerances.maxIterations || (!fixed && verdict(step.value, first, first, tolerances) !== undefined),
        );
      }
    },
  };
}

function exactly(maxIterations: number): Tolerances {
  return { rtol: 0, atol: 0, divtol: Infinity, maxIterations };
}

function readTolerances(container: DependencyContainer, iterations: number | undefined): Tolerances {
  const options = resolve(container, OPTIONS);
  if (iterations !== undefined) {
    return exactly(
      options.read({ ksp_max_it: { type: 'integer', min: 0, default: iterations, help: 'iterations of this solver' } })
        .ksp_max_it,
    );
  }
  const {
    ksp_rtol: rtol,
    ksp_atol: atol,
    ksp_divtol: divtol,
    ksp_max_it: maxIterations,
  } = options.read(STOPPING_OPTIONS);
  return { rtol, atol, divtol, maxIterations };
}
