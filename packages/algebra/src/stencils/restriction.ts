// The rows of Pᴴ for P = T_n(p)(Kᵀ⊗I), those of the restriction R, and the coarse grid that goes with them.
import { modulo, product, range } from '../arrays.js';
import { InputError } from '../errors.js';
import { memo } from '../memo.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { closeBoundaries, type Support } from './boundary-closure.js';
import { type Axis, Grid, INTERIOR, ORIGIN, triple, type Triple } from './grid.js';
import { CoarseLine } from './line-rank.js';
import { type Row, shiftRows } from './row.js';
import { closeSeams } from './seams.js';
import { NO_MARGINS, widerMargins } from './by-class.js';
import { onGrid, Stencil } from './stencil.js';
import { rowsOfSymbol } from './symbol-rows.js';

/** A prolongation given as a symbol: P = T_n(p)(Kᵀ⊗I). */
export interface SymbolTransfer {
  /** p, with as many rows as the fine block. Its columns are the coarse block. */
  readonly symbol: BlockSymbol;
  /** r, for the restriction R = (K⊗I)T_n(r). Its rows are the coarse block. Default: pᴴ. */
  readonly restriction?: BlockSymbol;
  /** The directions in which K leaves blocks out. Default: all. */
  readonly halve?: readonly boolean[];
  /** In those directions, K keeps one block in so many: 2, 3 or 4. Default: 2. */
  readonly factors?: readonly number[];
  /** Nodes per coarse block in each direction. Default: as on the fine grid if p is square, and otherwise 1. */
  readonly nodes?: readonly number[];
  /**
   * `truncate` cuts P off at the boundary, as the paper does. `adapt`, the default, then corrects its last columns
   * to the least energy, which suits any boundary condition and grid size.
   */
  readonly boundary?: 'adapt' | 'truncate';
  /** With `truncate`: the coarse blocks of each direction that is not periodic. Default: as many as K keeps. */
  readonly blocks?: readonly number[];
  /** The zero of f that p is made for. Default: the origin. */
  readonly zero?: readonly number[];
  /**
   * Says that p is linear interpolation in these directions: between the vertices if any has several nodes to a block, and
   * otherwise between every second block. Where coefficients vary, the operator then gives the weights.
   */
  readonly induced?: readonly boolean[];
  /** If p was chosen by `rateTransfer`: the smoother and the cost that it estimated. */
  readonly rating?: Rating;
}

/** A smoother for a transfer, and what is predicted of the two. */
export interface Rating {
  /** The blocks across a patch of coloured Gauss-Seidel, and from one to the next. A width of 1 is a single block. */
  readonly width: number;
  readonly stride: number;
  readonly sweeps: number;
  /** Of CG, to 10⁻⁸. */
  readonly iterations: number;
  /** Multiply-adds for each unknown, in the whole solve. */
  readonly cost: number;
}

/** Where a coarse basis function of block 0 lies along one direction, in fine nodes. */
interface Footprint extends Support {
  /** The node with the greatest weight. */
  readonly centre: number;
}

/** The fine blocks to a coarse one, in each direction. */
export function stepsOf({ symbol, halve, factors }: SymbolTransfer): number[] {
  return (halve ?? range(symbol.dimension).map(() => true)).map((yes, k) => (yes ? (factors?.[k] ?? 2) : 1));
}

/** A coarse function that keeps less than this share of its square, beyond the span of the others, is rounding noise. */
const DEPENDENT = 1e-14;

/** Both have a row for each coarse unknown. They are one object unless the transfer has a restriction of its own. */
export interface TransferRows {
  /** Pᴴ */
  readonly p: Stencil;
  readonly r: Stencil;
}

