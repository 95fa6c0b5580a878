// What can be said of the multigrid method.
import { product, range } from '@symgrid/algebra/arrays';
import { NoSymbol } from '@symgrid/algebra/errors';
import { formatTheta } from '@symgrid/algebra/spectra/search';
import { conditioningAt, type Zero } from '@symgrid/algebra/spectra/zeros';
import { stepsOf } from '@symgrid/algebra/stencils/restriction';
import { richardson } from '@symgrid/core/krylov/richardson';
import { STOPPING_OPTIONS } from '@symgrid/core/krylov/stopping';
import { followed } from '@symgrid/core/multigrid/minima';
import { stepLines } from '@symgrid/core/multigrid/view';
import type { Options } from '@symgrid/core/options/options';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '@symgrid/core/plugins/tokens';
import { mismatchOf } from '@symgrid/core/solver/pipeline';
import type { StructuredOperator } from '@symgrid/operators/stencil/operator';
import type { DependencyContainer } from 'tsyringe';
import { checkConditions, type Conditions } from './conditions.js';
import type { Factor } from './factor.js';
import { FourierCycle, type MultigridFactor, type SymbolDescent } from './fourier-cycle.js';
import { zerosIn } from './symbol-report.js';

/** One level of an analysis. */
export interface LevelReport {
  readonly shape: readonly number[];
  readonly blockSize: number;
  /** λ″_min at the zero, and κ = ‖f‖∞/λ″_min. Null if the level has no zero. */
  readonly curvature: number | null;
  readonly kappa: number | null;
}

/** What can be said of the method. A field is null where it does not apply. These are numerical checks, not proofs. */
export interface MethodReport {
  readonly projector: string | null;
  readonly smoother: string | null;
  /** The paper's conditions on p. They do not apply to a rectangular p. */
  readonly conditions: Readonly<Record<keyof Conditions, boolean | null>>;
  readonly conditionDetails: Conditions | null;
  /** The upper ends of the paper's intervals for ω. */
  readonly largestWeights: { readonly richardson: number; readonly jacobi: number } | null;
  /** The constants of the smoothing property (of the post-smoother) and the approximation property. */
  readonly alpha: number | null;
  readonly gamma: number | null;
  /** √(1 − α/γ) */
  readonly bound: number | null;
  /** The spectral radius of the two-grid method on the infinite grid. */
  readonly twoGridFactor: number | null;
  /** What the smoothing before the coarse correction leaves of the waves that an ideal coarse level cannot hold. */
  readonly smoothingFactor?: number | null;
  /** With `-pc_mg_levels` 3 or more: the spectral radius of the whole cycle. */
  readonly multigridFactor?: number | null;
  /** The grids of that cycle, and how many of them were analysed together. With fewer, the factor is an estimate. */
  readonly multigridLevels?: { readonly all: number; readonly exact: number };
  /** For `-ksp_rtol` and `-ksp_richardson_scale`, with two levels or with the multigrid factor. CG needs a symmetric cycle. */
  readonly predictedIterations: { readonly richardson: number | null; readonly cg: number | null };
  /** Finest first. */
  readonly levels: readonly LevelReport[];
  /** Values for the projector's options, by their full names. */
  readonly recommended: Readonly<Record<string, number | string>>;
}

export const NOTHING: MethodReport = {
  projector: null,
  smoother: null,
  conditions: { bounded: null, positive: null, commutes: null },
  conditionDetails: null,
  largestWeights: null,
  alpha: null,
  gamma: null,
  bound: null,
  twoGridFactor: null,
  smoothingFactor: null,
  predictedIterations: { richardson: null, cg: null },
  levels: [],
  recommended: {},
};

/** κ that grows by more than this from level to level is taken to grow without bound. */
const GROWTH = 1.2;

export const SCALED_FACTOR = 'Factor with -ksp_richardson_scale';

export interface Listener {
  warn(message: string): void;
  /** Gets each factor as a function of the frequency. */
  factor?(name: string, factor: Factor): void;
}

