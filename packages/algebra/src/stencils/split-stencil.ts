// The blocks of a stencil between sets of the components of its nodes.
import { range } from '../arrays.js';
import { NO_MARGINS } from './by-class.js';
import { galerkin } from './galerkin.js';
import { Grid, ORIGIN } from './grid.js';
import { append, diagonalOf, filterRow, type Row, unitRow } from './row.js';
import { mapRows, Stencil } from './stencil.js';

export class SplitStencil {
  readonly count: number;
  /** For each real row of a block, its split. */
  private readonly labelOf: number[];

  /** `labels` has the split of each component of a node. */
  constructor(
    private readonly a: Stencil,
    private readonly labels: Int32Array,
  ) {
    const { width, complex, components } = a.rowGrid;
    this.count = Math.max(...labels) + 1;
    this.labelOf = range(width).map((c) => labels[(c >> Number(complex)) % components]);
  }

  /** The rows of the symbol that a split has. */
  symbolRows(split: number): number[] {
    return range(this.a.rowGrid.blockSize).filter((i) => this.labels[i % this.labels.length] === split);
  }

  diagonalBlock(split: number): Stencil {
    const rows = this.realRows(split);
    return this.rowsOf(split, this.gridOf(split), (row) => {
      const { columns, values } = filterRow(row, (_d0, _d1, _d2, c) => this.labelOf[c] === split);
      return { columns: columns.map((value, k) => (k % 4 === 3 ? rows.indexOf(value) : value)), values };
    });
  }

  /** A split's rows, without their diagonal block. */
  coupling(split: number): Stencil {
    return this.rowsOf(split, this.a.rowGrid, (row) => filterRow(row, (_d0, _d1, _d2, c) => this.labelOf[c] !== split));
  }

  /** The same rows of the identity. */
  selection(split: number): Stencil {
    const rows = this.realRows(split).map((c) => unitRow(c));
    return new Stencil(this.gridOf(split), this.a.rowGrid, this.a.step, NO_MARGINS, () => rows);
  }

  /** A₁₁ − A₁₀ D⁻¹ A₀₁, for the diagonal D inside the grid. With D in place of A₀₀, that is R A Rᵀ for R = [−A₁₀ D⁻¹, I]. */
  lumpedSchur(): Stencil {
    const { a, labelOf } = this;
    const diagonal = a.interior.map(diagonalOf);
    const withOther = (start: Row, { columns, values }: Row, split: number, divisors?: readonly number[]): Row => {
      values.forEach((value, e) => {
        const [d0, d1, d2, c] = columns.slice(4 * e, 4 * e + 4);
        if (labelOf[c] !== split) append(start, d0, d1, d2, c, divisors ? -value / divisors[c] : value);
      });
      return start;
    };
    const lumped = mapRows(a, (row, c) =>
      labelOf[c] === 1 ? row : withOther(unitRow(c, ORIGIN, diagonal[c]), row, 0),
    );
    const r = this.rowsOf(1, a.rowGrid, (row, c) => withOther(unitRow(c), row, 1, diagonal));
    return galerkin({ p: r, r }, lumped);
  }

  private gridOf(split: number): Grid {
    const { axes, complex } = this.a.rowGrid;
    return new Grid(axes, this.labels.filter((label) => label === split).length, complex);
  }

  private realRows(split: number): number[] {
    return range(this.labelOf.length).filter((c) => this.labelOf[c] === split);
  }

  private rowsOf(split: number, columns: Grid, change: (row: Row, c: number) => Row): Stencil {
    const [{ a }, rows] = [this, this.realRows(split)];
    return new Stencil(this.gridOf(split), columns, a.step, a.margins, (place) =>
      rows.map((c) => change(a.rowsAt(place)[c], c)),
    );
  }
}
