// Inner loops on arrays. They stand alone, since V8 optimises a small function sooner, and at less cost.

export function addMultiple(
  y: Float64Array,
  to: number,
  x: Float64Array,
  from: number,
  count: number,
  factor: number,
): void {
  for (const end = to + count; to < end;) y[to++] += factor * x[from++];
}

export function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

export function sumOf(x: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i];
  return total;
}

/** The index of the first entry of the greatest size. */
export function largestAt(x: Float64Array, start = 0, end = x.length): number {
  let best = start;
  for (let i = start, largest = 0; i < end; i++) if (Math.abs(x[i]) > largest) largest = Math.abs(x[(best = i)]);
  return best;
}

/** The greatest size of an entry that is a number. */
export function largestOf(x: Float64Array): number {
  return Math.abs(x[largestAt(x)]) || 0;
}

/** i x, for a complex x. */
export function timesI(x: Float64Array): Float64Array {
  return x.map((_, i) => (i % 2 === 0 ? -x[i + 1] : x[i - 1]));
}

/** A x, for a square A. */
export function productOf(a: { apply(x: Float64Array, y: Float64Array): void }, x: Float64Array): Float64Array {
  const y = new Float64Array(x.length);
  a.apply(x, y);
  return y;
}