export function reportMethod(
  container: DependencyContainer,
  operator: StructuredOperator,
  zeros: Zero[],
  norm: number,
  listener: Listener,
): MethodReport {
  const { warn } = listener;
  const cycle = new FourierCycle(container, operator);
  const { steps, operators, first, obstacle } = cycle;
  const { outline, constraints } = resolve(container, REPRESENTATIONS).of(operator).traits;
  const f = cycle.symbolAt(0);
  const centre = f.coefficient(range(f.dimension).fill(0));
  const largestWeights = constraints
    ? null
    : {
        richardson: 2 / norm,
        jacobi: (2 * Math.min(...range(f.rows).map((i) => centre.at(i, i)[0]))) / norm,
      };
  // The curvature of a cusp says nothing.
  const levels = reportLevels(operators, steps, outline || (obstacle && steps.length > 0) ? [] : zeros);
  if (obstacle) {
    warn(obstacle);
    return { ...NOTHING, largestWeights, levels };
  }
  const known = {
    ...NOTHING,
    projector: stepLines(steps[first]).join('; ').replace('projector: ', ''),
    largestWeights,
    levels,
  };
  if (f.nonHermitianOffset() || constraints) {
    if (steps[0].upwinded)
      warn('the sweeps of the finest level need added diffusion, so the figures are of the operator that has it');
    return orWithoutSmoother(known, warn, () => ({ ...known, ...reportFactors(container, cycle, listener, false) }));
  }

  const ofProjector = { ...known, ...reportProjector(cycle, zeros, warn, resolve(container, OPTIONS)) };
  if (ofProjector.gamma === -Infinity) {
    warn('every frequency has a harmonic at which f is zero to rounding, so the method cannot be analysed');
    return known;
  }
  if (first > 0) ofProjector.projector += `; after regrouping into blocks of ${operators[first].grid.blockSize}`;
  const [gamma, last] = [ofProjector.gamma!, steps.length - 1];
  const lastZeros = steps.slice(0, last).reduce<(readonly number[])[]>(
    (places, step) => followed(places, step.transfer),
    zeros.filter((zero) => !zero.along).map((zero) => zero.theta),
  );
  const isVariational = cycle.isVariational(first);
  const mayDegrade =
    gamma < Infinity && last > first && !outline && cycle.isVariational(last) && cycle.settings.cycle_type !== 'w';
  if (mayDegrade && lastZeros.some((theta) => cycle.twoGridAt(last).smoothLoss(theta) > 0.2))
    warn('the V-cycle will degrade: p is of too low an order for the zero of f; use a p of higher order, or a W-cycle');

  return orWithoutSmoother(ofProjector, warn, () => {
    const stage = cycle.stageAt(first);
    const factors = reportFactors(container, cycle, listener, true, gamma === Infinity && isVariational);
    const method = 'ksp_type' in resolve(container, OPTIONS).given() && resolve(container, TOKENS.method);
    const parts = { linear: stage.smoothing.linear, symmetric: cycle.isSymmetric(first + 2) };
    const mismatch = method && mismatchOf(method, resolve(container, REGISTRY).describe(method), parts);
    if (mismatch) warn(mismatch);
    const [alpha, factor] = [stage.alpha(), factors.twoGridFactor!];
    if (factor >= 1 && gamma < Infinity)
      warn(
        `the two-grid method diverges; lower the smoother's weight${isVariational ? '' : ', or take the transpose and the Galerkin operator'}`,
      );
    const growth = levels.length > 2 ? (levels.at(-1)!.kappa ?? 0) / (levels.at(-2)!.kappa ?? 1) : 0;
    // A block smoother is blind to the scaling that κ measures, so the last level's own factor has the last word.
    if (growth > GROWTH && 1 - cycle.stageAt(last).factor().value < (1 - factor) / 2) {
      const advice = Object.entries(ofProjector.recommended).map(([name, value]) => `-${name} ${value}`);
      warn(
        `the V-cycle will degrade: κ grows ${growth.toPrecision(2)} times from level to level; use ${[advice.join(' '), 'a block smoother'].filter(Boolean).join(', or ')}`,
      );
    }
    const bound = isVariational && alpha !== null && alpha >= 0 ? Math.sqrt(Math.max(0, 1 - alpha / gamma)) : null;
    return { ...ofProjector, ...factors, alpha, bound };
  });
}

function reportProjector(
  cycle: FourierCycle,
  zeros: Zero[],
  warn: Listener['warn'],
  options: Options,
): Pick<MethodReport, 'conditions' | 'conditionDetails' | 'gamma' | 'recommended'> {
  const { first } = cycle;
  const { transfer, recommended } = cycle.steps[first];
  const [g, p] = [cycle.symbolAt(first), transfer.symbol];
  const zerosThere = first === 0 ? zeros : zerosIn(g);
  const sampled = cycle.twoGridAt(first).gamma(zerosThere);
  const details = p.rows === p.columns ? checkConditions(g, zerosThere, p, stepsOf(transfer), sampled) : null;
  // For a scalar the first condition is also necessary, and γ may be too near the zero to be seen growing.
  const gamma = g.rows === 1 && details?.bounded.holds === false ? Infinity : sampled;
  if (gamma === Infinity)
    warn(
      `γ is unbounded, so the iterations will grow with n; p must vanish at the mirror points of each zero of f, to at least half its order`,
    );
  if (details && !details.positive.holds)
    warn(
      `P loses rank at θ = ${formatTheta(details.positive.theta)}, where p vanishes together with its mirror images`,
    );
  return {
    conditions: details
      ? { bounded: details.bounded.holds, positive: details.positive.holds, commutes: details.commutes.holds }
      : NOTHING.conditions,
    conditionDetails: details,
    gamma,
    recommended: Object.fromEntries(
      Object.entries(recommended()).map(([name, value]) => [options.nameOf(`pc_mg_projector_${name}`), value]),
    ),
  };
}

