// The eigenvalues of a small matrix, or of the preconditioned one, beside the samples of its symbol.
import { product, range } from '@symgrid/algebra/arrays';
import { hermitianEigenvalues, hermitianFunction } from '@symgrid/algebra/dense/hermitian';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { eigenvaluesOf } from '@symgrid/algebra/dense/spectral-radius';
import { InputError, NoSymbol } from '@symgrid/algebra/errors';
import { lattice } from '@symgrid/algebra/spectra/search';
import { awayFromZeros } from '@symgrid/algebra/spectra/suprema';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import { tunedPreconditioners } from '@symgrid/core/candidates';
import type { Operator } from '@symgrid/core/interfaces';
import { multigrid } from '@symgrid/core/multigrid/multigrid';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { quietSession, SESSION } from '@symgrid/core/plugins/session';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '@symgrid/core/plugins/tokens';
import { planAttempts } from '@symgrid/core/solver/attempts';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { DependencyContainer } from 'tsyringe';
import { matrixOn } from './dense-matrices.js';
import { matrixOfProduct, FourierCycle } from './fourier-cycle.js';
import { FourierLevel } from './fourier-level.js';
import { analysed } from './subject.js';

export const SPECTRUM_OPTIONS = {
  preconditioned: {
    type: 'boolean',
    help: 'take M A in place of A; by default if any option of a preconditioner is given',
  },
  tolerance: {
    type: 'number',
    min: 0,
    default: 0.01,
    help: "an eigenvalue is an outlier if it lies further from the range of the symbol than this share of the symbol's largest value",
  },
} as const;

type Complex = readonly [re: number, im: number];

export interface Spectrum {
  /** Null if the spectrum is that of A itself. */
  readonly preconditioner: string | null;
  /** By their real parts. */
  readonly eigenvalues: readonly Complex[];
  /** As many values of the symbol, at evenly spaced ranks among its samples. None if there is no symbol. */
  readonly samples: readonly Complex[];
  /** The places in `eigenvalues` of those that are far from every eigenvalue function. */
  readonly outliers: readonly number[] | null;
  readonly warnings: readonly string[];
}

/** All eigenvalues take up to half a minute at these orders. */
const MAX_ORDER = { hermitian: 2000, preconditioned: 1000, general: 600 };
/** Samples of the symbol for each eigenvalue, the multiply-adds that they may take, and the largest matrix of one. */
const SAMPLES = { each: 8, least: 2000, work: 2e9, order: 256 };

/** An eigenvalue function on the phases across a cell of this shape. */
interface Sampler {
  readonly shape: readonly number[];
  readonly order: number;
  /** None too near a zero. */
  at(theta: number[]): readonly Complex[];
}

