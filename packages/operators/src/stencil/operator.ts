import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { assemble } from '@symgrid/algebra/stencils/assemble';
import { type AxisInput, Grid, isFar, triple } from '@symgrid/algebra/stencils/grid';
import { combineRows, type Row } from '@symgrid/algebra/stencils/row';
import { Stencil } from '@symgrid/algebra/stencils/stencil';
import { rowsOfSymbol, symbolOfRows } from '@symgrid/algebra/stencils/symbol-rows';
import type { BlockSymbol } from '@symgrid/algebra/symbols/block-symbol';
import type { Operator } from '@symgrid/core/interfaces';
import { representationOf, representedAs } from '@symgrid/core/operators/claims';
import { overhang, productPass } from './passes/product.js';
import { applyCompiled, type Compile } from '../levels/apply.js';
import { operandsOf } from '@symgrid/core/operators/entries';

/** A change to the block rows on a face, an edge or a corner of the grid. */
export interface BoundaryCorrection {
  /** For each direction: a block counted from 0, or back from −1, or null for every block. */
  readonly at: readonly (number | null)[];
  /** Those block rows gain the block row of this symbol's Toeplitz matrix. */
  readonly symbol: BlockSymbol;
}

/** A matrix that is stored as a stencil, in memory that does not depend on the grid's size. */
export class StencilOperator implements Operator {
  readonly grid: Grid;
  readonly size: number;
  readonly complex: boolean;

  constructor(
    readonly stencil: Stencil,
    private knownSymbol?: BlockSymbol,
    readonly minima?: Operator['minima'],
    readonly rediscretise?: Operator['rediscretise'],
  ) {
    this.grid = stencil.rowGrid;
    this.size = this.grid.size;
    this.complex = this.grid.complex;
    representedAs('stencil', this);
  }

  get symbol(): BlockSymbol {
    return (this.knownSymbol ??= symbolOfRows(this.stencil.interior, this.grid));
  }

  apply(x: Float64Array, y: Float64Array): void {
    applyCompiled(this.stencil, productOf(this.stencil), ...operandsOf(this, x, y));
  }

  toSparse(): SparseMatrix {
    return assemble(this.stencil);
  }
}

function productOf(a: Stencil): Compile {
  return (workspace) => {
    const layout = workspace.layoutOf(a.rowGrid);
    layout.require(overhang(a));
    const [from, to] = [workspace.vector(layout), workspace.vector(layout)];
    const pass = workspace.compile('double', () => productPass(a, layout, layout));
    return { from, to, multiply: () => pass(to, from) };
  };
}

export function stencilOf(operator: Operator): Stencil | undefined {
  return representationOf(operator) === 'stencil' ? (operator as StencilOperator).stencil : undefined;
}

/** An operator that has a grid and a symbol, and whose solves run on the compiled kernels. */
export type StructuredOperator = Operator & Required<Pick<Operator, 'complex' | 'grid' | 'symbol' | 'toSparse'>>;

/** What a stencil operator may have besides its symbol. */
export interface StencilDetails extends Pick<Operator, 'minima'> {
  readonly corrections?: readonly BoundaryCorrection[];
  readonly rediscretise?: Operator['rediscretise'];
}

/** The matrix of a symbol on any grid, with corrections at the boundary. */
export function stencilOperator(
  f: BlockSymbol,
  grid: Grid,
  { corrections = [], minima, rediscretise }: StencilDetails = {},
): StructuredOperator {
  for (const symbol of [f, ...corrections.map((correction) => correction.symbol)]) checkFit(symbol, grid);

  const changes = corrections.map(({ at, symbol }) => {
    if (
      at.length !== grid.dimension ||
      at.every((i) => i === null) ||
      !at.every((i) => i === null || Number.isInteger(i))
    ) {
      throw new InputError(
        `a correction's "at" needs ${grid.dimension} entries, each a block or null, and not all null`,
      );
    }
    return { at: grid.toBox(at, null), rows: rowsOfSymbol(symbol, grid) };
  });
  const margins = {
    head: triple((t) => Math.max(0, ...changes.map(({ at }) => (at[t] ?? -1) + 1))),
    tail: triple((t) => Math.max(0, ...changes.map(({ at }) => -(at[t] ?? 0)))),
  };
  const stencil: Stencil = new Stencil(grid, grid, [1, 1, 1], margins, (place) => {
    const here = changes.filter(({ at }) =>
      at.every((i, t) => i === null || place[t] === (i < 0 ? grid.box[t].blocks + i : i)),
    );
    if (place.every(isFar)) return rowsOfSymbol(f, grid);
    if (here.length === 0) return stencil.interior;
    return stencil.interior.map((row, c) => {
      const gains = here.map(({ rows }) => rows[c]).filter(({ values }) => values.length > 0);
      return gains.length > 0 ? combineRows([row, ...gains].map((term): [number, Row] => [1, term])) : row;
    });
  });
  return new StencilOperator(stencil, f, minima, rediscretise);
}

/** T_n(f). `n` is the number of blocks in each direction, or one number for all. */
export function toeplitz(f: BlockSymbol, n: number | readonly number[]): StructuredOperator {
  return stencilOperator(f, plainGrid(f, n, false));
}

/** The circulant matrix A_n(f). */
export function circulant(f: BlockSymbol, n: number | readonly number[]): StructuredOperator {
  return stencilOperator(f, plainGrid(f, n, true));
}

/** One value for each direction, from a list of that many or a single value for all. */
export function perDirection<T>(values: readonly T[], dimension: number, name: string): T[] {
  if (values.length !== 1 && values.length !== dimension) {
    throw new InputError(
      `${name} has ${values.length} values, but the grid has ${dimension} direction(s); give one for each, or one for all`,
    );
  }
  return range(dimension).map((k) => values[values.length === 1 ? 0 : k]);
}

function plainGrid(f: BlockSymbol, n: number | readonly number[], periodic: boolean): Grid {
  if (typeof f?.evaluate !== 'function')
    throw new InputError('the symbol must be a BlockSymbol: new BlockSymbol([{ offset, block }, …])');
  const axes = perDirection([n].flat(), f.dimension, 'n').map((blocks): AxisInput => ({ blocks, periodic }));
  return new Grid(axes, f.rows, !f.isReal);
}

function checkFit(f: BlockSymbol, grid: Grid): void {
  if (f.rows !== f.columns) throw new InputError(`a system's symbol needs square blocks, not ${f.rows}×${f.columns}`);
  if (f.dimension !== grid.dimension || f.rows !== grid.blockSize) {
    throw new InputError(
      `the symbol has ${f.dimension} variable(s) and blocks of ${f.rows}, ` +
        `but the grid has ${grid.dimension} direction(s) and blocks of ${grid.blockSize}`,
    );
  }
  if (!f.isReal && !grid.complex) throw new InputError('a complex symbol needs a complex grid');
}
