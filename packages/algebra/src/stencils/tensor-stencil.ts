// A stencil as a short sum of Kronecker products of stencils on lines, found from its entries alone.
import { cached, cartesian, range, sum } from '../arrays.js';
import { mapTrain, type Side, TensorEntries, type Train } from '../dense/tensor-train.js';
import { memo } from '../memo.js';
import { marginBlocks } from './by-class.js';
import { FAR, Grid, isFar, triple, type Triple } from './grid.js';
import { append, emptyRow, type Row } from './row.js';
import { onGrid, Stencil } from './stencil.js';

/** With fewer entries in a block row, no use of the factors repays the search. */
const MIN_ENTRIES = 2500;
const MAX_AT_NODE = 3;

export interface TensorStencil {
  /** Component (i, j, k) of a block is number (i · sizes[1] + j) · sizes[2] + k. */
  readonly sizes: Triple;
  /** Each is on a grid of one direction, which is the last of its box. */
  readonly factors: Train<Stencil>;
}

/** The factors of one direction as dense matrices: `size` rows for each of its places, over the blocks from `low` on. */
interface Direction extends Side {
  readonly places: readonly number[];
  readonly size: number;
  readonly columnSize: number;
  readonly low: number;
}

/** Undefined for a stencil that has no such form, or is too small to gain by it. */
export function tensorFormOf(a: Stencil): TensorStencil | undefined {
  return a.entriesPerRow * a.rowGrid.width < MIN_ENTRIES ? undefined : memo(a, tensorFormOf, () => findTensorForm(a));
}

export function findTensorForm(a: Stencil): TensorStencil | undefined {
  const { rowGrid, columnGrid, margins, step } = a;
  const [sizes, columnSizes] = [rowGrid, columnGrid].map(sizesOf);
  if (!sizes || !columnSizes) return undefined;
  const { low, high } = a.reach;
  const sides = range(3).map((t): Direction => {
    const places = [FAR, ...marginBlocks(rowGrid.box[t].blocks, margins.head[t], margins.tail[t])];
    const [size, columnSize] = [sizes[t], columnSizes[t]];
    return {
      places,
      size,
      columnSize,
      low: low[t],
      rows: places.length * size,
      columns: (high[t] - low[t] + 1) * columnSize,
    };
  });
  // A symbol's rows are the same on any grid, and both its operator and its analysis ask.
  const trains = memo(a.interior, findTensorForm, () => new Map<string, Train<Float64Array> | undefined>());
  const train = sides.every(({ places }) => places.length === 1)
    ? cached(trains, `${sizes} ${columnSizes}`, () => entriesOf(a, sides).factorise())
    : entriesOf(a, sides).factorise();
  if (!train) return undefined;
  const factors = mapTrain(train, (factor, t) => {
    const [rows, columns] = [lineOf(rowGrid, t, sizes[t]), lineOf(columnGrid, t, columnSizes[t])];
    const ends = { head: [0, 0, margins.head[t]], tail: [0, 0, margins.tail[t]] } as const;
    return new Stencil(rows, columns, [1, 1, step[t]], ends, (place) => rowsOf(factor, sides[t], place[2]));
  });
  return { sizes, factors };
}

function entriesOf(a: Stencil, sides: readonly Direction[]): TensorEntries {
  const entries = new TensorEntries(
    sides,
    sum(a.classes.all().map((rows) => sum(rows.map(({ values }) => values.length)))),
  );
  const rowParts = partsOf(sides.map(({ size }) => size));
  const [n0, n1, n2] = sides.map(({ columnSize }) => columnSize);
  const columnParts = partsOf([n0, n1, n2]);
  const addRow = ({ columns, values }: Row, start: Triple): void => {
    for (let e = 0, k = 0; e < values.length; e++, k += 4) {
      const part = columnParts[columns[k + 3]];
      entries.add(
        start[0] + columns[k] * n0 + part[0],
        start[1] + columns[k + 1] * n1 + part[1],
        start[2] + columns[k + 2] * n2 + part[2],
        values[e],
      );
    }
  };
  for (const classes of cartesian(sides.map(({ places }) => range(places.length)))) {
    const place = triple((t) => sides[t].places[classes[t]]);

    const inside = place.every(isFar);
    // What lies off the grid may have been kept or dropped, so it is left out alike.
    a.rowsAt(place).forEach((row, component) => {
      if (!a.rowGrid.has(place[0], place[1], place[2], component)) return;
      const start = (t: number): number =>
        (classes[t] * sides[t].size + rowParts[component][t]) * sides[t].columns - sides[t].low * sides[t].columnSize;
      addRow(inside ? row : onGrid(a, place, row), triple(start));
    });
  }
  return entries;
}

function rowsOf(factor: Float64Array, { places, size, columnSize, columns, low }: Direction, place: number): Row[] {
  return range(size).map((i) => {
    const row = emptyRow();
    const start = (places.indexOf(place) * size + i) * columns;
    factor.subarray(start, start + columns).forEach((value, j) => {
      if (value !== 0) append(row, 0, 0, low + Math.floor(j / columnSize), j % columnSize, value);
    });
    return row;
  });
}

/** The unknowns at one node go with the last direction. A block without nodes is tried as p^dimension of them. */
function sizesOf({ box, components, blockSize, dimension, complex }: Grid): Triple | undefined {
  if (complex || dimension === 1) return undefined;
  if (blockSize > components) return [box[0].nodes, box[1].nodes, box[2].nodes * components];
  for (let atNode = 1; atNode <= MAX_AT_NODE; atNode++) {
    const p = Math.round((blockSize / atNode) ** (1 / dimension));
    if (atNode * p ** dimension === blockSize) return [p, dimension === 3 ? p : 1, p * atNode];
  }
  return undefined;
}

function partsOf([n0, n1, n2]: readonly number[]): Triple[] {
  return range(n0 * n1 * n2).map((c) => [Math.floor(c / (n1 * n2)), Math.floor(c / n2) % n1, c % n2]);
}

function lineOf({ box }: Grid, t: number, size: number): Grid {
  return new Grid([box[t]], size / box[t].nodes);
}
