// The symbol that an operator with varying coefficients resembles.
import { range, sum } from '../arrays.js';
import { ORIGIN, type Triple } from '../stencils/grid.js';
import { append, emptyRow } from '../stencils/row.js';
import { symbolOfRows } from '../stencils/symbol-rows.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { Survey } from './survey.js';
import type { VaryingStencil } from './varying-stencil.js';

/**
 * The mean of the rows' symbols under a smooth window w that vanishes at the boundary. It is the Rayleigh quotient on the waves
 * w·exp(−i r·θ), so it is nonnegative if the matrix is. If the rows sum to zero, so do the symbol's.
 */
export function meanSymbol(a: VaryingStencil, values: Float64Array): BlockSymbol {
  const { box, width } = a.coefficientGrid;
  const window = (t: number, i: number): number =>
    box[t].periodic || box[t].blocks < 3 ? 1 : Math.max(0, Math.sin((Math.PI * i) / (box[t].blocks - 1)));
  // A stored entry joins two blocks, and is weighted at both. An element's coefficient has one place.
  const spans: Triple[] = [];
  for (const { coefficient, row } of a.shares.flat())
    if (row.values.length === 1 && coefficient.offset.every((d) => d === 0))
      spans[coefficient.component] = [row.columns[0], row.columns[1], row.columns[2]];
  const weights = range(width).map((index) =>
    box.map(({ blocks }, t) =>
      Float64Array.from(range(blocks), (i) => window(t, i) * window(t, i + (spans[index] ?? ORIGIN)[t])),
    ),
  );
  const means = new Float64Array(width);
  for (let i0 = 0, start = 0; i0 < box[0].blocks; i0++) {
    for (let i1 = 0; i1 < box[1].blocks; i1++, start += width * box[2].blocks) {
      for (let index = 0; index < width; index++) {
        const [first, second, third] = weights[index];
        means[index] += first[i0] * second[i1] * stridedDot(values, start + index, width, third);
      }
    }
  }
  const total = box.reduce((all, { blocks }, t) => all * sum(range(blocks).map((i) => window(t, i) ** 2)), 1);
  const balanced = new Survey(a, values).annihilatesOnes();
  const rows = a.entries.map((entries, component) => {
    const row = emptyRow();
    for (const { offset, component: column, terms } of entries)
      append(
        row,
        ...offset,
        column,
        sum(terms.map(({ coefficient, value }) => value * means[coefficient.component])) / total,
      );
    if (balanced) row.values[entries.indexOf(a.entryAt(component, ORIGIN, component)!)] -= sum(row.values);
    return row;
  });
  return symbolOfRows(rows, a.grid);
}

function stridedDot(values: Float64Array, start: number, stride: number, weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * values[start + i * stride];
  return total;
}
