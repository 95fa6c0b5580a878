// What a kernel needs to sort those rows of a matrix into a stencil's coefficients that have all its entries, in order.

/** For each component: its entries in the table, those before `mirrored` being compared and not kept; and its diagonal, in bytes. */
export const ROW = { first: 0, mirrored: 4, end: 8, diagonal: 12, size: 16 } as const;
/** Its column's key less its row's; and in bytes from the block's coefficients, its value and its column's diagonal entry. */
export const ENTRY = { key: 0, value: 4, diagonal: 8, size: 16 } as const;

export interface WholeRows {
  readonly rowStarts: Int32Array;
  readonly columnIndices: Int32Array;
  readonly entries: Float64Array;
  /** For each row of the matrix. A key's remainder by the number of components is the component. */
  readonly keys: Int32Array;
  readonly blocks: Int32Array;
  /** The coefficients, `width` for each block. */
  readonly values: Float64Array;
  readonly width: number;
  /** The least and the greatest entry of the diagonal so far. */
  readonly diagonal: Float64Array;
  /** Records of ROW, and of ENTRY. */
  readonly rows: Int32Array;
  readonly table: Int32Array;
}

export interface RowSorter {
  /** Goes on while rows are whole, and agree with their mirrors. Returns the first that it has not done. */
  sortFrom(row: number): number;
  /** The entries off the diagonal that it kept, less those that it compared; zeros do not count. */
  readonly unmatched: number;
}
