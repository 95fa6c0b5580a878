/** 0 to n − 1 */
export function count(n: number): number[] {
  return Array.from({ length: n }, (_, i) => i);
}

/** The offsets from 0 to `width` − 1 in each direction, the last running fastest. */
export function boxOf(dimension: number, width: number): number[][] {
  return count(dimension).reduce<number[][]>(
    (heads) => heads.flatMap((head) => count(width).map((j) => [...head, j])),
    [[]],
  );
}
