// A value that is derived from an object is kept on that object, and lives as long as it does.

/** Made by `Symbol.for`, so that an object from another copy of symgrid brings its memo along. */
const MEMO = Symbol.for('symgrid.memo');

/**
 * The value that the function `key` derives from `owner`. `make` gives it on first use, and it may be undefined. The memo
 * is not enumerable, so copies, comparisons and JSON leave it out. An owner may be frozen once it has a memo; one that was
 * frozen before has its values made every time.
 */
export function memo<V>(owner: object, key: (...parameters: never[]) => unknown, make: () => V): V {
  if (!Object.hasOwn(owner, MEMO) && !Reflect.defineProperty(owner, MEMO, { value: new Map(), writable: true }))
    return make();
  const values = (owner as { [MEMO]: Map<object, V> })[MEMO];
  if (!values.has(key)) values.set(key, make());
  return values.get(key)!;
}
