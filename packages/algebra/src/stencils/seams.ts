// The seam of a periodic direction is where its last block meets its first. Where the factor does not divide its length, the
// blocks that are left over are each interpolated like the one before, but a step further along the smoothest wave exp(i j·zero).
// So on the coarse grid that wave is periodic only up to a phase, its twist, which every transfer below must follow.
import { modulo, range } from '../arrays.js';
import { phase } from '../dense/matrix.js';
import { memo } from '../memo.js';
import { type Grid, isFar, ORIGIN, triple, type Triple } from './grid.js';
import { append, combineRows, emptyRow, type Row } from './row.js';
import { reachOf, Stencil } from './stencil.js';

/** The zero of a symbol is known no better than this. */
const SLIGHT = 1e-6;

interface Seam {
  readonly t: number;
  /** The fine blocks that the coarse ones stand for, and those that are left over. */
  readonly length: number;
  readonly left: number;
  readonly angle: number;
  readonly twist: number;
}

/** The restriction r, corrected where it crosses a seam. `angles` is the zero of the symbol. */
export function closeSeams(r: Stencil, angles: Triple): Stencil {
  const { rowGrid: coarse, columnGrid: fine, step } = r;
  const all = range(3).map((t): Seam => {
    const length = step[t] * coarse.box[t].blocks;
    const left = fine.box[t].periodic ? fine.box[t].blocks - length : 0;
    return { t, length, left, angle: usable(angles[t], fine), twist: fine.box[t].periodic ? twistOf(fine)[t] : 0 };
  });
  const seams = all.filter(({ left, twist }) => left > 0 || twist !== 0);
  if (seams.length === 0) return r;
  memo(coarse, twistOf, () => triple((t) => usable(all[t].twist + all[t].left * all[t].angle, fine)));
  const { low, high } = reachOf([r.interior]);
  const margin = (own: Triple, reach: Triple, sign: number): Triple =>
    triple((t) => (seams.includes(all[t]) ? Math.max(0, Math.ceil((sign * reach[t]) / step[t])) : own[t]));
  const margins = { head: margin(r.margins.head, low, -1), tail: margin(r.margins.tail, high, 1) };
  return new Stencil(coarse, fine, step, margins, (place) =>
    seams
      .filter(({ t }) => !isFar(place[t]))
      .reduce((rows, seam) => rows.map((row) => across(row, seam, step[seam.t] * place[seam.t])), r.rowsAt(place)),
  );
}

/** Zero unless `closeSeams` made the grid. */
function twistOf(grid: Grid): Triple {
  return memo(grid, twistOf, () => ORIGIN);
}

/** A real system can only change its sign. Its other waves come in pairs ±θ, which no one phase serves. */
function usable(angle: number, { complex }: Grid): number {
  if (Math.abs(Math.sin(angle)) > SLIGHT) return complex ? angle : 0;
  return Math.cos(angle) < 0 ? Math.PI : 0;
}

function across({ columns, values }: Row, { t, length, left, angle, twist }: Seam, origin: number): Row {
  const result = emptyRow();
  values.forEach((value, e) => {
    const column = columns.slice(4 * e, 4 * e + 4);
    const block = origin + column[t];
    const turns = Math.floor(block / length);
    const moves = range(modulo(block, length) === length - 1 ? left + 1 : 1).map((k) => turns * left + k);
    for (const move of moves) {
      const [d0, d1, d2, component] = column.with(t, column[t] + move);
      const [cos, sin] = phase(move * angle + turns * twist, 8 * (1 + Math.abs(turns)));
      if (cos !== 0) append(result, d0, d1, d2, component, value * cos);
      if (sin !== 0) append(result, d0, d1, d2, component ^ 1, value * (component % 2 === 0 ? -sin : sin));
    }
  });
  return angle === 0 && twist === 0 ? result : combineRows([[1, result]]);
}
