// Multi-indices of a box, whose last direction runs fastest.

export function product(values: readonly number[]): number {
  return values.reduce((total, value) => total * value, 1);
}

export function stridesOf(shape: readonly number[]): number[] {
  return shape.map((_, t) => product(shape.slice(t + 1)));
}

export function placeOf(index: number, lengths: readonly number[]): number[] {
  const place = [...lengths];
  for (let t = lengths.length - 1, rest = index; t >= 0; rest = Math.floor(rest / lengths[t--]))
    place[t] = rest % lengths[t];
  return place;
}

/** All of them, for a box that is small. */
export function placesIn(shape: readonly number[]): number[][] {
  return Array.from({ length: product(shape) }, (_, index) => placeOf(index, shape));
}

/** Calls `visit` with the indices of each cell, in one array that it must not keep. */
export function forEachCell(shape: readonly number[], visit: (cell: readonly number[], index: number) => void): void {
  const cell = shape.map(() => 0);
  for (let index = 0, count = product(shape); index < count; index++) {
    visit(cell, index);
    for (let k = shape.length - 1; k >= 0 && ++cell[k] === shape[k]; k--) cell[k] = 0;
  }
}
