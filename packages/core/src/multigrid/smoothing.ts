// The smoothing of one level before and after its coarse correction, as the options choose it.
import type { DependencyContainer } from 'tsyringe';
import { cached } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import { onlyQueues } from '@symgrid/kernels/runtime/workspace';
import type { Choice, Level, Smoother, Sweeps, Transfer, Vector } from '../interfaces.js';
import type { Options } from '../options/options.js';
import { SESSION } from '../plugins/session.js';
import { OPTIONS, REGISTRY, resolve, scoped, TOKENS } from '../plugins/tokens.js';
import { nestedSolver } from '../krylov/nested.js';
import { delegate, isChoice } from './choice.js';

export const SWEEP_OPTIONS = {
  smoother_sweep: {
    type: 'choice',
    choices: ['forward', 'backward', 'symmetric'],
    help: 'the direction of a sweep; by default forward on the way down, and its adjoint on the way up',
  },
  ksp_max_it: { type: 'integer', min: 0, help: 'the number of sweeps; by default 1' },
} as const;

export const PETSC_SMOOTHER = { method: 'chebyshev', preconditioner: 'sor', iterations: 2 };

type Direction = (typeof SWEEP_OPTIONS.smoother_sweep.choices)[number];
const ADJOINT = { forward: 'backward', backward: 'forward', symmetric: 'symmetric' } as const;

export interface Smoothing {
  down(x: Vector, b: Vector): void;
  up(x: Vector, b: Vector): void;
  /** Whether `up` is the adjoint of `down`. */
  readonly symmetric: boolean;
  /** For additive multigrid: `down`, as in PETSc, and then `up` if only the two together are symmetric. */
  alone(x: Vector, b: Vector): void;
  readonly symmetricAlone: boolean;
  readonly linear: boolean;
  /** Whether both are compiled sweeps and nothing else. */
  readonly onlyQueues: boolean;
  readonly view: readonly string[];
  /** The same, but one entry if the way up only reverses the way down. */
  readonly shortView: readonly string[];
  /** The options that a smoother chose for this level. */
  readonly chosen: Choice['choose'];
}

interface Half {
  readonly sweeps: Sweeps;
  readonly count: number;
  readonly direction: Direction;
  readonly linear: boolean;
  /** Whether the sweeps' adjoint really is one. */
  readonly hasAdjoint: boolean;
  readonly chosen?: Choice['choose'];
  readonly view: readonly string[];
  /** Its first line, where the other half is its adjoint. */
  readonly viewEachWay: string;
}

/** The prefixes of a level, from the most specific. `number` is 0 on the coarsest level. */
export function levelPrefixes(number: number | undefined, finest: boolean): string[] {
  return [...(finest ? ['mg_fine_'] : []), ...(number === undefined ? [] : [`mg_levels_${number}_`]), 'mg_levels_'];
}

/** Whether a level's smoother is given in PETSc's spelling, as a method and a preconditioner. */
export function isWholeSolver(options: Options): boolean {
  return Math.min(options.rank('ksp_type'), options.rank('pc_type')) < options.rank('smoother');
}

