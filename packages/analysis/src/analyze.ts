import { product, range } from '@symgrid/algebra/arrays';
import { InputError, NoSymbol } from '@symgrid/algebra/errors';
import { formatTheta } from '@symgrid/algebra/spectra/search';
import { conditioningAt, type Zero } from '@symgrid/algebra/spectra/zeros';
import { stepsOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator } from '@symgrid/core/interfaces';
import { STOPPING_OPTIONS } from '@symgrid/core/krylov/stopping';
import type { Descent } from '@symgrid/core/multigrid/hierarchy';
import { followed } from '@symgrid/core/multigrid/minima';
import { HIERARCHY_OPTIONS, planHierarchy } from '@symgrid/core/multigrid/projection';
import { levelPrefixes } from '@symgrid/core/multigrid/smoothing';
import { originalOf } from '@symgrid/core/operators/claims';
import type { Table, TableOf } from '@symgrid/core/operators/table';
import type { UnusedOption } from '@symgrid/core/options/unused';
import { REPRESENTATIONS } from '@symgrid/core/plugins/representations';
import { quietSession, SESSION } from '@symgrid/core/plugins/session';
import { OPTIONS, REGISTRY, resolve, scoped, TOKENS } from '@symgrid/core/plugins/tokens';
import { planAttempts } from '@symgrid/core/solver/attempts';
import { mismatchOf } from '@symgrid/core/solver/pipeline';
import { StencilOperator, type StructuredOperator } from '@symgrid/operators/stencil/operator';
import { splitPrefixes } from '@symgrid/preconditioners/fieldsplit/fieldsplit';
import type { DependencyContainer } from 'tsyringe';
import { checkConditions, type Conditions } from './conditions.js';
import { reportSaddlePoint, type SaddlePointReport } from './saddle-point.js';
import { reportSymbol, type SymbolReport, zerosIn } from './symbol-report.js';
import { type Smoothed, TwoGrid } from './two-grid.js';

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
  /** For `-ksp_rtol`, with two levels. CG needs a symmetric cycle. */
  readonly predictedIterations: { readonly richardson: number | null; readonly cg: number | null };
  /** Finest first. */
  readonly levels: readonly LevelReport[];
  /** Values for the projector's options, by their full names. */
  readonly recommended: Readonly<Record<string, number | string>>;
}

/** What `analyze` reports. */
export interface Analysis extends SymbolReport, MethodReport {
  /** The method's figures are then those of multigrid on the other rows. */
  readonly saddlePoint?: SaddlePointReport;
  readonly warnings: readonly string[];
  /** The options that nothing read, if there are any. Each has a warning too. */
  readonly unusedOptions?: readonly UnusedOption[];
}

