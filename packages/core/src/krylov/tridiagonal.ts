/** Column j of a symmetric tridiagonal matrix, down to its diagonal. */
export function tridiagonalColumn(j: number, above: number, diagonal: number): number[] {
  return Array.from({ length: j + 1 }, (_, i) => (i === j ? diagonal : i === j - 1 ? above : 0));
}