/** Undefined if the grid is too small to hold a coarse unknown, or to keep the coarse functions apart. */
export function transferRowsOf(transfer: SymbolTransfer, a: Stencil): TransferRows | undefined {
  const fine = a.rowGrid;
  const block = coarseBlock(transfer, fine);
  const step = fine.toBox(stepsOf(transfer), 1);
  // K keeps the last of each `step` blocks of a Toeplitz matrix, and the first of a circulant one.
  const kept = triple((t) => (fine.box[t].periodic ? 0 : step[t] - 1));
  const rowsOf = (r: BlockSymbol, name: string): Row[] => {
    const rows = shiftRows(rowsOfSymbol(r, fine), (t) => kept[t]);
    if (rows.some((row) => row.values.length === 0)) throw new InputError(`a ${name} is zero`);
    return rows;
  };
  const unplaced = rowsOf(adjointOf(transfer.symbol), "column of the projector's symbol");
  const truncate = transfer.boundary === 'truncate';
  const counts = fine.toBox((truncate && transfer.blocks) || [], 0);
  const placed = fine.box.map((axis, t) => {
    const { nodes } = block.box[t];
    if (axis.periodic || counts[t] || (truncate && step[t] > 1 && nodes === axis.nodes)) {
      const blocks = (!axis.periodic && counts[t]) || Math.floor(axis.blocks / step[t]);
      return {
        firstBlock: 0,
        axis: { ...resized(axis, nodes), blocks, skipFirst: 0 },
      };
    }
    return centredAxis(axis, step[t], footprints(unplaced, block, fine, t));
  });
  if (placed.some(({ axis }) => axis.blocks < 1)) return undefined;

  const coarse = new Grid(fine.fromBox(placed.map(({ axis }) => axis)), block.components, fine.complex);
  const angles = transfer.zero ? fine.toBox(transfer.zero, 0) : ORIGIN;
  const cutOff = (interior: readonly Row[]): Stencil => {
    const rows = shiftRows(interior, (t) => step[t] * placed[t].firstBlock);
    return new Stencil(coarse, fine, step, NO_MARGINS, () => rows);
  };
  const closed = (plain: Stencil): Stencil => {
    if (truncate) return closeSeams(plain, angles);
    const supports = range(3).map((t) => footprints(plain.interior, block, fine, t));
    return closeSeams(closeBoundaries(plain, a, supports, angles), angles);
  };
  const plain = cutOff(unplaced);
  if (!truncate && losesRank(plain, a, angles)) return undefined;
  const [p, { restriction }] = [closed(plain), transfer];
  return { p, r: restriction ? filled(closed(cutOff(rowsOf(restriction, "row of the restriction's symbol"))), p) : p };
}

/** A narrow R may miss the grid in a first or last block that P does not miss. That block gets the rows of Pᴴ. */
function filled(r: Stencil, p: Stencil): Stencil {
  const { rowGrid: coarse, columnGrid: fine, step } = r;
  const misses = (place: Triple): boolean =>
    r.rowsAt(place).some((row, c) => coarse.has(...place, c) && onGrid(r, place, row).values.length === 0);
  const missesAt = (end: (axis: Axis) => number): Triple =>
    triple((t) => Number(misses(triple((s) => (s === t ? end(coarse.box[t]) : INTERIOR[s])))));
  const ends = { head: missesAt(() => 0), tail: missesAt(({ blocks }) => blocks - 1) };
  if (![...ends.head, ...ends.tail].includes(1)) return r;
  const margins = widerMargins(ends, widerMargins(r.margins, p.margins));
  return new Stencil(coarse, fine, step, margins, (place) => (misses(place) ? p : r).rowsAt(place));
}

/** A stencil with the entries of both, for what depends only on how far they reach. */
export function envelopeOf({ p, r }: TransferRows): Stencil {
  if (p === r) return p;
  return new Stencil(p.rowGrid, p.columnGrid, p.step, widerMargins(p.margins, r.margins), (place) =>
    p.rowsAt(place).map(({ columns, values }, c) => {
      const other = r.rowsAt(place)[c];
      return { columns: columns.concat(other.columns), values: values.concat(other.values) };
    }),
  );
}

/** Levels often share their projector's symbol. */
function adjointOf(p: BlockSymbol): BlockSymbol {
  return memo(p, adjointOf, () => p.adjoint());
}

/** A direction that is shorter than p may cut its columns off, or wrap them round, until they coincide. */
function losesRank(r: Stencil, a: Stencil, angles: Triple): boolean {
  const fine = a.rowGrid;
  return range(3).some(
    (t) =>
      fine.box[t].blocks <= r.reach.high[t] - r.reach.low[t] &&
      new CoarseLine(r, a, t, angles).independence(() => r.interior).some((value) => !(value > DEPENDENT)),
  );
}

