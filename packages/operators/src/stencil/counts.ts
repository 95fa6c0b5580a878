// What setting a stencil's level up takes, counted without doing it.
import { cached, product, range, sum } from '@symgrid/algebra/arrays';
import { stepsOf, type SymbolTransfer } from '@symgrid/algebra/stencils/restriction';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { tensorFormOf } from '@symgrid/algebra/stencils/tensor-stencil';
import { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { SetUpCounts } from '@symgrid/core/operators/table';
import { StencilOperator } from './operator.js';

export function setUpCountsOf(operator: StencilOperator): SetUpCounts {
  const { stencil: a, grid } = operator;
  const { head, tail } = a.wrappedMargins;
  const [terms, known] = [termsPerRow(a), new Map<SymbolTransfer, ReturnType<SetUpCounts['galerkin']>>()];
  return {
    terms,
    rows: grid.width * product(grid.box.map(({ blocks }, t) => Math.min(blocks, head[t] + tail[t] + 1))),
    reach: a.radius[2],
    galerkin: (transfer, sparse) =>
      cached(known, transfer, () => galerkinCounts(a, terms, transfer, sparse ? operator.symbol : undefined)),
  };
}

/** For each row. Tensor factors are applied one direction at a time, so their lengths add up. */
function termsPerRow(a: Stencil): number {
  return Math.min(
    a.entriesPerRow,
    sum(
      tensorFormOf(a)
        ?.factors.flat()
        .map((line) => line.entriesPerRow) ?? [Infinity],
    ),
  );
}

/** With the symbol f, the entries of a sparse coarse row are counted. Otherwise its blocks are taken as full. */
function galerkinCounts(
  a: Stencil,
  terms: number,
  transfer: SymbolTransfer,
  f: BlockSymbol | undefined,
): ReturnType<SetUpCounts['galerkin']> {
  const { symbol: p } = transfer;
  const { rowGrid: grid, margins } = a;
  const parts = grid.complex ? 2 : 1;
  const perRowOfR = entriesPerColumn(p);
  const directions = range(grid.dimension).map((k) => {
    const offsets = p.coefficients.map(({ offset }) => offset[k]);
    const [t, { blocks }] = [grid.fromBox([0, 1, 2])[k], grid.axes[k]];
    const step = stepsOf(transfer)[k];
    const radius = Math.floor((Math.max(...offsets) - Math.min(...offsets) + a.radius[t]) / step);
    const boundary = 2 * radius + Math.ceil((margins.head[t] + margins.tail[t]) / step);
    return { neighbours: 2 * radius + 1, classes: Math.min(Math.ceil(blocks / step), boundary) + 1 };
  });
  const rows = parts * p.columns * product(directions.map(({ classes }) => classes));
  // That product would itself be costly for a wide p, and would tell nothing new of full blocks.
  const isSparse =
    f && p.coefficients.length <= 4 ** p.dimension && entriesPerColumn(f) < (f.coefficients.length * f.rows) / 2;
  const perCoarseRow = isSparse
    ? entriesPerColumn(f.coarsened(p, stepsOf(transfer)))
    : parts * p.columns * product(directions.map(({ neighbours }) => neighbours));
  const multiplyAdds = rows * perRowOfR * (terms + perCoarseRow);
  // A restriction that only regroups leaves as few entries as there were.
  const entries = rows * Math.min(perCoarseRow, perRowOfR * a.entriesPerRow);
  return { multiplyAdds, entries };
}

function entriesPerColumn({ coefficients, columns }: BlockSymbol): number {
  const filled = (values: Float64Array): number => values.reduce((count, value) => count + Number(value !== 0), 0);
  return sum(coefficients.map(({ block }) => filled(block.re) + filled(block.im))) / columns;
}
