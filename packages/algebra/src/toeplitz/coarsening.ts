// P = T_n(p)Kᵀ with only those columns that lie wholly on the grid. Then R A P is again a Toeplitz matrix, exactly.
import { cartesian, product, range } from '../arrays.js';
import type { Matrix } from '../dense/matrix.js';
import { InputError } from '../errors.js';
import { lattice } from '../spectra/search.js';
import { NO_MARGINS } from '../stencils/by-class.js';
import { Grid, triple } from '../stencils/grid.js';
import { coarseBlock, stepsOf, type SymbolTransfer, type TransferRows } from '../stencils/restriction.js';
import { shiftRows } from '../stencils/row.js';
import { Stencil } from '../stencils/stencil.js';
import { rowsOfSymbol } from '../stencils/symbol-rows.js';
import type { BlockSymbol } from '../symbols/block-symbol.js';
import { DenseSymbol } from './dense-symbol.js';

/** Every entry of a block has a spectrum of its own. */
const MAX_GROWTH = 16;
/** A coarse symbol's value is a mean over so many of the function's at most. Further down it is a Fourier sum. */
const MAX_HARMONICS = 64;

/** Undefined if the grid holds no coarse function, or has a periodic direction that its factor does not divide. */
export function wholeColumns(transfer: SymbolTransfer, fine: Grid, depth: number): TransferRows | undefined {
  const { symbol: p, restriction } = transfer;
  if (typeof p?.evaluate !== 'function')
    throw new InputError('a dense operator needs a projector with a symbol, such as bspline or pz');
  coarseBlock(transfer, fine);
  if (p.columns > Math.max(p.rows, MAX_GROWTH))
    throw new InputError(
      `the projector makes blocks of ${p.columns}, but those of a dense operator may only grow to ${MAX_GROWTH}; use it on the finest level alone, as -mg_fine_projector`,
    );
  const placed = fine.axes.map(({ blocks, periodic }, k) => {
    const offsets = [...p.coefficients, ...(restriction?.adjoint().coefficients ?? [])].map(({ offset }) => offset[k]);
    const [low, high, step] = [Math.min(...offsets), Math.max(...offsets), stepsOf(transfer)[k]];
    if (periodic) return { step, first: 0, axis: { blocks: blocks % step === 0 ? blocks / step : 0, periodic } };
    const room = blocks - 1 - (high - low);
    // A block that is left over goes to each end in turn.
    return { step, first: (room % step) * (depth % 2) - low, axis: { blocks: Math.floor(room / step) + 1 } };
  });
  const axes = placed.map(({ axis }) => axis);
  if (axes.some(({ blocks }) => blocks < 1)) return undefined;
  const coarse = new Grid(axes, p.columns, fine.complex);
  const box = fine.toBox(placed, { step: 1, first: 0, axis: { blocks: 1 } });
  const steps = triple((t) => box[t].step);
  const stencilOf = (r: BlockSymbol): Stencil => {
    const rows = shiftRows(rowsOfSymbol(r, fine), (t) => box[t].first);
    return new Stencil(coarse, fine, steps, NO_MARGINS, () => rows);
  };
  const adjoint = stencilOf(p.adjoint());
  return { p: adjoint, r: restriction ? stencilOf(restriction) : adjoint };
}