/** `stalls` says that the factor tends to 1 at a zero, though the samples fall short of that. */
function reportFactors(
  container: DependencyContainer,
  cycle: FourierCycle,
  listener: Listener,
  isDefinite: boolean,
  stalls = false,
): Pick<
  MethodReport,
  'smoother' | 'twoGridFactor' | 'smoothingFactor' | 'multigridFactor' | 'multigridLevels' | 'predictedIterations'
> {
  const options = resolve(container, OPTIONS);
  const { ksp_rtol: rtol } = options.read({ ksp_rtol: STOPPING_OPTIONS.ksp_rtol });
  const { scale } = options.within('ksp_richardson_').read(richardson.options!);
  const stage = cycle.stageAt(cycle.first);
  const [smoothing, twoGrid] = [stage.smoothingFactor(), stage.factor()];
  listener.factor?.('Smoothing factor', smoothing);
  listener.factor?.('Two-grid factor', twoGrid);
  const whole = (cycle.settings.levels ?? 0) > 2 ? reportCycle(cycle, listener) : {};
  if (twoGrid.value < 1 && whole.multigridFactor! >= 1)
    listener.warn('the cycle on all grids diverges by itself; use a Krylov method, more sweeps or a W-cycle');
  const coarse = options.peek('mg_coarse_pc_type');
  if (!/^(lu|cholesky|svd|redundant)$/i.test(String(coarse ?? 'lu')))
    listener.warn(`the coarsest level is taken as solved exactly, and not by -mg_coarse_pc_type ${String(coarse)}`);
  const isWhole = typeof whole.multigridFactor === 'number';
  const factor = whole.multigridFactor ?? twoGrid.value;
  const ofCycle = ({ exact, value }: MultigridFactor): Factor => ({ ...exact, value });
  const scaled = scale === 1 ? undefined : isWhole ? ofCycle(cycle.multigridFactor(scale)) : stage.factor(scale);
  if (scaled) listener.factor?.(SCALED_FACTOR, scaled);
  // ρᵏ ≤ rtol for Richardson; for CG the usual bound, with condition number 1/(1 − ρ).
  const count = (rate: number, reduction: number): number | null =>
    rate < 1 && !stalls ? Math.max(1, Math.ceil(Math.log(reduction) / Math.log(rate))) : null;
  const root = Math.sqrt(1 - factor);
  const suitsCg = isDefinite && cycle.isSymmetric(isWhole ? cycle.depth + 1 : cycle.first + 2);
  return {
    smoother: stage.smoothing.view.join('; '),
    twoGridFactor: twoGrid.value,
    smoothingFactor: smoothing.value,
    ...whole,
    predictedIterations: {
      richardson: count(scaled?.value ?? factor, rtol),
      cg: suitsCg ? count((1 - root) / (1 + root), rtol / 2) : null,
    },
  };
}

function reportCycle(
  cycle: FourierCycle,
  listener: Listener,
): Pick<MethodReport, 'multigridFactor' | 'multigridLevels'> {
  const all = cycle.depth + 1;
  if (all < cycle.settings.levels!)
    listener.warn(
      `the grid has room for only ${all} levels, so the multigrid factor is of those; give a larger -problem_n`,
    );
  try {
    const { value, exact, exactLevels } = cycle.multigridFactor();
    listener.factor?.(`Factor on ${exactLevels} grids`, exact);
    if (exactLevels < all)
      listener.warn(
        `the multigrid factor is an estimate: the cell of ${all} grids is too large, so it is extrapolated from that of ${exactLevels}`,
      );
    return { multigridFactor: value, multigridLevels: { all, exact: exactLevels } };
  } catch (error) {
    if (!(error instanceof NoSymbol)) throw error;
    listener.warn(
      `there is no multigrid factor, since ${error.message.replace(/^its? /, (word) => `a coarser level's smoother has no symbol: ${word}`)}`,
    );
    return { multigridFactor: null };
  }
}

function orWithoutSmoother(
  known: MethodReport,
  warn: (message: string) => void,
  whole: () => MethodReport,
): MethodReport {
  try {
    return whole();
  } catch (error) {
    if (!(error instanceof NoSymbol)) throw error;
    warn(`the smoother has no symbol, since ${error.message}`);
    return known;
  }
}

/** Each level is measured at its worst zero. */
function reportLevels(
  operators: readonly StructuredOperator[],
  steps: readonly SymbolDescent[],
  zeros: readonly Zero[],
): LevelReport[] {
  let places = zeros.map((zero) => zero.theta);
  const order = Math.max(2, ...zeros.map((zero) => zero.order));

  return operators.map(({ grid, symbol }, depth) => {
    // Rounding errors in a zero grow with the mesh size to the power of its order.
    const slack = product(steps.slice(0, depth).map(({ transfer }) => Math.max(2, ...stepsOf(transfer)))) ** order;
    const [worst] = places
      .flatMap((theta) => conditioningAt(symbol, theta, slack) ?? [])
      .sort((a, b) => b.kappa - a.kappa);
    if (depth < steps.length) places = followed(places, steps[depth].transfer);
    return {
      shape: grid.shape,
      blockSize: grid.blockSize,
      curvature: worst?.curvature ?? null,
      kappa: worst?.kappa ?? null,
    };
  });
}
