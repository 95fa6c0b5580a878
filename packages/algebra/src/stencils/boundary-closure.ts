// Cutting P off at a boundary loses the coarse functions centred just outside it, and with them the exact
// interpolation of the operator's smoothest vectors. Their coefficients are restored here by extrapolation from the
// kept ones, c_out = β c_kept, where β = −A_oo⁺ A_ok gives the least energy. The operator alone decides β, so one rule
// serves Dirichlet, Neumann and clamped ends, and a last cell of any length.
import { cached, product, range, sum } from '../arrays.js';
import { pseudoInverse } from '../dense/hermitian.js';
import { Matrix, phase } from '../dense/matrix.js';
import { FAR, Grid, hasNode, isFar, triple, type Triple } from './grid.js';
import { alongLine, CoarseLine } from './line-rank.js';
import { absoluteSum, combineRows, type Row, shiftRow, shiftRows } from './row.js';
import { marginsAround, NO_MARGINS } from './by-class.js';
import { onGrid, Stencil } from './stencil.js';
import { galerkinRows } from './tensor-galerkin.js';

/** The first and last fine node that a coarse basis function of block 0 touches, along one direction. */
export interface Support {
  readonly first: number;
  readonly last: number;
}

/** A coarse unknown on a line of the grid. */
interface Unknown {
  readonly block: number;
  readonly component: number;
}

/** The function of `kept` gains `weight` times that of `outside`. */
interface Extrapolation {
  readonly kept: Unknown;
  readonly outside: Unknown;
  readonly weight: number;
}

// A correction costs exceptional rows on every coarser level, so one with smaller weights than these is left out.
// Hat functions only need it near a Neumann end, where the weight is 1; smoother functions are more delicate.
const WORTHWHILE = { forHats: 0.4, otherwise: 0.01 };

/** The last block, counted from 0 at the boundary, whose functions are corrected. */
const DEEPEST = 3;
/** A corrected function that keeps less than this share of its square, beyond the span of the others, is lost. */
const CANCELLED = 1e-9;

export function closeBoundaries(
  r: Stencil,
  a: Stencil,
  supports: readonly (readonly Support[])[],
  angles: Triple,
): Stencil {
  const { rowGrid: coarse, columnGrid: fine, step } = r;
  const outside = range(3).map((t) => outsideUnknowns(r, t, supports[t]));
  if (outside.every((unknowns) => unknowns.length === 0)) return r;

  const extra = triple((t) =>
    Math.max(0, ...outside[t].map(({ block }) => Math.max(-block, block + 1 - coarse.box[t].blocks))),
  );
  const axes = coarse.box.map((axis, t) => ({
    ...axis,
    blocks: axis.blocks + 2 * extra[t],
    skipFirst: 0,
    skipLast: 0,
  }));
  const extendedRows = shiftRows(r.interior, (t) => -step[t] * extra[t]);
  const extended = new Grid(coarse.fromBox(axes), coarse.components, coarse.complex);
  const energies = galerkinRows(new Stencil(extended, fine, step, NO_MARGINS, () => extendedRows), a);
  const frequency = angles.map((theta, t) => theta * step[t]);
  const closures = outside.map((unknowns, t) => {
    const classes = new Map<number, Row[]>();
    const rowOf = ({ block, component }: Unknown): Row =>
      cached(classes, block, () => energies.rowsAt(triple((s) => (s === t ? block + extra[t] : FAR))))[component];
    const ends = extrapolate(r, t, unknowns, (unknown) => alongLine(rowOf(unknown), t, frequency, coarse.complex));
    const [head = [], tail = []] = ends.map((end) => end.flatMap((term) => shallow(r, t, term, frequency[t])));
    if (head.length + tail.length === 0) return [];
    // Where the dropped functions span a kept one, the least energy is had by cancelling it.
    const line = new CoarseLine(r, a, t, angles);
    const plain = line.independence(() => r.interior);
    const keepsRank = (closure: readonly Extrapolation[]): boolean =>
      line
        .independence((block) => extend(r.interior, closure, t, block, step[t]))
        .every((value, i) => value > CANCELLED * plain[i]);
    return [[...head, ...tail], head, tail].find((closure) => closure.length > 0 && keepsRank(closure)) ?? [];
  });
  if (closures.every((closure) => closure.length === 0)) return r;

  const margins = marginsAround(coarse, (t) => closures[t].map(({ kept }) => kept.block));
  return new Stencil(coarse, fine, step, margins, (place) => {
    if (place.every(isFar)) return r.interior;

    return closures
      .reduce((rows, closure, t) => extend(rows, closure, t, place[t], step[t]), r.interior)
      .map((row) => onGrid(r, place, row));
  });
}

