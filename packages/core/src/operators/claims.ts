// What counts of an object that a user gives as an operator.
import { InputError } from '@symgrid/algebra/errors';
import { Grid } from '@symgrid/algebra/stencils/grid';
import type { Operator } from '../interfaces.js';

/** Made by `Symbol.for`, so that two copies of symgrid agree on it. */
const KEY = Symbol.for('symgrid.representation');

interface Claim {
  readonly name: string;
  readonly operator: Operator;
  readonly apply: Operator['apply'];
}

/**
 * Says that the representation of this name stores the operator, and returns it. That holds for its copies too, while their
 * `apply` is this one. A copy with another is a function, and is preconditioned from the original.
 */
export function representedAs<A extends Operator>(name: string, operator: A): A {
  if (typeof name !== 'string' || typeof operator?.apply !== 'function')
    throw new InputError('representedAs takes the name of a representation, and an operator with apply(x, y)');
  if (!Object.isExtensible(operator)) throw new InputError('representedAs marks the operator, so freeze it afterwards');
  return Object.assign(operator, { [KEY]: { name, operator, apply: operator.apply } satisfies Claim });
}

function claimOf(operator: Operator): Claim | undefined {
  return (operator as { [KEY]?: Claim } | undefined)?.[KEY];
}

export function representationOf(operator: Operator): string | undefined {
  const claim = claimOf(operator);
  return claim && claim.apply === operator.apply && claim.operator.size === operator.size ? claim.name : undefined;
}

/** The operator that this one was copied from, if it has had its product replaced and gives no entries of its own. */
export function originalOf(copy: Operator): Operator | undefined {
  const claim = claimOf(copy);
  if (!claim || representationOf(copy) || claim.operator.size !== copy.size) return undefined;
  const { operator, apply } = claim;
  if (copy.toSparse && copy.toSparse !== operator.toSparse) return undefined;
  return operator.apply === apply ? operator : (Object.create(operator, { apply: { value: apply } }) as Operator);
}

const isGrid = (grid: Grid | undefined): boolean => typeof grid?.toBox === 'function';

/** A field of one of these names is symgrid's if it passes, and otherwise the user's own. */
const FIELDS: { readonly [Name in keyof Operator]?: (value: NonNullable<Operator[Name]>) => boolean } = {
  grid: isGrid,
  cut: (cut) => isGrid(cut.grid),
  symbol: (symbol) => typeof symbol.nonHermitianOffset === 'function',
  minima: (minima) => Array.isArray(minima) && minima.every((theta) => typeof theta?.[0] === 'number'),
  toSparse: (toSparse) => typeof toSparse === 'function',
  rediscretise: (rediscretise) => typeof rediscretise === 'function',
  hermitian: (hermitian) => typeof hermitian === 'boolean',
  model: (model) => typeof model.operator?.apply === 'function',
  details: ({ fields, nodes, nearNullSpace }) =>
    [fields, nodes, nearNullSpace?.[0]].every((array) => array === undefined || typeof array?.[0] === 'number'),
  structure: (structure) => typeof structure === 'string',
  structureSeconds: Number.isFinite,
  hints: () => false,
  byFft: () => false,
  floating: () => false,
  origin: () => false,
};

/** Without the fields that are the user's own, and those that a copy with another product has kept from its original. */
export function checkedOperator(given: Operator): Operator {
  if (!Number.isInteger(given?.size) || given.size < 1 || typeof given.apply !== 'function') {
    throw new InputError(
      `an operator needs a size and a function apply(x, y); ${claimOf(given) ? 'a spread leaves out methods, so copy with Object.create' : 'toeplitz(symbol, n) makes one from a symbol'}`,
    );
  }
  const claim = claimOf(given);
  const holds = representationOf(given) !== undefined;
  // A representation's own fields may be costly to make, so only those that a copy has changed are looked at.
  if (holds && claim!.operator === given) return given;
  const names = (Object.keys(FIELDS) as (keyof Operator)[]).filter((name) => {
    if (holds && !Object.hasOwn(given, name)) return false;
    const value = given[name];
    if (value === undefined) return false;
    if (claim && value === claim.operator[name]) return !holds && name !== 'grid' && name !== 'symbol';
    return value === null || !FIELDS[name]!(value as never);
  });
  if (!names.includes('grid') && given.grid && given.grid.size !== given.size)
    throw new InputError(`the operator's grid has ${given.grid.size} unknowns, but its size is ${given.size}`);
  if (names.length === 0) return given;
  const fields = Object.fromEntries(names.map((name) => [name, { value: undefined }]));
  return Object.create(given, { ...fields, ...(!holds && { apply: { value: given.apply.bind(given) } }) }) as Operator;
}

/**
 * A user's function (x, y) that is to fill y, which it gets as zeros. Until it has been seen to, it gets arrays of its own,
 * since one that is async would write them later.
 */
export function filling(name: string, apply: Operator['apply']): Operator['apply'] {
  let fills = false;
  return (x, y) => {
    if (fills) return apply(x, y);
    const result = new Float64Array(y.length);
    apply(x.slice(), result);
    y.set(result);
    // x may be a null vector.
    if (!result.some((value) => value !== 0))
      apply(
        x.map((_, i) => Math.cos(i * i)),
        result,
      );
    fills = result.some((value) => value !== 0);
    if (!fills) throw new InputError(`${name} must fill its second array before it returns, and must not be async`);
  };
}
