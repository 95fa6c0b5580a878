import type { DependencyContainer } from 'tsyringe';
import { InputError } from '@symgrid/algebra/errors';
import { asymmetry, isOneSided } from '@symgrid/algebra/spectra/faults';
import { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { NotFinite, Workspace } from '@symgrid/kernels/runtime/workspace';
import type { Iterate, Method, PreconditionedSystem, Preconditioning } from '../interfaces.js';
import { arrayOf } from '../operators/entries.js';
import { crossing, normOf } from '../operators/levels.js';
import { randomEntries } from '../operators/solutions.js';
import { REPRESENTATIONS } from '../plugins/representations.js';
import { SESSION } from '../plugins/session.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../plugins/tokens.js';
import type { LevelStorage, Represented, Weighting } from '../operators/table.js';
import { describeOperator } from '../multigrid/view.js';
import { NullSpace } from './null-space.js';
import type { NullVectors } from './null-vectors.js';
import type { Operators } from './operators.js';
import { AFTER_DIRECT, type Patience, patienceFor } from './progress.js';
import { onWeightedRows, weightedNormOn } from './weighted-system.js';

/** Two products of one operator differ by less than this share, which leaves room for long sums. */
const PRODUCT_ROUNDING = 1e-12;
/** A function's asymmetry below this share may be its own noise, as of a difference quotient. */
const ASYMMETRY = 1e-6;

/** A solver that has been set up: the operator, method and preconditioner on their vectors. */
export class Pipeline {
  readonly level: LevelStorage;
  readonly method: Method;
  readonly preconditioner: Preconditioning;
  readonly iterate: Iterate;
  readonly nullSpace: NullSpace;
  readonly x: HeapVector;
  readonly b: HeapVector;
  readonly r: HeapVector;
  readonly view: () => string[];
  /** The weights of the rows, if they differ much in scale. */
  readonly weighting: Weighting | undefined;
  /** ‖r‖₂, or ‖W r‖₂ with a weighting. */
  readonly residualNorm: (r: HeapVector) => number;
  /** The residual that the method has last measured, if the coefficients vary. */
  measured: HeapVector | undefined;
  readonly patience: Patience;
  readonly isDirect: boolean;
  readonly choseSingle: boolean;
  /** Whether `Workspace.revise` brings it up to date with new coefficients. */
  readonly followsCoefficients: boolean;
  private unsymmetric = false;
  private readonly spares: HeapVector[] = [];
  /** The method and the preconditioner, by name. */
  readonly title: string;

  /** `watched` says that x is read after every iteration, and `weighted` that the test may weight the rows. */
  constructor(
    container: DependencyContainer,
    readonly workspace: Workspace,
    { operator, source, fromOriginal, floating }: Operators,
    nullVectors: NullVectors,
    { watched, weighted, record }: Pick<PreconditionedSystem, 'watched' | 'record'> & { readonly weighted: boolean },
  ) {
    const [registry, session] = [resolve(container, REGISTRY), resolve(container, SESSION)];
    const tableOf = resolve(container, REPRESENTATIONS).of;
    const [a, p] = [tableOf(operator), tableOf(floating ? tableOf(source).grounded() : source)];
    const level = (this.level = a.compile(workspace));

    const method = (this.method = resolve(container, TOKENS.method));
    session.toleratesRounding = method.toleratesRounding === true;
    const component = resolve(container, TOKENS.preconditioner);
    if (p.traits.size !== a.traits.size || p.traits.complex !== a.traits.complex) {
      throw new InputError(
        `the preconditioner's operator (${describeOperator(p)}) does not match the system's (${describeOperator(a)})`,
      );
    }
    const other = p === a ? level : p.compile(workspace);
    const inner = component.setUp(other);
    if (typeof inner?.apply !== 'function')
      throw new InputError("a preconditioner's setUp() must return { apply(r, z) }");

    this.nullSpace = new NullSpace(level, nullVectors);
    const apply = crossing(level, other).map(inner.apply.bind(inner));
    this.preconditioner = {
      symmetric: inner.symmetric,
      linear: inner.linear,
      overshoots: inner.overshoots,
      largestEigenvalue: source === operator || fromOriginal ? inner.largestEigenvalue?.bind(inner) : undefined,
      apply: session.profile.timed('preconditioner', (r: HeapVector, z: HeapVector) => {
        apply(r, z);
        this.nullSpace.remove(z);
      }),
    };
    [this.isDirect, this.choseSingle] = [inner.direct === true && source === operator, session.choseSingle === true];
    this.followsCoefficients = inner.followsCoefficients === true && source === operator;
    const borrows = weighted && !a.traits.entries && other !== level && other.weighting() !== undefined;
    const weighting = (this.weighting = weighted ? level.weighting(borrows ? p.operator : undefined) : undefined);
    this.residualNorm = weighting ? weightedNormOn(level, weighting) : (r) => normOf(level, r);
    const residualNorm = level.variation
      ? (r: HeapVector): number => this.residualNorm((this.measured = r))
      : this.residualNorm;
    const system = { level, preconditioner: this.preconditioner, residualNorm, watched, record };
    this.iterate =
      weighting && method.minimises ? onWeightedRows(method, level, system, weighting) : method.setUp(system);
    [this.x, this.b, this.r] = [level.vector(), level.vector(), level.vector()];

    const name = registry.describe(method);
    const unsymmetric = a.traits.hermitian === false;
    if (unsymmetric) warnOfAsymmetry(a, method.needs === 'symmetric' && name, container);
    this.patience = this.isDirect ? AFTER_DIRECT : patienceFor(operator, method.needs === 'symmetric', unsymmetric);
    const mismatch = mismatchOf(method, name, inner);
    if (mismatch) session.warn(mismatch);
    this.title = [method, component].map((part) => registry.nameOf(part)).join(' with ');
    this.view = () => [
      `operator: ${describeOperator(a)}`,
      ...(this.nullSpace.isEmpty ? [] : [`null space: ${this.nullSpace.title}`]),
      `method: ${name}`,
      `preconditioner: ${registry.describe(component)}${source === operator ? '' : `, built from ${describeOperator(p)}`}`,
      ...(inner.view?.() ?? []).map((line) => `  ${line}`),
    ];
  }

  /** Vectors for a rare use, which get their memory only then. */
  readonly spare = (k: number): HeapVector => (this.spares[k] ??= this.level.vector());

  /**
   * Whether the method has wrongly taken the operator to be Hermitian. It is tried on x and r, since rows that they never
   * reach, such as those of a fixed boundary, do no harm.
   */
  provesUnsymmetric(): boolean {
    const { level, method, x, r, spare } = this;
    if (this.unsymmetric || method.needs !== 'symmetric' || level.traits.hermitian !== undefined)
      return this.unsymmetric;
    const [ax, ar] = [spare(0), spare(1)];
    level.apply(x, ax);
    level.apply(r, ar);
    const scale = normOf(level, r) * normOf(level, ax) + normOf(level, x) * normOf(level, ar);
    return (this.unsymmetric = Math.abs(level.dot(r, ax) - level.dot(x, ar)) > ASYMMETRY * scale);
  }

  commit(): void {
    this.workspace.commit();
    this.nullSpace.load();
    const { own, name } = this.level.represented;
    if (own.level && !this.levelAgrees())
      throw new InputError(`level() of the representation "${name}" gives another product than the operator's apply`);
  }

  /** Even the last residual comes from the level, so nothing later would show a wrong product. */
  private levelAgrees(): boolean {
    const { level, x, r, residualNorm } = this;
    const { operator, part } = level;
    const random = randomEntries(1);
    const values = arrayOf((i) => random(i) - 0.5, operator, 'x');
    const product = new Float64Array(values.length);
    level.write(arrayOf(values, operator, 'x', part), x);
    operator.apply(values, product);
    try {
      level.apply(x, r);
    } catch (error) {
      if (error instanceof NotFinite) return false;
      throw error;
    }
    level.write(arrayOf(product, operator, 'y', part), x);
    level.axpby(-1, x, 1, r);
    return residualNorm(r) <= PRODUCT_ROUNDING * residualNorm(x);
  }
}

/** `assumedBy` names a method that needs symmetry. */
function warnOfAsymmetry(
  { operator, traits }: Represented,
  assumedBy: string | false,
  container: DependencyContainer,
): void {
  const f = traits.constant && operator.hermitian === undefined ? operator.symbol : undefined;
  const fault = (f && asymmetry(f)) ?? 'the matrix is not Hermitian';
  const hint = f && isOneSided(f) ? '; if half of it was left out, complete it with "hermitian": true' : '';
  const { warn } = resolve(container, SESSION);
  if (assumedBy) warn(`${fault}; ${assumedBy} assumes that it is, unlike the default method${hint}`);
  else if (hint && !('ksp_type' in resolve(container, OPTIONS).given())) warn(fault + hint);
}

/** Says so if the method of this name needs more of a preconditioner. */
export function mismatchOf(
  { needs }: Method,
  name: string,
  { linear, symmetric }: Pick<Preconditioning, 'linear' | 'symmetric'>,
): string | undefined {
  if (linear === false && needs !== 'nothing')
    return `the preconditioner is not linear, which ${name} assumes; use -ksp_type fgmres`;
  if (symmetric !== false || needs !== 'symmetric') return undefined;
  return `the preconditioner is not symmetric, which ${name} assumes; make it so, or use -ksp_type gmres`;
}
