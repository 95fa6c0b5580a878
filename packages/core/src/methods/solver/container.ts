import { host } from '#host';
import type { DependencyContainer } from 'tsyringe';
import { suitsAlgebraicMultigrid } from '../../algebra/sparse/ellipticity.js';
import { constraintsOf } from '../../engine/operators/constraints.js';
import type { Operator, Problem } from '../../framework/interfaces.js';
import { denseOf } from '../../engine/operators/dense-operator.js';
import { notHermitian } from '../../engine/operators/hermitian.js';
import { withSolution } from '../../engine/operators/solutions.js';
import { onOneThread } from '../../engine/runtime/head-start.js';
import type { Options } from '../../framework/options/options.js';
import { SINGLE_PROCESS } from '../../framework/communicator.js';
import type { ComponentKind } from '../../framework/plugins/plugin.js';
import type { Registry } from '../../framework/plugins/registry.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../../framework/plugins/tokens.js';
import { denseMethod, densePreconditioner } from '../preconditioners/dense-defaults.js';

/** A container in which each token resolves to what the options choose from the registry. */
export function createContainer(registry: Registry, options: Options): DependencyContainer {
  const container = host.container.createChildContainer();
  container.register(REGISTRY, { useValue: registry });
  container.register(OPTIONS, { useValue: options });
  for (const kind of ['smoother', 'projector', 'method', 'preconditioner'] as const) {
    container.register<unknown>(TOKENS[kind], {
      useFactory: (scope) => registry.create(kind, resolve(scope, OPTIONS), scope, fallbackFor(kind, scope)),
    });
  }
  container.register(TOKENS.communicator, { useValue: SINGLE_PROCESS });
  let problem: { readonly revision: number; readonly value: Problem } | undefined;
  container.register(TOKENS.problem, {
    useFactory: () => {
      if (problem?.revision !== options.revision) {
        const create = (): Problem => registry.create('problem', options, container);
        const made = Number(options.peek('threads')) === 1 ? onOneThread(create) : create();
        problem = { revision: options.revision, value: withSolution(made, options) };
      }
      return problem.value;
    },
  });
  container.register(TOKENS.operator, { useFactory: (scope) => resolve(scope, TOKENS.problem).operator });
  container.register(TOKENS.preconditionerOperator, { useFactory: (scope) => resolve(scope, TOKENS.operator) });
  return container;
}

function sourceOf(scope: DependencyContainer): Operator {
  const given = resolve(scope, TOKENS.preconditionerOperator);
  return given.model?.operator ?? given;
}

/** Where the usual defaults cannot work: CG needs a Hermitian operator, and multigrid a grid or an elliptic matrix, and no constraints. */
function fallbackFor(kind: ComponentKind, scope: DependencyContainer): string | undefined {
  if (kind === 'method') {
    const options = resolve(scope, OPTIONS);
    const splits = options.peek('pc_type') === undefined && constraintsOf(sourceOf(scope));
    const needed = splits ? 'fgmres' : resolve(scope, REGISTRY).preconditionerOf(options)?.outerMethod;
    const dense = denseOf(resolve(scope, TOKENS.operator));
    if (dense) return needed ?? denseMethod(dense);
    return needed ?? (notHermitian(resolve(scope, TOKENS.operator)) ? 'gmres' : undefined);
  }
  if (kind !== 'preconditioner') return undefined;
  const operator = sourceOf(scope);
  const dense = denseOf(operator);
  if (dense) return densePreconditioner(dense, resolve(scope, OPTIONS)).preconditioner;
  if (constraintsOf(operator)) return 'fieldsplit';
  if (operator.grid || operator.cut) return undefined;
  if (!operator.toSparse) return 'none';
  return !operator.complex && suitsAlgebraicMultigrid(operator.toSparse(), !notHermitian(operator)) ? undefined : 'sor';
}
