// The splits of a stencil are some components of each node. They are stencils too, so nothing is assembled.
import { range } from '../../algebra/arrays.js';
import { galerkin } from '../../algebra/stencils/galerkin.js';
import { Grid, ORIGIN } from '../../algebra/stencils/grid.js';
import { NO_MARGINS } from '../../algebra/stencils/by-class.js';
import { append, diagonalOf, filterRow, type Row, unitRow } from '../../algebra/stencils/row.js';
import { Stencil } from '../../algebra/stencils/stencil.js';
import { createLevel } from '../../engine/levels/create-level.js';
import type { HeapLevel } from '../../engine/levels/heap-level.js';
import { stencilTransfer } from '../../engine/levels/level-transfer.js';
import { StencilOperator } from '../../engine/operators/stencil-operator.js';
import type { Division, Split } from './division.js';
import { inverseFromSymbol } from './schur-symbol.js';

/** `labels` has the split of each component of a node. */
export function stencilDivision(whole: HeapLevel, a: Stencil, labels: Int32Array): Division {
  const { axes, components, complex, width, blockSize } = a.rowGrid;
  const labelOf = range(width).map((c) => labels[(c >> Number(complex)) % components]);
  const parts = range(Math.max(...labels) + 1).map((split) => ({
    grid: new Grid(axes, labels.filter((label) => label === split).length, complex),
    rows: range(width).filter((c) => labelOf[c] === split),
  }));
  const rowsOf = (split: number, columns: Grid, change: (row: Row, c: number) => Row): Stencil =>
    new Stencil(parts[split].grid, columns, a.step, a.margins, (place) =>
      parts[split].rows.map((c) => change(a.rowsAt(place)[c], c)),
    );
  // Most sweeps have two colours along a row, and vectors that are split alike need no copy between them.
  whole.layout.require(ORIGIN, 2);
  const splits = parts.map(({ grid, rows }, split): Split => {
    const block = rowsOf(split, grid, (row) => {
      const { columns, values } = filterRow(row, (_d0, _d1, _d2, c) => labelOf[c] === split);
      return { columns: columns.map((value, k) => (k % 4 === 3 ? rows.indexOf(value) : value)), values };
    });
    const level = createLevel(whole.workspace, new StencilOperator(block));
    level.layout.require(ORIGIN, 2);
    const selection = new Stencil(grid, a.rowGrid, a.step, NO_MARGINS, () => rows.map((c) => unitRow(c)));
    const coupling = rowsOf(split, a.rowGrid, (row) => filterRow(row, (_d0, _d1, _d2, c) => labelOf[c] !== split));
    const { restrict: take, prolong: add } = stencilTransfer(selection, whole, level);
    return { level, take, add, couple: stencilTransfer(coupling, whole, level).restrict };
  });
  const lumpedSchur = (): StencilOperator => {
    // With D for A₀₀, L is R A Rᵀ for R = [−A₁₀ D⁻¹, I].
    const diagonal = a.interior.map(diagonalOf);
    const lumped = new Stencil(a.rowGrid, a.rowGrid, a.step, a.margins, (place) =>
      a
        .rowsAt(place)
        .map((row, c) => (labelOf[c] === 1 ? row : outside(row, 0, unitRow(c, ORIGIN, diagonal[c]), () => 1))),
    );
    const r = rowsOf(1, a.rowGrid, (row, c) => outside(row, 1, unitRow(c), (column) => -1 / diagonal[column]));
    return new StencilOperator(galerkin(r, lumped));
  };
  /** `start`, with the row's entries outside one split, each times the factor of its column. */
  function outside({ columns, values }: Row, split: number, start: Row, factor: (column: number) => number): Row {
    values.forEach((value, e) => {
      const [d0, d1, d2, c] = columns.slice(4 * e, 4 * e + 4);
      if (labelOf[c] !== split) append(start, d0, d1, d2, c, factor(c) * value);
    });
    return start;
  }
  const inBlock = (split: number): number[] => range(blockSize).filter((i) => labels[i % components] === split);
  return {
    splits,
    start: (_, z) => whole.clear(z),
    lumpedSchur,
    schurInverse: (lumped) => inverseFromSymbol(whole.symbol!, inBlock(0), inBlock(1), lumped as StencilOperator),
  };
}
