import type { DependencyContainer, ValueProvider } from 'tsyringe';
import type { Method, Operator, Preconditioner, Problem, Projector, Smoother } from '../interfaces.js';
import type { Options } from '../options/options.js';
import type { Communicator } from '@symgrid/host/communicator';
import type { Registry } from './registry.js';

/** A key of a solver's container. It is made by `Symbol.for`, so two copies of symgrid agree on it. */
export type Token<T> = symbol & { readonly resolvesTo?: T };

export function token<T>(name: string): Token<T> {
  return Symbol.for(`symgrid.${name}`);
}

/** Register any of these in `solver.container` to replace what the options would choose. */
export const TOKENS = {
  problem: token<Problem>('problem'),
  operator: token<Operator>('operator'),
  /** The operator that the preconditioner is built from. Default: the one that is solved. */
  preconditionerOperator: token<Operator>('preconditionerOperator'),
  smoother: token<Smoother>('smoother'),
  projector: token<Projector>('projector'),
  method: token<Method>('method'),
  preconditioner: token<Preconditioner>('preconditioner'),
  /** The processes that share the solve. Default: this one alone. */
  communicator: token<Communicator>('communicator'),
} as const;

/** The options under the prefixes of the part that is being set up. */
export const OPTIONS = token<Options>('options');
export const REGISTRY = token<Registry>('registry');

/** How a container comes by a value. A factory is called at each set-up, with the container of the part that asks. */
export type Provider<T> =
  | { readonly useValue: T }
  | { readonly useFactory: (container: DependencyContainer) => T }
  | { readonly useClass: new (...parameters: never[]) => T };

/** `container.register`, with the provider checked against the token's type. */
export function register<K extends Token<unknown>>(
  container: DependencyContainer,
  key: K,
  provider: Provider<NonNullable<K['resolvesTo']>>,
): void {
  container.register(key, provider as ValueProvider<unknown>);
}

/** `container.resolve`, with the token's type. */
export function resolve<T>(container: DependencyContainer, key: Token<T>): T {
  return container.resolve<T>(key);
}

/** A child container that sees the options under these prefixes. */
export function scoped(container: DependencyContainer, ...prefixes: string[]): DependencyContainer {
  const options = resolve(container, OPTIONS).within(...prefixes);
  return container.createChildContainer().register(OPTIONS, { useValue: options });
}
