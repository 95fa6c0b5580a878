import type { DependencyContainer } from 'tsyringe';
import { InputError } from '../errors.js';
import type { Entries, Iterate, Method, Operator, Preconditioning } from '../interfaces.js';
import { createLevel } from '../levels/create-level.js';
import type { HeapLevel } from '../levels/heap-level.js';
import { describeOperator } from '../multigrid/multigrid.js';
import { stencilOf } from '../operators/stencil-operator.js';
import { REGISTRY, resolve, TOKENS } from '../plugins/tokens.js';
import type { HeapVector } from '../runtime/heap-vector.js';
import type { Workspace } from '../runtime/workspace.js';
import { asymmetry } from '../symbols/faults.js';
import { NullSpace } from './null-space.js';
import { SESSION } from '../plugins/session.js';

/** What is solved, and what the preconditioner is built from. A matrix's model stands in for it. */
export interface Operators {
  readonly given: Operator;
  readonly operator: Operator;
  readonly source: Operator;
}

export function resolveOperators(container: DependencyContainer): Operators {
  const [given, other] = [TOKENS.operator, TOKENS.preconditionerOperator].map((key) =>
    checkedOperator(resolve(container, key)),
  );
  const modelled = (operator: Operator): Operator =>
    operator.model && (given === other || !operator.model.unknowns) ? operator.model.operator : operator;
  return { given, operator: modelled(given), source: modelled(other) };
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
  /** The method and the preconditioner, by name. */
  readonly title: string;

  /** `watched` says that x is read after every iteration. */
  constructor(
    container: DependencyContainer,
    readonly workspace: Workspace,
    { operator, source }: Operators,
    nullVectors: readonly Entries[],
    watched: boolean,
  ) {
    const [registry, session] = [resolve(container, REGISTRY), resolve(container, SESSION)];
    const level = (this.level = createLevel(workspace, operator));

    const method = (this.method = resolve(container, TOKENS.method));
    session.toleratesRounding = method.toleratesRounding === true;
    const component = resolve(container, TOKENS.preconditioner);
    const other = source === operator ? level : createLevel(workspace, matching(source, operator));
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
    const residualNorm = (r: HeapVector): number => Math.sqrt(level.dot(r, r));
    this.iterate = method.setUp({ level, preconditioner: this.preconditioner, residualNorm, watched });
    [this.x, this.b, this.r] = [level.vector(), level.vector(), level.vector()];

    const name = registry.describe(method);
    const unsymmetric =
      method.needs === 'symmetric' &&
      (stencilOf(operator)
        ? asymmetry(operator.symbol!)
        : operator.hermitian === false && 'the matrix is not Hermitian');
    if (unsymmetric)
      session.warn(
        `${unsymmetric}; ${name} assumes that it is, so use -ksp_type gmres${stencilOf(operator) ? ', or complete the symbol with "hermitian": true' : ''}`,
      );
    if (inner.linear === false && method.needs !== 'nothing') {
      session.warn(`the preconditioner is not linear, which ${name} assumes; use -ksp_type fgmres`);
    } else if (inner.symmetric === false && method.needs === 'symmetric') {
      session.warn(`the preconditioner is not symmetric, which ${name} assumes; make it so, or use -ksp_type gmres`);
    }
    this.title = [method, component].map((part) => registry.describe(part).split(' (')[0]).join(' with ');
    this.view = () => [
      `operator: ${describeOperator(operator)}`,
      ...(this.nullSpace.isEmpty ? [] : [`null space: ${nullVectors.length} vector(s)`]),
      `method: ${name}`,
      `preconditioner: ${registry.describe(component)}${source === operator ? '' : `, built from ${describeOperator(source)}`}`,
      ...(inner.view?.() ?? []).map((line) => `  ${line}`),
    ];
  }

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
