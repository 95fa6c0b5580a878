// What a user has registered in a solver's container, in place of what the options would choose.
import type { DependencyContainer, FactoryProvider } from 'tsyringe';
import { InputError } from '@symgrid/algebra/errors';
import type { Options } from '../options/options.js';
import type { UnusedOption } from '../options/unused.js';
import { REGISTRY, resolve, TOKENS } from '../plugins/tokens.js';

type Name = keyof typeof TOKENS;

export const OF_PROBLEM = /^(problem_|matrix|symbol(_formula)?$|toeplitz_|seed$|rhs_constant$)/;
/** The options that each registration puts out of use. */
export const REPLACED: Partial<Record<string, RegExp>> = {
  problem: OF_PROBLEM,
  operator: OF_PROBLEM,
  preconditioner: /^(pc_|mg_)/,
  method: /^ksp_(type|[a-z]+_)/,
  smoother: /^mg_.*_smoother/,
  projector: /^(pc_)?mg_(.*_)?projector/,
};

const RECORD = {
  registered_in_code: {
    type: 'string',
    help: "in a result's options: the parts that were registered in code, and that options cannot repeat",
  },
} as const;

export class Registrations {
  /** Whether anything has been registered since this was last cleared. */
  changed = false;
  /** Who made the registration that counts. */
  private readonly makers = new Map<Name, 'user' | 'solver'>();
  /** What users are given: a view of the container that notes each registration, since tsyringe announces none. */
  readonly watched: DependencyContainer;

  constructor(private readonly container: DependencyContainer) {
    const register = (token: symbol, ...rest: unknown[]): DependencyContainer => {
      const name = (Object.keys(TOKENS) as Name[]).find((key) => TOKENS[key] === token);
      if (name) checkValue(name, rest[0]);
      if (name && name !== 'communicator') this.makers.set(name, 'user');
      this.changed = true;
      Reflect.apply(container.register, container, [token, ...rest]);
      return this.watched;
    };
    this.watched = Object.create(container, { register: { value: register } }) as DependencyContainer;
  }

  /** Lets the solver answer for a token. A container keeps every registration for good, so none is made twice. */
  claim(name: Name, useFactory: FactoryProvider<unknown>['useFactory']): void {
    if (this.makers.get(name) !== 'solver') this.container.register<unknown>(TOKENS[name], { useFactory });
    this.makers.set(name, 'solver');
  }

  has(name: Name): boolean {
    return this.ofUser().includes(name);
  }

  /** The parts of the method that are the user's own. */
  get parts(): Name[] {
    return this.ofUser().filter((name) => name !== 'problem' && name !== 'operator');
  }

  /** The options as resolved, with a record of what they leave out. */
  resolved(options: Options): Record<string, unknown> {
    const { registered_in_code: _stale, ...resolved } = options.resolved();
    return this.ofUser().length > 0 ? { ...resolved, registered_in_code: this.ofUser().join(', ') } : resolved;
  }

  /** One that a registration has put out of use, or that another problem has, is no misspelling. */
  unused(options: Options): UnusedOption[] {
    return options.unused().map((option) => {
      const replacedBy = [...this.makers.keys()].find((key) => REPLACED[key]?.test(option.name));
      if (replacedBy) return { name: option.name, replacedBy };
      const takenBy = resolve(this.container, REGISTRY).problemsWith(option.name);
      return takenBy.length > 0 ? { ...option, takenBy } : option;
    });
  }

  /** Says so if the options come from a run that had other registrations. */
  mismatch(options: Options): string | undefined {
    const recorded = options.has('registered_in_code') ? options.read(RECORD).registered_in_code!.split(', ') : [];
    const missing = recorded.filter((name) => !this.makers.has(name as Name)).join(' and ');
    return missing && `these options come from a run whose ${missing} was registered in code, so they do not repeat it`;
  }

  private ofUser(): Name[] {
    return [...this.makers].flatMap(([name, maker]) => (maker === 'user' ? [name] : []));
  }
}

function checkValue(name: Name, provider: unknown): void {
  if (!['smoother', 'projector', 'method', 'preconditioner'].includes(name) || !('useValue' in Object(provider)))
    return;
  if (typeof (provider as { useValue?: { setUp?: unknown } }).useValue?.setUp !== 'function')
    throw new InputError(`a registered ${name} must be an object with a setUp() function`);
}
