import { cached, range } from '../arrays.js';
import { SparseMatrix } from '../sparse/sparse-matrix.js';
import { unknownAt } from '../stencils/assemble.js';
import { NO_MARGINS } from '../stencils/by-class.js';
import { Grid, locate, ORIGIN, OUTSIDE, type Triple, triple } from '../stencils/grid.js';
import { columnOf, type EntryTest, filterRow, type Member, type Row, unitRow } from '../stencils/row.js';
import { Stencil } from '../stencils/stencil.js';

/** A coefficient of the block at this offset from the row's own, times a constant row. */
export interface Share {
  readonly coefficient: Member;
  readonly row: Row;
}

/** The entry in one column, as a sum of coefficients. */
export interface Entry extends Member {
  readonly terms: readonly { readonly coefficient: Member; readonly value: number }[];
}

export interface Storage {
  /** Coefficients for each block. */
  readonly count: number;
  /** The blocks that have coefficients, in each direction of the box. Default: those of the grid. */
  readonly blocks?: Triple;
  readonly symmetric: boolean;
  /** Whether each block has a further coefficient for each component: 1 for an unknown, and 0 for one that is cut away. */
  readonly masked: boolean;
  /** Whether the entries are zero towards all that is off the grid or cut away. */
  readonly clean: boolean;
}

/**
 * How the rows of a matrix on a grid follow from a few coefficients for each block. They may be its entries, or the
 * conductivities of elements. Columns that fall off the grid are dropped, or wrap round.
 */
export class VaryingStencil {
  /** Its components are the coefficients. */
  readonly coefficientGrid: Grid;
  /** For each component. */
  readonly entries: readonly (readonly Entry[])[];
  /** A constant stencil with the same columns. */
  readonly pattern: Stencil;
  /** How far a column or a coefficient lies from its row at most. */
  readonly radius: Triple;
  private readonly byColumn: Map<number, Entry>[];

  constructor(
    readonly grid: Grid,
    readonly shares: readonly (readonly Share[])[],
    readonly storage: Storage,
  ) {
    const { count, masked, blocks } = storage;
    const axes = grid.box.map((axis, t) => ({ blocks: blocks?.[t] ?? axis.blocks, periodic: axis.periodic }));
    this.coefficientGrid = new Grid(grid.fromBox(axes), count + (masked ? grid.width : 0));
    this.byColumn = shares.map(entriesOf);
    this.entries = this.byColumn.map((entries) => [...entries.values()]);
    const rows = this.entries.map((entries) => ({
      columns: entries.flatMap(({ offset, component }) => [...offset, component]),
      values: entries.map(() => 1),
    }));
    this.pattern = new Stencil(grid, grid, [1, 1, 1], NO_MARGINS, () => rows);
    const offsets = shares.flat().map(({ coefficient }) => coefficient.offset);
    this.radius = triple((t) =>
      offsets.reduce((most, offset) => Math.max(most, Math.abs(offset[t])), this.pattern.radius[t]),
    );
  }

  entryAt(component: number, offset: Triple, column: number): Entry | undefined {
    return this.byColumn[component].get(keyOf(offset[0], offset[1], offset[2], column));
  }

  /** The coefficient that says whether this is an unknown. */
  maskOf({ offset, component }: Member): Member {
    return { offset, component: this.storage.count + component };
  }

  /** The same coefficients, with only some columns. */
  filter(keep: EntryTest): VaryingStencil {
    const shares = this.shares.map((ofRow) =>
      ofRow
        .map(({ coefficient, row }) => ({ coefficient, row: filterRow(row, keep) }))
        .filter(({ row }) => row.values.length > 0),
    );
    return new VaryingStencil(this.grid, shares, this.storage);
  }

  /** One coefficient out of all, which lie block by block. */
  coefficientAt(values: Float64Array, block: Triple, { offset, component }: Member): number {
    const { box, width } = this.coefficientGrid;
    let index = 0;
    for (let t = 0; t < 3; t++) {
      const i = locate(box[t], block[t] + offset[t]);
      if (i === OUTSIDE) return 0;
      index = index * box[t].blocks + i;
    }
    return values[index * width + component];
  }

  valueAt(values: Float64Array, block: Triple, { terms }: Entry): number {
    let total = 0;
    for (let k = 0; k < terms.length; k++)
      total += terms[k].value * this.coefficientAt(values, block, terms[k].coefficient);
    return total;
  }