export function levelSmoothing(
  container: DependencyContainer,
  level: Level,
  prefixes: readonly string[],
  transfer: Transfer,
): Smoothing {
  const site: Site = { level, transfer, shared: new Map() };
  const half = (side: string, fallback: Direction): Half =>
    setUpHalf(scoped(container, ...prefixes.flatMap((prefix) => [`${prefix}${side}_`, prefix])), site, fallback);
  const down = half('down', 'forward');
  const up = half('up', ADJOINT[down.direction]);
  const selfAdjoint = !down.sweeps.adjoint || down.sweeps.adjoint === down.sweeps.sweep;
  const turns = ({ count, direction }: Half): number => count * (selfAdjoint && direction === 'symmetric' ? 2 : 1);
  const mirrored =
    down.sweeps === up.sweeps && down.hasAdjoint && (selfAdjoint || up.direction === ADJOINT[down.direction]);
  const same = down.view.join() === up.view.join();
  const label = (name: string, [first, ...rest]: readonly string[]): string[] => [
    `${name}: ${first}`,
    ...rest.map((line) => `  ${line}`),
  ];
  const view = same
    ? label('smoother', down.view)
    : [...label('smoother down', down.view), ...label('smoother up', up.view)];
  const [before, after] = [repeated(down), repeated(up)];
  const symmetric = turns(down) === turns(up) && mirrored;
  const once = down.count > 0 && (selfAdjoint || down.direction === 'symmetric');
  const both = (x: Vector, b: Vector): void => {
    before(x, b);
    after(x, b);
  };
  return {
    down: before,
    up: after,
    symmetric,
    alone: once ? before : both,
    symmetricAlone: once ? down.hasAdjoint : symmetric,
    linear: down.linear && up.linear,
    onlyQueues: [down, up].every(
      ({ count, sweeps: { sweep, adjoint = sweep } }) => count > 0 && onlyQueues(sweep) && onlyQueues(adjoint),
    ),
    chosen:
      JSON.stringify(down.chosen) === JSON.stringify(up.chosen)
        ? (down.chosen ?? {})
        : { ...prefixed('down_', down.chosen), ...prefixed('up_', up.chosen) },
    view,
    shortView: symmetric && !same ? label('smoother', down.view.with(0, down.viewEachWay)) : view,
  };
}

interface Site {
  readonly level: Level;
  readonly transfer: Transfer;
  /** Down and up share the set-up of a smoother that they both use. */
  readonly shared: Map<Smoother | string, Sweeps | Choice>;
  /** A registered class or factory gives a new object each time, and the first serves both. */
  registered?: Smoother;
}

function prefixed(prefix: string, options: Choice['choose'] = {}): Choice['choose'] {
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [prefix + name, value]));
}

function setUpHalf(container: DependencyContainer, site: Site, fallback: Direction): Half {
  const { level, transfer, shared } = site;
  const options = resolve(container, OPTIONS);
  if (isWholeSolver(options)) {
    const [solver, key] = options.keyed(() => nestedSolver(container, level, PETSC_SMOOTHER));
    const view = [solver.title, ...solver.details];
    const sweeps = cached(shared, key, () => solver) as Sweeps;
    return {
      sweeps,
      count: 1,
      direction: 'forward',
      linear: solver.linear,
      hasAdjoint: solver.symmetric,
      view,
      viewEachWay: view[0],
    };
  }
  const [registry, resolved] = [resolve(container, REGISTRY), resolve(container, TOKENS.smoother)];
  const smoother = registry.isForeign(resolved) ? (site.registered ??= resolved) : resolved;
  const name = registry.describe(smoother);
  resolve(container, SESSION).used.add('smoother');
  const { smoother_sweep: direction = fallback, ksp_max_it: given } = options.read(SWEEP_OPTIONS);
  const sweeps = cached(shared, smoother, () => smoother.setUp(level, transfer));
  if (isChoice(sweeps)) {
    const chosen = { ...sweeps.choose, ...(given !== undefined && { ksp_max_it: given }) };
    const half = setUpHalf(delegate(container, 'smoother', { ...sweeps, choose: chosen }), site, direction);
    return {
      ...half,
      chosen,
      view: half.view.with(0, `${half.view[0]}, as ${sweeps.because}`),
      viewEachWay: `${half.viewEachWay}, as ${sweeps.because}`,
    };
  }
  const count = given ?? 1;
  if (typeof sweeps?.sweep !== 'function')
    throw new InputError(`setUp() of the smoother ${name} must return { sweep(x, b) }`);
  const first = `${name}, ${count} ${direction} ${count === 1 ? 'sweep' : 'sweeps'}`;
  const view = [first];
  return {
    sweeps,
    count,
    direction,
    linear: smoother.linear !== false,
    hasAdjoint: true,
    view,
    viewEachWay: `${first} down and the reverse up`,
  };
}

function repeated({ sweeps, count, direction }: Half): (x: Vector, b: Vector) => void {
  return (x, b) => {
    for (let k = 0; k < count; k++) {
      if (direction !== 'backward') sweeps.sweep(x, b);
      if (direction === 'forward') continue;
      if (sweeps.adjoint) sweeps.adjoint(x, b);
      else sweeps.sweep(x, b);
    }
  };
}
