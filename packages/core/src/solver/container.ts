import { host } from '@symgrid/host';
import type { DependencyContainer } from 'tsyringe';
import { withSolution } from '../operators/solutions.js';
import { onOneThread } from '@symgrid/kernels/runtime/head-start';
import { SINGLE_PROCESS } from '@symgrid/host/communicator';
import type { Problem } from '../interfaces.js';
import type { Options } from '../options/options.js';
import type { Registry } from '../plugins/registry.js';
import { OPTIONS, REGISTRY, resolve, TOKENS } from '../plugins/tokens.js';

/** A container in which each token resolves to what the options choose from the registry. */
export function createContainer(registry: Registry, options: Options): DependencyContainer {
  const container = host.container.createChildContainer();
  container.register(REGISTRY, { useValue: registry });
  container.register(OPTIONS, { useValue: options });
  for (const kind of ['smoother', 'projector', 'method', 'preconditioner'] as const) {
    container.register<unknown>(TOKENS[kind], {
      useFactory: (scope) => registry.create(kind, resolve(scope, OPTIONS), scope),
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