export function spectrumOf(
  container: DependencyContainer,
  { preconditioned, tolerance }: { readonly preconditioned: boolean | undefined; readonly tolerance: number },
): Spectrum {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(message);
  const [tableOf, options] = [resolve(container, REPRESENTATIONS).of, resolve(container, OPTIONS)];
  const given = resolve(container, TOKENS.operator);
  const isAsked = 'pc_type' in options.given() || tunedPreconditioners({ options: options.given() }).length > 0;
  const withM = preconditioned ?? isAsked;
  checkOrder(given.size, withM ? 'preconditioned' : 'hermitian');
  const singular = resolve(container, TOKENS.problem).nullSpace !== undefined;
  container.register(SESSION, { useValue: { ...quietSession(warn), singular } });
  const attempts = withM ? planAttempts(container, [given, given], []) : undefined;
  if (attempts) options.plan(attempts.plan.optionsOf(attempts.plan.current));
  const operator = attempts?.operators().operator ?? tableOf(given).operator;
  if (operator.size < given.size) warn(`${given.size - operator.size} rows that only fix boundary values are left out`);
  const { values, preconditioner } = denseEigenvalues(container, operator, withM, warn);
  const eigenvalues = values.toSorted(byRealPart);

  const { operator: constant, symbol: f, warning } = analysed(given, tableOf);
  if (!f || !constant.grid) {
    warn('the operator has no symbol to compare with');
    return { preconditioner, eigenvalues, samples: [], outliers: null, warnings: [...warnings] };
  }
  if (warning) warn(warning);
  if (f.nonHermitianOffset()) warn("the symbol is not Hermitian, so the matrix's eigenvalues need not follow it");
  const bands = bandsOf(
    withM ? preconditionedSampler(container, constant, f, warn) : plainSampler(f),
    eigenvalues.length,
  );
  const all = bands.flat().sort(byRealPart);
  const margin = tolerance * all.reduce((most, value) => Math.max(most, Math.hypot(...value)), 0);
  const boxes = bands.map((band) =>
    [0, 1].map((part) =>
      [Math.min, Math.max].map((pick) => band.reduce((end, value) => pick(end, value[part]), band[0][part])),
    ),
  );
  const isNear = (value: Complex): boolean =>
    boxes.some((box) => box.every(([low, high], part) => value[part] >= low - margin && value[part] <= high + margin));
  return {
    preconditioner,
    eigenvalues,
    samples: eigenvalues.map((_, k) => all[Math.floor(((k + 0.5) / eigenvalues.length) * all.length)]),
    outliers: range(eigenvalues.length).filter((k) => !isNear(eigenvalues[k])),
    warnings: [...warnings],
  };
}

function byRealPart(a: Complex, b: Complex): number {
  return a[0] - b[0] || a[1] - b[1];
}

function checkOrder(order: number, kind: keyof typeof MAX_ORDER): void {
  if (order > MAX_ORDER[kind])
    throw new InputError(
      `the matrix has ${order} unknowns, and all eigenvalues of a ${kind === 'hermitian' ? '' : `${kind} `}matrix are found for at most ${MAX_ORDER[kind]}; lower -problem_n, or estimate them by symgrid solve -ksp_view_eigenvalues`,
    );
}

function isHermitian(a: Matrix): boolean {
  return a.minus(a.adjoint()).norm() <= 1e-10 * a.norm();
}

function allEigenvalues(a: Matrix): Complex[] {
  if (isHermitian(a)) return hermitianEigenvalues(a).map((value) => [value, 0]);
  checkOrder(a.rows, 'general');
  const noise = 1e-10 * a.norm();
  return eigenvaluesOf(a).map(([re, im]) => [re, Math.abs(im) > noise ? im : 0]);
}

/** Those of a matrix that is far from normal move with its rounding errors, as a second such error shows. */
function checkedEigenvalues(a: Matrix, warn: (message: string) => void): Complex[] {
  const values = allEigenvalues(a);
  if (isHermitian(a)) return values;
  const size = a.norm() / Math.sqrt(a.rows);
  const noise = Matrix.build(a.rows, a.rows, (i, j) => Math.sin((i * a.rows + j) ** 2));
  const moved = allEigenvalues(a.plus(noise, Number.EPSILON * size));
  const shift = Math.max(...values.map(([re, im]) => Math.min(...moved.map(([x, y]) => Math.hypot(x - re, y - im)))));
  if (shift > 1e-4 * size)
    warn(
      `the matrix is far from normal: rounding alone moves its eigenvalues by ${shift.toPrecision(1)}; lower -problem_n`,
    );
  return values;
}