/** The coarse unknowns that were dropped along direction t although their functions reach the fine grid. */
function outsideUnknowns(r: Stencil, t: number, supports: readonly Support[]): Unknown[] {
  const [coarse, fine] = [r.rowGrid.box[t], r.columnGrid.box[t]];
  const period = r.step[t] * fine.nodes;
  const [start, end] = [fine.skipFirst, fine.blocks * fine.nodes - fine.skipLast - 1];
  const result: Unknown[] = [];
  r.rowGrid.nodeOf.forEach((nodes, component) => {
    const { first, last } = supports[nodes[t]];
    const dropped = (block: number): boolean => !hasNode(coarse, block, nodes[t]);
    let block = Math.ceil((start - last) / period);
    const final = Math.floor((end - first) / period);
    for (; block <= final && dropped(block); block++) result.push({ block, component });
    for (let back = final; back > block && dropped(back); back--) result.push({ block: back, component });
  });
  return result;
}

/** The extrapolations at the head of the line, and those at its tail. */
function extrapolate(
  r: Stencil,
  t: number,
  outside: readonly Unknown[],
  rowOf: (unknown: Unknown) => Row,
): Extrapolation[][] {
  if (outside.length === 0) return [];
  const coarse = r.rowGrid;
  const key = ({ block, component }: Unknown): number => block * coarse.width + component;
  const unknowns = new Map(outside.map((unknown) => [key(unknown), unknown]));
  const energies = outside.map((unknown) => {
    const { columns, values } = rowOf(unknown);
    const row = new Map<number, number>();
    values.forEach((value, e) => {
      const other = { block: unknown.block + columns[4 * e], component: columns[4 * e + 3] };
      if (hasNode(coarse.box[t], other.block, coarse.nodeOf[other.component][t])) unknowns.set(key(other), other);
      row.set(key(other), (row.get(key(other)) ?? 0) + value);
    });
    return row;
  });
  const kept = [...unknowns.values()].slice(outside.length);
  const sign = sum(outside.map((unknown, i) => energies[i].get(key(unknown)) ?? 0)) < 0 ? -1 : 1;
  const energy = (i: number, other: Unknown): number => sign * (energies[i].get(key(other)) ?? 0);

  // Scaling to a unit diagonal makes the rank decision independent of the basis.
  const scale = outside.map((unknown, i) => (energy(i, unknown) > 0 ? 1 / Math.sqrt(energy(i, unknown)) : 0));
  const n = outside.length;
  const own = Matrix.build(n, n, (i, j) => (scale[i] * scale[j] * (energy(i, outside[j]) + energy(j, outside[i]))) / 2);
  const beta = pseudoInverse(own).times(Matrix.build(n, kept.length, (i, j) => -scale[i] * energy(i, kept[j])));

  const sizes = r.interior.map(absoluteSum);
  const relative = (term: Extrapolation): number =>
    (Math.abs(term.weight) * sizes[term.outside.component]) / sizes[term.kept.component];
  const terms = outside.flatMap((unknown, i) =>
    kept.map((other, j) => ({ kept: other, outside: unknown, weight: scale[i] * beta.re[i * kept.length + j] })),
  );
  const hats = r.reach.high[t] - r.reach.low[t] < 2 * r.step[t];
  const worthwhile = hats ? WORTHWHILE.forHats : WORTHWHILE.otherwise;
  const atHead = (term: Extrapolation): boolean => 2 * term.outside.block < coarse.box[t].blocks - 1;
  const ends = [terms.filter(atHead), terms.filter((term) => !atHead(term))];
  return ends.map((end) =>
    end.some((term) => relative(term) > worthwhile) ? end.filter((term) => relative(term) > 1e-13) : [],
  );
}

/**
 * β reaches as deep as the coarse stencil, which it then widens, so from level to level both would grow without bound.
 * A kept unknown below a fixed depth is therefore itself extrapolated, as a modulated parabola through the last three.
 */
function shallow(r: Stencil, t: number, term: Extrapolation, frequency: number): Extrapolation[] {
  const { blocks } = r.rowGrid.box[t];
  const { kept, outside, weight } = term;

  const fromEnd = (block: number): number => (2 * outside.block < blocks - 1 ? block : blocks - 1 - block);
  if (fromEnd(kept.block) <= DEEPEST) return [term];
  const knots = range(3).map((k) => fromEnd(DEEPEST - k));
  return knots.flatMap((block) => {
    const lagrange = product(knots.map((other) => (other === block ? 1 : (kept.block - other) / (block - other))));
    const [cos, sin] = phase(frequency * (block - kept.block));
    const share = (component: number, factor: number): Extrapolation => ({
      kept: { block, component },
      outside,
      weight: weight * lagrange * factor,
    });
    const own = share(kept.component, cos);
    return r.rowGrid.complex ? [own, share(kept.component ^ 1, kept.component % 2 === 0 ? -sin : sin)] : [own];
  });
}

function extend(
  rows: readonly Row[],
  closure: readonly Extrapolation[],
  t: number,
  block: number,
  step: number,
): readonly Row[] {
  return rows.map((row, component) => {
    const gains = closure
      .filter(({ kept }) => kept.block === block && kept.component === component)
      .map(({ outside, weight }): [number, Row] => {
        const shift = triple((s) => (s === t ? step * (outside.block - block) : 0));
        return [weight, shiftRow(rows[outside.component], shift)];
      });
    return gains.length > 0 ? combineRows([[1, row], ...gains]) : row;
  });
}