  isUnknown(values: Float64Array, block: Triple, member: Member): boolean {
    const { offset, component } = member;
    return (
      this.grid.has(block[0] + offset[0], block[1] + offset[1], block[2] + offset[2], component) &&
      (!this.storage.masked || this.coefficientAt(values, block, this.maskOf(member)) !== 0)
    );
  }

  /** The rows and columns of these unknowns; by default all. One that is cut away has `filler` on its diagonal. */
  assemble(values: Float64Array, filler: number, unknowns?: Int32Array): SparseMatrix {
    const { grid } = this;
    const size = unknowns?.length ?? grid.length;
    const numbers = unknowns && new Int32Array(grid.length);
    unknowns?.forEach((index, number) => (numbers![index] = number));
    const fill = (row: number, add: (column: number, value: number) => void): void => {
      const { block, component } = unknownAt(grid, unknowns ? unknowns[row] : row);
      if (!this.isUnknown(values, block, { offset: ORIGIN, component })) return add(row, filler);
      for (const entry of this.entries[component]) {
        if (!this.isUnknown(values, block, entry)) continue;
        const { offset } = entry;
        const index = grid.indexOf(block[0] + offset[0], block[1] + offset[1], block[2] + offset[2], entry.component);
        add(numbers ? numbers[index] : index, this.valueAt(values, block, entry));
      }
    };
    return SparseMatrix.build(size, size, fill, Math.ceil(size * this.pattern.entriesPerRow));
  }
}

/** Offsets lie within ±63, and a block has at most 1024 components. */
export function keyOf(d0: number, d1: number, d2: number, component: number): number {
  return ((d0 * 128 + d1) * 128 + d2) * 1024 + component;
}

export function moved(offset: Triple, by: Triple, times = 1): Triple {
  return [offset[0] + times * by[0], offset[1] + times * by[1], offset[2] + times * by[2]];
}

function entriesOf(shares: readonly Share[]): Map<number, Entry> {
  const entries = new Map<number, Entry & { terms: Entry['terms'][number][] }>();
  for (const { coefficient, row } of shares) {
    for (let e = 0; e < row.values.length; e++) {
      const { offset, component } = columnOf(row, e);
      const entry = cached(entries, keyOf(...offset, component), () => ({ offset, component, terms: [] }));
      entry.terms.push({ coefficient, value: row.values[e] });
    }
  }
  return entries;
}

/** Whether a row keeps the entry in this column, where only one of each symmetric pair is kept. */
export function isUpper(row: number, { offset, component }: Member): boolean {
  return (offset[0] || offset[1] || offset[2] || component - row) >= 0;
}

/** A stencil whose coefficients are its entries. `columns` are those of each component, in any order. */
export function storedStencil(
  grid: Grid,
  columns: readonly (readonly Member[])[],
  storage: Omit<Storage, 'count' | 'blocks'>,
): VaryingStencil {
  const keyed = ({ offset, component }: Member): number => keyOf(offset[0], offset[1], offset[2], component);
  const mirror = (row: number, { offset }: Member): Member => ({ offset: moved(ORIGIN, offset, -1), component: row });
  const all = range(grid.width).map((component) => new Map([[component, { offset: ORIGIN, component }]]));
  columns.forEach((members, row) => {
    for (const member of members) {
      all[row].set(keyed(member), member);
      if (storage.symmetric) all[member.component].set(keyed(mirror(row, member)), mirror(row, member));
    }
  });
  const sorted = all.map((members) => [...members.values()].sort((u, v) => keyed(u) - keyed(v)));
  const isKept = (row: number, member: Member): boolean => !storage.symmetric || isUpper(row, member);
  let count = 0;
  const indices = sorted.map(
    (members, row) =>
      new Map(members.filter((member) => isKept(row, member)).map((member) => [keyed(member), count++])),
  );
  const shares = sorted.map((members, row) =>
    members.map((member) => ({
      coefficient: isKept(row, member)
        ? { offset: ORIGIN, component: indices[row].get(keyed(member))! }
        : { offset: member.offset, component: indices[member.component].get(keyed(mirror(row, member)))! },
      row: unitRow(member.component, member.offset),
    })),
  );
  return new VaryingStencil(grid, shares, { ...storage, count });
}