function denseEigenvalues(
  container: DependencyContainer,
  operator: Operator,
  withM: boolean,
  warn: (message: string) => void,
): { values: Complex[]; preconditioner: string | null } {
  const workspace = new Workspace();
  try {
    const level = resolve(container, REPRESENTATIONS).of(operator).compile(workspace);
    const component = withM ? resolve(container, TOKENS.preconditioner) : undefined;
    const inverse = component?.setUp(level);
    if (inverse?.linear === false) throw new InputError('the preconditioner is not linear, so it has no eigenvalues');
    workspace.commit();
    const a = matrixOn(level, (x, y) => level.apply(x, y), level.traits.complex);
    if (!component) return { values: checkedEigenvalues(a, warn), preconditioner: null };
    const m = matrixOn(level, (r, z) => inverse!.apply(r, z), level.traits.complex);
    // M A is similar to M^½ A M^½, which is Hermitian.
    const root =
      isHermitian(a) &&
      isHermitian(m) &&
      hermitianFunction(m, (value, largest) => Math.sqrt(Math.abs(value) < 1e-13 * largest ? 0 : value));
    const similar = root && Number.isFinite(root.norm()) ? root.times(a).times(root) : m.times(a);
    const values = isHermitian(a) ? allEigenvalues(similar) : checkedEigenvalues(similar, warn);
    return { values, preconditioner: resolve(container, REGISTRY).describe(component) };
  } finally {
    workspace.dispose();
  }
}

function plainSampler(f: BlockSymbol): Sampler {
  return { shape: range(f.dimension).fill(1), order: f.rows, at: (theta) => allEigenvalues(f.evaluate(theta)) };
}

function preconditionedSampler(
  container: DependencyContainer,
  operator: Operator,
  f: BlockSymbol,
  warn: (message: string) => void,
): Sampler {
  const [registry, component] = [resolve(container, REGISTRY), resolve(container, TOKENS.preconditioner)];
  const single = range(f.dimension).fill(1);
  const sampler = (shape: readonly number[], matrixAt: (theta: number[]) => Matrix): Sampler => {
    const isRegular = awayFromZeros(f, lattice(shape), () => 0);
    return {
      shape,
      order: product(shape) * f.rows,
      at: (theta) => (isRegular(theta) === 0 ? allEigenvalues(matrixAt(theta)) : []),
    };
  };
  try {
    if (registry.preconditioner(registry.nameOf(component)) === multigrid) {
      const cycle = new FourierCycle(container, operator);
      const harmonics = cycle.depth > 0 && cycle.steps.length === cycle.depth && cycle.harmonics(cycle.depth + 1);
      if (!harmonics || harmonics.size > SAMPLES.order) throw new NoSymbol('its cycle cannot be analysed whole');
      return sampler(harmonics.shapes[0], (theta) => matrixOfProduct(harmonics.size, harmonics.preconditioned(theta)));
    }
    const level = new FourierLevel(f, operator.grid!, single, resolve(container, REPRESENTATIONS).of);
    const inverse = component.setUp(level);
    const matrixAt = (theta: number[]): Matrix =>
      level.tune(theta).times(level.matrixOf((z, r) => inverse.apply(r, z)));
    // One that works on the entries of a vector only says so when it is applied.
    matrixAt(single);
    return sampler(level.cell.shape, matrixAt);
  } catch (error) {
    if (!(error instanceof NoSymbol)) throw error;
    warn(
      'the preconditioner has no symbol here, or too large a one, so it is taken to invert that of the matrix, and the outliers are counted from 1',
    );
    return { shape: single, order: 1, at: () => [[1, 0]] };
  }
}

/** The samples of each eigenvalue function, lowest first. */
function bandsOf({ shape, order, at }: Sampler, eigenvalues: number): Complex[][] {
  const wanted = Math.max(SAMPLES.least, (SAMPLES.each * eigenvalues) / order);
  const points = Math.min(wanted, SAMPLES.work / (100 * (order + 4) ** 3));
  const count = 2 * Math.max(1, Math.round(points ** (1 / shape.length) / 2));
  // The corners of the torus hold most extremes, so they are sampled too.
  const phases = [
    ...lattice(
      shape.map(() => count),
      0.5,
    ),
    ...lattice(shape.map(() => 2)),
  ];
  const values = phases.map((phi) => at(phi.map((angle, k) => angle / shape[k])).toSorted(byRealPart));
  return range(order).map((k) => values.flatMap((own) => own.slice(k, k + 1)));
}