/** A grid of one coarse block. */
export function coarseBlock(transfer: SymbolTransfer, fine: Grid): Grid {
  const p = transfer.symbol;
  if (p.dimension !== fine.dimension || p.rows !== fine.blockSize) {
    throw new InputError(
      `the projector's symbol has ${p.dimension} variable(s) and ${p.rows} row(s), ` +
        `but this level has ${fine.dimension} direction(s) and blocks of ${fine.blockSize}; -mg_fine_projector sets one for the finest level alone`,
    );
  }
  if (!p.isReal && !fine.complex) throw new InputError("the projector's symbol is complex, but the system is real");
  const { restriction: r } = transfer;
  if (r && (r.dimension !== p.dimension || r.rows !== p.columns || r.columns !== p.rows))
    throw new InputError(
      `the restriction's symbol needs ${p.dimension} variable(s) and blocks of ${p.columns}×${p.rows}, as pᴴ has`,
    );
  if (r?.isReal === false && !fine.complex)
    throw new InputError("the restriction's symbol is complex, but the system is real");
  const nodes = transfer.nodes ?? fine.axes.map((axis) => (p.columns === p.rows ? axis.nodes : 1));
  if (nodes.length !== p.dimension || stepsOf(transfer).length !== p.dimension) {
    throw new InputError(
      `the projector's "nodes" and "halve" need one entry for each of the ${p.dimension} directions`,
    );
  }
  const components = p.columns / product(nodes);
  if (!Number.isInteger(components)) {
    throw new InputError(`the projector's ${p.columns} columns do not divide into ${nodes.join('×')} nodes`);
  }
  const axes = nodes.map((count) => ({ blocks: 1, nodes: count }));
  return new Grid(axes, components, fine.complex);
}

function footprints(rows: readonly Row[], coarse: Grid, fine: Grid, t: number): Footprint[] {
  const weights = range(coarse.box[t].nodes).map(() => new Map<number, number>());
  rows.forEach(({ columns, values }, component) => {
    const weight = weights[coarse.nodeOf[component][t]];
    for (let e = 0; e < values.length; e++) {
      const position = columns[4 * e + t] * fine.box[t].nodes + fine.nodeOf[columns[4 * e + 3]][t];
      weight.set(position, (weight.get(position) ?? 0) + values[e] ** 2);
    }
  });
  return weights.map((weight) => {
    const positions = [...weight.keys()].sort((i, j) => i - j);
    const heaviest = Math.max(...weight.values());
    const centre = positions.find((position) => weight.get(position)! >= heaviest * (1 - 1e-9))!;
    return { first: positions[0], last: positions[positions.length - 1], centre };
  });
}

/** Keeps the coarse nodes whose centre is a node of the fine grid. */
function centredAxis(fine: Axis, step: number, prints: readonly Footprint[]): { firstBlock: number; axis: Axis } {
  const nodes = prints.length;
  const period = step * fine.nodes;
  const [start, end] = [fine.skipFirst, fine.blocks * fine.nodes - fine.skipLast - 1];
  const first = Math.min(...prints.map(({ centre }, node) => Math.ceil((start - centre) / period) * nodes + node));
  let last = Math.max(...prints.map(({ centre }, node) => Math.floor((end - centre) / period) * nodes + node));
  // A last block whose functions outnumber the fine nodes that they cover is degenerate, so it goes.
  const lastBlock = Math.floor(last / nodes);
  const covered = end + 1 - (lastBlock * period + Math.min(...prints.map((print) => print.first)));
  if (covered < prints.filter((print) => lastBlock * period + print.first <= end).length) last = lastBlock * nodes - 1;
  const firstBlock = Math.floor(first / nodes);
  const blocks = last < first ? 0 : Math.floor(last / nodes) - firstBlock + 1;
  const skipLast = nodes - 1 - modulo(last, nodes);
  return { firstBlock, axis: { ...resized(fine, nodes), blocks, skipFirst: modulo(first, nodes), skipLast } };
}

function resized(axis: Axis, nodes: number): Axis {
  return { ...axis, nodes, positions: nodes === axis.nodes ? axis.positions : undefined };
}
