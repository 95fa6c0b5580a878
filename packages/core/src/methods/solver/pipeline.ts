import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../../algebra/errors.js';
import type { Pieces } from '../../algebra/sparse/floating.js';
import { isOneSided } from '../../algebra/spectra/faults.js';
import type { Iterate, Level, Method, Operator, Preconditioning } from '../../framework/interfaces.js';
import { normOf } from '../../framework/norm.js';
import { createLevel } from '../../engine/levels/create-level.js';
import type { HeapLevel } from '../../engine/levels/heap-level.js';
import { type Weighting, weightingOf } from '../../engine/levels/weighting.js';
import { describeOperator } from '../multigrid/view.js';
import { denseOf } from '../../engine/operators/dense-operator.js';
import { notHermitian } from '../../engine/operators/hermitian.js';
import { stencilOf } from '../../engine/operators/stencil-operator.js';
import { varyingOf } from '../../engine/operators/varying-operator.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../../framework/plugins/tokens.js';
import type { HeapVector } from '../../engine/runtime/heap-vector.js';
import type { Workspace } from '../../engine/runtime/workspace.js';
import { densePreconditioner } from '../preconditioners/dense-defaults.js';
import { denseFormOf } from './dense-forms.js';
import { NullSpace } from './null-space.js';
import { groundedOperator, type NullVectors, piecesOf } from './null-vectors.js';
import { SESSION } from '../../framework/plugins/session.js';
import { AFTER_DIRECT, type Patience, patienceFor } from './progress.js';
import { onWeightedRows, weightedNormOn } from './weighted-system.js';

/** What is solved, and what the preconditioner is built from. A matrix's model stands in for it. */
export interface Operators {
  readonly given: Operator;
  readonly operator: Operator;
  readonly source: Operator;
  /** The pieces of the given matrix that nothing holds. */
  readonly floating: Pieces | undefined;
  /** What was found of their structure, and how long that took. */
  readonly structure: string | undefined;
  readonly structureSeconds: number;
}

/** The same matrix, to be solved by its own entries. */
export function withoutModel({ given, ...rest }: Operators): Operators {
  return { ...rest, given, operator: given, source: given };
}

/** `registered` says that a part of the method is the user's own. */
export function resolveOperators(container: DependencyContainer, registered: boolean): Operators {
  const [given, other] = [TOKENS.operator, TOKENS.preconditionerOperator].map((key) =>
    checkedOperator(resolve(container, key)),
  );
  const floating = piecesOf(given);
  const dense = given === other && !registered && denseFormOf(given, container);
  if (dense)
    return {
      given: dense,
      operator: dense,
      source: dense,
      floating,
      structure: given.structure,
      structureSeconds: given.structureSeconds ?? 0,
    };
  const byEntries = resolve(container, REGISTRY).preconditionerOf(resolve(container, OPTIONS))?.byEntries;
  const modelled = (operator: Operator): Operator =>
    operator.model && !(byEntries && operator.model.operator.symbol) && (given === other || !operator.model.unknowns)
      ? operator.model.operator
      : operator;
  const [operator, source] = [modelled(given), modelled(other)];
  // Stored entries are the matrix's own, so its residual need not be formed a second time.
  const exact = varyingOf(operator) && !given.model?.unknowns;
  const structureSeconds = (given.structureSeconds ?? 0) + (other === given ? 0 : (other.structureSeconds ?? 0));
  return { given: exact ? operator : given, operator, source, floating, structure: given.structure, structureSeconds };
}

/** A solver that has been set up: the operator, method and preconditioner on their vectors. */
export class Pipeline {
  readonly level: HeapLevel;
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
  private readonly spares: HeapVector[] = [];
  /** The method and the preconditioner, by name. */
  readonly title: string;

