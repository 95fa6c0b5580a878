/** The place of a point in a grid of these lengths, whose last direction runs fastest. */
export function placeOf(index: number, lengths: readonly number[]): number[] {
  const place = [...lengths];
  for (let t = lengths.length - 1, rest = index; t >= 0; rest = Math.floor(rest / lengths[t--]))
    place[t] = rest % lengths[t];
  return place;
}

/** The L² distance by the midpoint rule. Entries for which `exact` is undefined do not count. */
export function pointwiseDistance(
  x: Float64Array,
  exact: (index: number) => number | undefined,
  spacing: readonly number[],
): number {
  const squares = x.reduce((total, value, i) => total + (value - (exact(i) ?? value)) ** 2, 0);
  return Math.sqrt(spacing.reduce((total, h) => total * h, squares));
}
