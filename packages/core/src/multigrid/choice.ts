import type { DependencyContainer } from 'tsyringe';
import { InputError } from '@symgrid/algebra/errors';
import type { Choice } from '../interfaces.js';
import { Options } from '../options/options.js';
import { OPTIONS, REGISTRY, resolve, TOKENS, token } from '../plugins/tokens.js';
import { SESSION } from '../plugins/session.js';

const DELEGATIONS = token<number>('delegations');
const MAX_DELEGATIONS = 8;

export function isChoice(answer: unknown): answer is Choice {
  if (typeof answer !== 'object' || answer === null || !('choose' in answer)) return false;
  if (typeof answer.choose === 'object' && answer.choose !== null && !Array.isArray(answer.choose)) return true;
  throw new InputError("choose must hold options, such as { projector: 'pz' }");
}

/** A container in which the token of this kind resolves to what was chosen. */
export function delegate(
  container: DependencyContainer,
  kind: 'smoother' | 'projector',
  choice: Choice,
): DependencyContainer {
  const depth = container.isRegistered(DELEGATIONS, true) ? resolve(container, DELEGATIONS) + 1 : 1;
  if (depth > MAX_DELEGATIONS) throw new InputError(`the ${kind}s keep choosing one another`);
  if (choice.warning) resolve(container, SESSION).warn(choice.warning);
  const options = Options.from(Object.entries(choice.choose));
  const child = container
    .createChildContainer()
    .register(OPTIONS, { useValue: options })
    .register(DELEGATIONS, { useValue: depth });
  return child.register<unknown>(TOKENS[kind], {
    useFactory: () => resolve(container, REGISTRY).create(kind, options, child),
  });
}
