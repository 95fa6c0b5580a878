// Says which argument was wrong. They are looked at only when a call has failed, so a call that works pays nothing, and
// the TypeError of a user's own function still reaches the user.
import { InputError } from '@symgrid/sdk';
import { faultOf } from './argument-kinds.js';

type Call = readonly [signature: string, given: readonly unknown[]];

/** A solver uses the arguments of these only when it solves, so it keeps them under `EARLIER`. */
const USED_LATER = /^(createSolver|setProblem)\(/;
const EARLIER = Symbol('earlier calls');
type Owner = { [EARLIER]?: Map<Call[0], Call[1]> };

function explain(error: unknown, calls: readonly Call[]): never {
  // The user's own call is a better place to name than a method that it led to.
  const cause = error instanceof InputError ? error.cause : error;
  if (!(cause instanceof TypeError || cause instanceof RangeError)) throw error;
  for (const [signature, given] of calls) {
    const [, ...parameters] = signature.matchAll(/(\w+)(\?)?/g);
    for (const [k, [, name, optional]] of parameters.entries()) {
      const fault = optional && given[k] === undefined ? undefined : faultOf(name, given[k]);
      if (fault) throw new InputError(`${signature}: ${fault}`, { cause });
    }
  }
  throw error;
}

/**
 * `signature` is as `toeplitz(f, n)`, with the names that `faultOf` knows, and ? after one that may be left out.
 * @__NO_SIDE_EFFECTS__
 */
export function guarded<F extends (...given: never[]) => unknown>(call: F, signature: string): F {
  const [isAsync, isUsedLater] = [signature.includes('Async'), USED_LATER.test(signature)];
  function wrapper(this: Owner | undefined, ...given: never[]): unknown {
    const fail = (error: unknown): never => explain(error, [[signature, given], ...(this?.[EARLIER] ?? [])]);
    try {
      const result = call.apply(this, given) as Owner;
      if (isUsedLater) (result[EARLIER] ??= new Map()).set(signature, given);
      return isAsync ? (result as Promise<unknown>).catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  }
  return Object.defineProperties(wrapper, { name: { value: call.name }, length: { value: call.length } }) as F;
}

/** Guards these methods of a class, static or not. */
export function guardMethods(type: { readonly prototype: object }, signatures: string): void {
  for (const [signature, name] of signatures.matchAll(/(\w+)\(.*?\)/g)) {
    const owner = (name in type.prototype ? type.prototype : type) as Record<string, () => unknown>;
    Object.defineProperty(owner, name, { value: guarded(owner[name], signature), writable: true, configurable: true });
  }
}
