import type { DependencyContainer } from 'tsyringe';
import { cached, once } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { Operator } from '../interfaces.js';
import { checkedOperator, representationOf } from '../operators/claims.js';
import { arrayOf } from '../operators/entries.js';
import type { Operations, Representation, Traits } from '../operators/representation.js';
import type { Represented, Table } from '../operators/table.js';
import { suggestion } from '../options/suggestion.js';
import { OPTIONS, REGISTRY, resolve, token } from './tokens.js';

export const REPRESENTATIONS = token<Representations>('representations');

/** The tables of the operators of one set-up. Each trait is found once, when it is first asked for. */
export class Representations {
  private readonly known = new WeakMap<Operator, Represented>();
  private readonly instances = new Map<string | undefined, Representation>();

  constructor(private readonly container: DependencyContainer) {}

  readonly of = (given: Operator): Represented => {
    const known = this.known.get(given);
    if (known) return known;
    const operator = checkedOperator(given);
    const named = representationOf(operator);
    const name = named && resolve(this.container, REGISTRY).has('representation', named) ? named : undefined;
    const defaults = this.instance(undefined).setUp(operator, this.of) as Table;
    const own = name ? this.instance(name).setUp(operator, this.of) : {};
    if (typeof own !== 'object' || own === null)
      throw new InputError(`setUp() of the representation "${name}" must return an object with its operations`);
    const traits = Object.keys(defaults.traits);
    const stray = Object.keys(own.traits ?? {}).find((trait) => !traits.includes(trait));
    if (stray) {
      const hint = suggestion(stray === 'symmetric' ? 'Hermitian' : stray, traits);
      throw new InputError(`the representation "${name}" has an unknown trait "${stray}"${hint}`);
    }
    const represented = { ...overlaid(defaults, own), operator, own, name: name ?? '' };
    // An outsider's may be an array that it keeps. Only those that come with symgrid can compile.
    if (typeof own.diagonal === 'function' && !('compile' in own))
      represented.diagonal = () =>
        arrayOf(own.diagonal!(), operator, `diagonal() of the representation "${name}"`).slice();
    this.known.set(given, represented).set(operator, represented);
    return represented;
  };

  private instance(name: string | undefined): Representation {
    const { container } = this;
    return cached(this.instances, name, () =>
      resolve(container, REGISTRY).create('representation', resolve(container, OPTIONS), container, name),
    );
  }
}

/** Bound, so that a class may keep private fields. */
function overlaid(defaults: Table, own: Operations): Table {
  const table: Record<string, unknown> = { ...defaults };
  for (const name in defaults) {
    const entry: unknown = own[name as keyof Operations];
    if (typeof entry === 'function') table[name] = entry.bind(own);
  }
  const [traits, given] = [{}, own.traits ?? {}];
  for (const name of Object.keys(defaults.traits) as (keyof Traits)[]) {
    const get = once(() => (name in given ? given[name] : defaults.traits[name]));
    Object.defineProperty(traits, name, { get, enumerable: true });
  }
  return { ...table, traits } as Table;
}