const NOTHING: MethodReport = {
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
const UNSTABLE = 0.01;

type SymbolCoarsening = Descent & { readonly transfer: SymbolTransfer };

/** Analyses the problem and the multigrid method that the container's options describe. */
export function analyzeContainer(container: DependencyContainer): Analysis {
  const tableOf = resolve(container, REPRESENTATIONS).of;
  const given = resolve(container, TOKENS.preconditionerOperator);
  const { operator, symbol: f, warning } = analysed(originalOf(given) ?? given, tableOf);
  if (!f || !operator.grid) throw new InputError('only an operator with a grid and a symbol can be analysed');
  const { traits, constraintLabels, split } = tableOf(operator);
  const splits = traits.constant && traits.constraints && split(constraintLabels()!);
  const { report, zeros, warnings, flows } = reportSymbol(f);
  const warn = (message: string): void => void (warnings.includes(message) || warnings.push(message));
  if (warning) warn(warning);
  if (traits.outline) {
    const { options, because } = planAttempts(container, [operator, operator], []).plan.current;
    if (options.pc_type && options.pc_type !== 'mg')
      warn(
        `a solve takes -pc_type ${options.pc_type}, as ${because}; the figures of the method are those of -pc_type mg`,
      );
  }
  container.register(SESSION, { useValue: quietSession(warn) });
  if (splits) {
    const saddlePoint = reportSaddlePoint(f, splits);
    const useValue = new StencilOperator(splits.diagonalBlock(0));
    const first = analyzeContainer(
      scoped(container, ...splitPrefixes(0)).register(TOKENS.preconditionerOperator, { useValue }),
    );
    const [least, most] = saddlePoint.schurRange;
    const unstable =
      least < UNSTABLE * most
        ? [
            'the Schur complement is nearly singular for some wave, so the constraints are not stable, and the iterations will grow with n',
          ]
        : [];
    return { ...first, ...report, saddlePoint, warnings: [...unstable, ...first.warnings] };
  }
  const covered = report.nonnegative || flows;
  const method = covered ? reportMethod(container, operator as StructuredOperator, zeros, report.norm, warn) : NOTHING;
  return { ...report, ...method, warnings };
}

/** The operator that is analysed in the place of one that is solved, and its symbol. */
export function analysed(given: Operator, tableOf: TableOf): ReturnType<Table['forAnalysis']> {
  const { byFft, model } = tableOf(given).operator;
  return tableOf(byFft ?? model?.operator ?? given).forAnalysis();
}

/** Whether the symbol is of a kind whose method can be analysed. */
export function isCovered({ levels }: Analysis): boolean {
  return levels.length > 0;
}

function reportMethod(
  container: DependencyContainer,
  operator: StructuredOperator,
  zeros: Zero[],
  norm: number,
  warn: (message: string) => void,
): MethodReport {
  const tableOf = resolve(container, REPRESENTATIONS).of;
  const symbolOf = (each: Operator): BlockSymbol => tableOf(each).forAnalysis().symbol!;
  const [f, isDense] = [symbolOf(operator), tableOf(operator).traits.outline !== undefined];
  const options = resolve(container, OPTIONS);
  const { ksp_rtol: rtol } = options.read({ ksp_rtol: STOPPING_OPTIONS.ksp_rtol });
  const { levels: all, steps: hierarchy } = planHierarchy(
    container,
    operator,
    options.within('pc_mg_').read(HIERARCHY_OPTIONS),
  );
  const opaque = hierarchy.findIndex(({ transfer }) => 'prolongation' in transfer);
  const steps = (opaque < 0 ? hierarchy : hierarchy.slice(0, opaque)) as SymbolCoarsening[];
  const operators = all.slice(0, steps.length + 1).map((level) => level.operator) as StructuredOperator[];
  const centre = f.coefficient(range(f.dimension).fill(0));
  const largestWeights = {
    richardson: 2 / norm,
    jacobi: (2 * Math.min(...range(f.rows).map((i) => centre.at(i, i)[0]))) / norm,
  };
  // A regrouping loses nothing, so the first step that does is the one to analyse.
  const first = steps.findIndex(({ transfer }) => !regroups(transfer));
  if (steps.length > 0 && first < 0) {
    warn(
      'the projector only regroups blocks, so the coarsest level is the whole system, and there is no rate to predict',
    );
    return { ...NOTHING, largestWeights, levels: reportLevels(operators, steps, []) };
  }
  // The curvature of a cusp says nothing.
  const levels = reportLevels(operators, steps, isDense ? [] : zeros);
  if (steps.length === 0) {
    warn(
      opaque === 0
        ? 'the projector has no symbol, so it cannot be analysed'
        : 'this grid is not coarsened; give a larger -problem_n',
    );
    return { ...NOTHING, largestWeights, levels };
  }

  const { transfer, title, recommended } = steps[first];
  const [g, p] = [symbolOf(operators[first]), transfer.symbol];
  if (f.nonHermitianOffset()) {
    const twoGrid = new TwoGrid(g, operators[first].grid, transfer, symbolOf(operators[first + 1]));
    const known = { ...NOTHING, projector: title, largestWeights, levels };
    if (steps[0].upwinded)
      warn('the sweeps of the finest level need added diffusion, so the figures are of the operator that has it');
    return orWithoutSmoother(known, warn, () => {
      const smoothed = twoGrid.smoothed(container, levelPrefixes(hierarchy.length - first, first === 0));
      return { ...known, ...factorsOf(smoothed, (factor) => predict(factor, rtol, false)) };
    });
  }
  const zerosThere = first === 0 ? zeros : zerosIn(g);
  const details = p.rows === p.columns ? checkConditions(g, zerosThere, p, stepsOf(transfer)) : null;
  const twoGridAt = (depth: number): TwoGrid =>
    new TwoGrid(symbolOf(operators[depth]), operators[depth].grid, steps[depth].transfer);
  const smoothedAt = (depth: number): Smoothed =>
    twoGridAt(depth).smoothed(container, levelPrefixes(hierarchy.length - depth, depth === 0));
  const gamma = twoGridAt(first).gamma(zerosThere);
  if (gamma === Infinity)
    warn(
      `γ is unbounded, so the iterations will grow with n; p must vanish at the mirror points of each zero of f, to at least half its order`,
    );
  const ofProjector = {
    ...NOTHING,
    projector: first === 0 ? title : `${title}; after regrouping into blocks of ${g.rows}`,
    conditions: details
      ? { bounded: details.bounded.holds, positive: details.positive.holds, commutes: details.commutes.holds }
      : NOTHING.conditions,
    conditionDetails: details,
    largestWeights,
    gamma,
    levels,
    recommended: Object.fromEntries(
      Object.entries(recommended()).map(([name, value]) => [`pc_mg_projector_${name}`, value]),
    ),
  };
  if (details && !details.positive.holds)
    warn(
      `P loses rank at θ = ${formatTheta(details.positive.theta)}, where p vanishes together with its mirror images`,
    );

  const last = steps.length - 1;
  const lastZeros = steps.slice(0, last).reduce<(readonly number[])[]>(
    (places, step) => followed(places, step.transfer),
    zeros.filter((zero) => !zero.along).map((zero) => zero.theta),
  );
  if (
    gamma < Infinity &&
    last > first &&
    !isDense &&
    lastZeros.some((theta) => twoGridAt(last).smoothLoss(theta) > 0.2)
  ) {
    warn('the V-cycle will degrade: p is of too low an order for the zero of f; use a p of higher order, or a W-cycle');
  }

  return orWithoutSmoother(ofProjector, warn, () => {
    const smoothed = smoothedAt(first);
    const factors = factorsOf(smoothed, (rate) =>
      predict(gamma < Infinity ? rate : 1, rtol, smoothed.smoothing.symmetric),
    );
    const method = 'ksp_type' in options.given() && resolve(container, TOKENS.method);
    const mismatch = method && mismatchOf(method, resolve(container, REGISTRY).describe(method), smoothed.smoothing);
    if (mismatch) warn(mismatch);
    const [alpha, factor] = [smoothed.alpha(), factors.twoGridFactor!];
    if (factor >= 1 && gamma < Infinity) warn(`the two-grid method diverges; lower the smoother's weight`);
    const growth = levels.length > 2 ? (levels.at(-1)!.kappa ?? 0) / (levels.at(-2)!.kappa ?? 1) : 0;
    // A block smoother is blind to the scaling that κ measures, so the last level's own factor has the last word.
    if (growth > GROWTH && 1 - smoothedAt(last).factor() < (1 - factor) / 2) {
      const advice = Object.entries(ofProjector.recommended).map(([name, value]) => `-${name} ${value}`);
      warn(
        `the V-cycle will degrade: κ grows ${growth.toPrecision(2)} times from level to level; use ${[advice.join(' '), 'a block smoother'].filter(Boolean).join(', or ')}`,
      );
    }
    const bound = alpha !== null && alpha >= 0 ? Math.sqrt(Math.max(0, 1 - alpha / gamma)) : null;
    return { ...ofProjector, ...factors, alpha, bound };
  });
}

function factorsOf(
  smoothed: Smoothed,
  predicted: (factor: number) => MethodReport['predictedIterations'],
): Pick<MethodReport, 'smoother' | 'twoGridFactor' | 'smoothingFactor' | 'predictedIterations'> {
  const twoGridFactor = smoothed.factor();
  return {
    smoother: smoothed.smoothing.view.join('; '),
    twoGridFactor,
    smoothingFactor: smoothed.smoothingFactor(),
    predictedIterations: predicted(twoGridFactor),
  };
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

function regroups(transfer: SymbolTransfer): boolean {
  return transfer.symbol.columns === transfer.symbol.rows * product(stepsOf(transfer));
}

/** Each level is measured at its worst zero. */
function reportLevels(
  operators: readonly StructuredOperator[],
  steps: readonly SymbolCoarsening[],
  zeros: readonly Zero[],
): LevelReport[] {
  let places = zeros.map((zero) => zero.theta);

  return operators.map(({ grid, symbol }, depth) => {
    // Rounding errors in a zero grow with the square of the mesh size.
    const slack = product(steps.slice(0, depth).map(({ transfer }) => Math.max(2, ...stepsOf(transfer)))) ** 2;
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

/** ρᵏ ≤ rtol for Richardson; for CG the usual bound, with condition number 1/(1 − ρ). */
function predict(factor: number, rtol: number, symmetric: boolean): MethodReport['predictedIterations'] {
  if (!(factor < 1)) return NOTHING.predictedIterations;
  const root = Math.sqrt(1 - factor);
  const count = (rate: number, reduction: number): number =>
    Math.max(1, Math.ceil(Math.log(reduction) / Math.log(rate)));
  return { richardson: count(factor, rtol), cg: symmetric ? count((1 - root) / (1 + root), rtol / 2) : null };
}