/** c_k = Σ q_iᴴ a_(step·k + i − j) p_j with q = rᴴ, as far as the coarse grid needs them. */
export function coarseSymbol(f: DenseSymbol, transfer: SymbolTransfer, coarse: Grid): DenseSymbol {
  const { symbol: p } = transfer;
  const steps = stepsOf(transfer);
  const q = transfer.restriction?.adjoint() ?? p;
  const terms = termsOf(q, p);
  const radius = coarse.axes.map(({ blocks, periodic }, t) => {
    const reach = Math.floor((f.radius[t] + Math.max(...terms.map(({ shift }) => Math.abs(shift[t])))) / steps[t]);
    return periodic ? reach : Math.min(reach, blocks - 1);
  });
  const result = new DenseSymbol(radius, p.columns, !f.isReal || !p.isReal || !q.isReal);
  for (const { shift, to, from, re, im } of terms) {
    const add = (target: Float64Array | undefined, source: Float64Array | undefined, weight: number): void => {
      if (!target || !source || weight === 0) return;
      const within = radius.map((r, t) => [
        Math.max(-r, Math.ceil((-f.radius[t] - shift[t]) / steps[t])),
        Math.min(r, Math.floor((f.radius[t] - shift[t]) / steps[t])),
      ]);
      const [first, last] = within.pop()!;
      const t = within.length;
      for (const k of cartesian(within.map(([low, high]) => range(high - low + 1).map((i) => low + i)))) {
        const start = result.placeOf([...k, 0]);
        const origin = f.placeOf([...k.map((j, s) => steps[s] * j + shift[s]), 0]);
        addLine(target, start, source, origin, f.mirrored, steps[t], shift[t], first, last, weight);
      }
    };
    add(result.re[to], f.re[from], re);
    add(result.re[to], f.im[from], -im);
    add(result.im[to], f.re[from], im);
    add(result.im[to], f.im[from], re);
  }
  const { exact } = f;
  const cost = product(steps) * (exact?.cost ?? Infinity);
  const at = (theta: readonly number[]): Matrix =>
    lattice(steps)
      .map((eta) => eta.map((shift, t) => shift + theta[t] / steps[t]))
      .map((phi) => q.evaluate(phi).adjoint().times(exact!.at(phi)).times(p.evaluate(phi)))
      .reduce((a, b) => a.plus(b))
      .scale(1 / product(steps));
  if (cost <= MAX_HARMONICS) result.exact = { at, cost };
  return result;
}

/** The coefficients that a grid of this shape has a place for, times a factor. */
export function leadingPart(f: DenseSymbol, shape: readonly number[], factor: number): DenseSymbol {
  const radius = shape.map((n, t) => Math.min(f.radius[t], n - 1));
  const result = new DenseSymbol(radius, f.rows, !f.isReal);
  const [sources, last] = [[...f.re, ...f.im], radius.at(-1)!];
  for (const k of cartesian(radius.slice(0, -1).map((r) => range(2 * r + 1).map((i) => i - r)))) {
    const [start, origin] = [result, f].map((symbol) => symbol.placeOf([...k, 0]));
    [...result.re, ...result.im].forEach((target, s) =>
      addLine(target, start, sources[s], origin, f.mirrored, 1, 0, -last, last, factor),
    );
  }
  const { exact } = f;
  if (exact) result.exact = { ...exact, at: (theta) => exact.at(theta).scale(factor) };
  return result;
}

function addLine(
  target: Float64Array,
  start: number,
  source: Float64Array,
  origin: number,
  mirrored: boolean,
  step: number,
  shift: number,
  first: number,
  last: number,
  weight: number,
): void {
  for (let k = first, j = step * first + shift; k <= last; k++, j += step)
    target[start + k] += weight * source[origin + (mirrored && j < 0 ? -j : j)];
}

/** The sequence `to` of the coarse symbol gains (re + i im) times the sequence `from` of the fine one, shifted. */
interface Term {
  readonly shift: readonly number[];
  readonly to: number;
  readonly from: number;
  readonly re: number;
  readonly im: number;
}

function termsOf(q: BlockSymbol, p: BlockSymbol): Term[] {
  const { rows, columns } = p;
  // Entry (r·rows + s, u·columns + v) of this product is conj(q_i[r, u]) p_j[s, v].
  const pairs = new Map<string, { shift: number[]; weights: Matrix }>();
  for (const left of q.coefficients) {
    const conjugate = left.block.copy();
    conjugate.im.forEach((value, k) => (conjugate.im[k] = -value));
    for (const right of p.coefficients) {
      const [shift, weights] = [left.offset.map((i, t) => i - right.offset[t]), conjugate.kron(right.block)];
      pairs.set(shift.join(), { shift, weights: pairs.get(shift.join())?.weights.plus(weights) ?? weights });
    }
  }
  return [...pairs.values()].flatMap(({ shift, weights }) =>
    cartesian([range(rows * rows), range(columns * columns)]).flatMap(([from, to]) => {
      const [re, im] = weights.at(from, to);
      return re === 0 && im === 0 ? [] : { shift, from, to, re, im };
    }),
  );
}