  /** `watched` says that x is read after every iteration, and `weighted` that the test may weight the rows. */
  constructor(
    container: DependencyContainer,
    readonly workspace: Workspace,
    { operator, source, floating }: Operators,
    nullVectors: NullVectors,
    { watched, weighted }: { readonly watched: boolean; readonly weighted: boolean },
  ) {
    const [registry, session] = [resolve(container, REGISTRY), resolve(container, SESSION)];
    const level = (this.level = createLevel(workspace, operator));

    const method = (this.method = resolve(container, TOKENS.method));
    session.toleratesRounding = method.toleratesRounding === true;
    const component = resolve(container, TOKENS.preconditioner);
    const held = floating ? groundedOperator(source) : source;
    const other = held === operator ? level : createLevel(workspace, matching(held, operator));
    const inner = component.setUp(other);
    if (typeof inner?.apply !== 'function')
      throw new InputError("a preconditioner's setUp() must return { apply(r, z) }");

    this.nullSpace = new NullSpace(level, nullVectors);
    const apply = other.layout === level.layout ? inner.apply.bind(inner) : acrossLayouts(inner, other);
    this.preconditioner = {
      symmetric: inner.symmetric,
      linear: inner.linear,
      overshoots: inner.overshoots,
      largestEigenvalue: source === operator ? inner.largestEigenvalue?.bind(inner) : undefined,
      apply: session.profile.timed('preconditioner', (r: HeapVector, z: HeapVector) => {
        apply(r, z);
        this.nullSpace.remove(z);
      }),
    };
    [this.isDirect, this.choseSingle] = [inner.direct === true && source === operator, session.choseSingle === true];
    this.followsCoefficients = inner.followsCoefficients === true && source === operator;
    const weighting = (this.weighting = weighted ? weightingOf(level) : undefined);
    this.residualNorm = weighting ? weightedNormOn(level, weighting) : (r) => normOf(level, r);
    const residualNorm = (level as Level).variation
      ? (r: HeapVector): number => this.residualNorm((this.measured = r))
      : this.residualNorm;
    const system = { level, preconditioner: this.preconditioner, residualNorm, watched };
    this.iterate =
      weighting && method.minimises ? onWeightedRows(method, level, system, weighting) : method.setUp(system);
    [this.x, this.b, this.r] = [level.vector(), level.vector(), level.vector()];

    const name = registry.describe(method);
    const unsymmetric = notHermitian(operator);
    const half = stencilOf(operator) && operator.hermitian === undefined && isOneSided(operator.symbol!);
    const hint = half ? '; if half of it was left out, complete it with "hermitian": true' : '';
    if (unsymmetric && method.needs === 'symmetric') {
      session.warn(`${unsymmetric}; ${name} assumes that it is, unlike the default method${hint}`);
    } else if (unsymmetric && half && !resolve(container, OPTIONS).has('ksp_type')) {
      session.warn(unsymmetric + hint);
    }
    this.patience = this.isDirect
      ? AFTER_DIRECT
      : patienceFor(operator, method.needs === 'symmetric', unsymmetric !== undefined);
    if (inner.linear === false && method.needs !== 'nothing') {
      session.warn(`the preconditioner is not linear, which ${name} assumes; use -ksp_type fgmres`);
    } else if (inner.symmetric === false && method.needs === 'symmetric') {
      session.warn(`the preconditioner is not symmetric, which ${name} assumes; make it so, or use -ksp_type gmres`);
    }
    this.title = [method, component].map((part) => registry.describe(part).split(' (')[0]).join(' with ');
    const [dense, options] = [denseOf(source), resolve(container, OPTIONS)];
    const choice =
      dense && !options.has('pc_type') && !registry.isForeign(component) && densePreconditioner(dense, options);
    this.view = () => [
      `operator: ${describeOperator(operator)}`,
      ...(this.nullSpace.isEmpty ? [] : [`null space: ${this.nullSpace.title}`]),
      `method: ${name}`,
      `preconditioner: ${registry.describe(component)}${source === operator ? '' : `, built from ${describeOperator(source)}`}${choice ? `, as ${choice.because}` : ''}`,
      ...(inner.view?.() ?? []).map((line) => `  ${line}`),
    ];
  }

  /** Vectors for a rare use, which get their memory only then. */
  readonly spare = (k: number): HeapVector => (this.spares[k] ??= this.level.vector());

  commit(): void {
    this.workspace.commit();
    this.nullSpace.load();
  }
}

function acrossLayouts(inner: Preconditioning, level: HeapLevel): (r: HeapVector, z: HeapVector) => void {
  const [input, output] = [level.vector(), level.vector()];
  return (r, z) => {
    level.workspace.copy(input, r);
    inner.apply(input, output);
    level.workspace.copy(z, output);
  };
}

function checkedOperator(operator: Operator): Operator {
  if (!Number.isInteger(operator?.size) || operator.size < 1 || typeof operator.apply !== 'function') {
    throw new InputError(
      'an operator needs a size and a function apply(x, y); toeplitz(symbol, n) makes one from a symbol',
    );
  }
  return operator;
}

function matching(source: Operator, operator: Operator): Operator {
  if (source.size !== operator.size || Boolean(source.complex) !== Boolean(operator.complex)) {
    throw new InputError(
      `the preconditioner's operator (${describeOperator(source)}) does not match the system's (${describeOperator(operator)})`,
    );
  }
  return source;
}
