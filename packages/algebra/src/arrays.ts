/** [0, 1, …, count − 1] */
export function range(count: number): number[] {
  const result: number[] = [];
  for (let i = 0; i < count; i++) result.push(i);
  return result;
}

/** Every way to take one item from each list, with the last list running fastest. */
export function cartesian<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((heads, list) => heads.flatMap((head) => list.map((item) => [...head, item])), [[]]);
}

export function product(values: readonly number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function inner(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let k = 0; k < a.length; k++) total += a[k] * b[k];
  return total;
}

/** −j, with no −0 in it. */
export function opposite(offset: readonly number[]): number[] {
  return offset.map((j) => 0 - j);
}

export function startsWith(values: ArrayLike<number>, start: ArrayLike<number>): boolean {
  let k = 0;
  while (k < start.length && values[k] === start[k]) k++;
  return k === start.length;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** The k-th of a sequence that spreads evenly over the indices below `length`, with no period. */
export function spreadIndex(length: number, k: number): number {
  return Math.floor(length * ((0.5 + k * 0.6180339887) % 1));
}

/** The remainder in [0, m), for negative i too. */
export function modulo(i: number, m: number): number {
  return ((i % m) + m) % m;
}

/** The distance of least size that is the same along a periodic direction of this length. */
export function nearest(distance: number, length: number): number {
  return 2 * distance > length ? distance - length : 2 * distance < -length ? distance + length : distance;
}

/** The value kept under `key`, made on first use. */
export function cached<K, V>(store: Map<K, V>, key: K, make: () => V): V {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = make()));
  return value;
}

/** A function that makes its value on the first call. */
export function once<T>(make: () => T): () => T {
  let known: { readonly value: T } | undefined;
  return () => (known ??= { value: make() }).value;
}

export function leastCommonMultiple(a: number, b: number): number {
  let multiple = a;
  while (multiple % b !== 0) multiple += a;
  return multiple;
}
