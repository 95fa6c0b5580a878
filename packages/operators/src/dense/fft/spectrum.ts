// The blocks of a matrix of an algebra at all its frequencies, in a solver's memory.
import { range } from '@symgrid/algebra/arrays';
import type { Matrix } from '@symgrid/algebra/dense/matrix';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import type { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import type { Layout } from '@symgrid/kernels/runtime/layout';
import type { Workspace } from '@symgrid/kernels/runtime/workspace';
import type { Algebra } from './algebras.js';
import { wrapInto } from './first-column.js';
import { type Inversion, invertBlocks, largestBlock, type Tables } from './frequency-blocks.js';
import { onVectors, type Product } from './product.js';

export class Spectrum {
  private readonly multipliers: (number | undefined)[][];

  constructor(
    private readonly workspace: Workspace,
    private readonly algebra: Algebra,
    f: DenseSymbol,
    { width, complex }: Grid,
  ) {
    const transform = algebra.transform.inPlace();
    const addresses = new Map<Float64Array, number>();
    this.multipliers = range(width).map((row) =>
      range(width).map((column) => {
        const entry = f.realEntry(row, column, complex);
        if (!entry) return undefined;
        // The real form has each real part twice.
        if (complex && row % 2 === column % 2 && addresses.has(entry.sequence)) return addresses.get(entry.sequence);
        const address = this.newTable((values) =>
          wrapInto(f, entry.sequence, entry.sign, algebra.runs, algebra.indices, values),
        );
        transform(address);
        addresses.set(entry.sequence, address);
        return address;
      }),
    );
  }

  /** Makes it the spectrum of the inverse. */
  invert(inversion: Inversion): this {
    const { algebra, multipliers } = this;
    const given = multipliers.map((row) => [...row]);
    const seen = new Set<number>();
    for (const row of multipliers) {
      row.forEach((address, c) =>
        seen.add((row[c] = address === undefined || seen.has(address) ? this.newTable() : address)),
      );
    }
    invertBlocks(
      this.tablesOf(given),
      this.tablesOf(multipliers),
      inversion,
      (algebra.unused ?? []).map(algebra.indexOf),
    );
    return this;
  }

  /** The block that is largest once its rows and columns are divided by these scales. */
  largest(scales: readonly number[]): Matrix {
    return largestBlock(this.tablesOf(this.multipliers), scales);
  }

  /** y = the matrix times x. They may be one vector. */
  productOn(layout: Layout): Product {
    return onVectors(this.workspace, layout, () => this.algebra.product(layout, this.multipliers));
  }

  private newTable(fill?: (values: Float64Array) => void): number {
    return this.workspace.tiles.table(this.algebra.transform.table.bytes / 8, fill);
  }

  private tablesOf(addresses: Spectrum['multipliers']): Tables {
    const { table, real } = this.algebra.transform;
    const byEntry = addresses
      .flat()
      .map((address) => (address === undefined ? undefined : this.workspace.tiles.view(address, table.bytes / 8)));
    return { byEntry, width: addresses.length, length: table.bytes / 8, real };
  }
}
