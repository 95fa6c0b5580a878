// The small systems that a relaxation solves: which unknowns each holds, its inverse, and its coupling to the rest.
import { cartesian, range, startsWith } from '../arrays.js';
import { definiteInverse } from '../dense/definite-inverse.js';
import { pseudoInverse } from '../dense/hermitian.js';
import { diagonalEntries, diagonalMatrix, Matrix } from '../dense/matrix.js';
import { InputError, ZeroDiagonal } from '../errors.js';
import { type Grid, inEachDirection, isFar, locate, ORIGIN, triple, type Triple } from './grid.js';
import { append, emptyRow, type Member, type Row } from './row.js';
import { ByClass, type Margins, widerMargins, withCuts } from './by-class.js';
import type { Stencil } from './stencil.js';

/**
 * `point`: one unknown. `block`: the d unknowns of a block. `vertex`: the unknowns of the 2^k blocks round a vertex,
 * which for finite elements are the nodes strictly inside those elements.
 */
export type PatchKind = 'point' | 'block' | 'vertex';

/** Overlapping patches that are `width` blocks wide in each direction, and begin at every `stride`-th block. */
export interface Window {
  readonly width: number;
  readonly stride: number;
}

/** How the patches that a plugin names are solved; see `RelaxationOptions`. */
export interface LocalSolve {
  readonly weights?: ArrayLike<number>;
  readonly diagonal?: number;
}

/** Patches that a plugin has named, and that repeat at every block. They are taken to overlap. */
export interface Shapes extends LocalSolve {
  readonly shapes: readonly (readonly { readonly offset: readonly number[]; readonly row: number }[])[];
  readonly nearSides?: number;
}

export type PatchForm = PatchKind | Window | Shapes;

const VERTEX: Window = { width: 2, stride: 1 };
/** The inverse of a patch is dense, and every entry of it is compiled. */
export const MAX_MEMBERS = 2048;
/** The colours grow with the extent of a patch. */
const MAX_OFFSET = 16;
/** For a smaller patch, elimination is done before V8 would have optimised the Cholesky routine. */
const MIN_FOR_CHOLESKY = 32;

/** What the options of a relaxation ask for. */
export function formOf({
  patch = 'point',
  width = VERTEX.width,
  stride = VERTEX.stride,
  shapes,
  nearSides,
  weights,
  diagonal,
}: { readonly patch?: PatchKind } & Partial<Window & Shapes>): PatchForm {
  if (shapes) return { shapes, nearSides, weights, diagonal };
  if (patch !== 'vertex' || (width === VERTEX.width && stride === VERTEX.stride)) return patch;
  if (!Number.isInteger(width) || !Number.isInteger(Math.log2(stride)) || stride < 1 || stride >= width)
    throw new InputError(
      `the stride of patches must be a power of two below their width, so ${stride} does not suit a width of ${width}`,
    );
  return { width, stride };
}

/** Undefined for patches of any other form. */
export function windowOf(form: PatchForm): Window | undefined {
  return form === 'vertex' ? VERTEX : typeof form === 'object' && 'width' in form ? form : undefined;
}

/** Whether this block has patches. */
export function isAnchor({ box, dimension }: Grid, form: PatchForm, block: Triple): boolean {
  const [stride, { nearSides }] = [windowOf(form)?.stride ?? 1, localSolveOf(form)];
  const isNear = (i: number, t: number): boolean =>
    (t === 2 || t < dimension - 1) && !box[t].periodic && !isFar(i) && Math.min(i, box[t].blocks - 1 - i) < nearSides!;
  return nearSides === undefined ? block.every((i) => i % stride === 0) : block.some(isNear);
}

export function localSolveOf(form: PatchForm): Partial<Shapes> {
  return typeof form === 'object' && 'shapes' in form ? form : {};
}

/** The share of the entry between two of its unknowns that a patch's matrix keeps. */
export function shareKept({ diagonal }: LocalSolve, i: number, j: number): number {
  return diagonal === undefined || i === 0 || j === 0 ? 1 : i === j ? diagonal : 0;
}

export interface Patch {
  readonly members: readonly Member[];
  /** The members' rows without what the patch's matrix has of them, relative to the anchor. */
  readonly outer: readonly Row[];
  readonly inverse: Matrix;
  /** A factor of ω for each member. */
  readonly weights?: readonly number[];
}

export interface Inverted {
  readonly entries: Float64Array;
  readonly inverse: Matrix;
}

/** The patches of one anchor, in the order in which they are visited. */
export function patchShapes(grid: Grid, kind: PatchForm): Member[][] {
  const block = range(grid.width).map((component) => ({ offset: ORIGIN, component }));
  if (kind === 'block') return [block];
  if (kind === 'point') {
    return grid.complex
      ? range(grid.blockSize).map((k) => block.slice(2 * k, 2 * k + 2))
      : block.map((member) => [member]);
  }
  if (typeof kind === 'object' && 'shapes' in kind) return namedShapes(grid, kind);
  const { width } = windowOf(kind)!;
  const count = width ** grid.dimension * grid.width;
  if (kind !== 'vertex' && count > MAX_MEMBERS)
    throw new InputError(`patches of width ${width} would have ${count} unknowns, and the limit is ${MAX_MEMBERS}`);
  const along = inEachDirection(grid, width - 1).map((last) => range(last + 1));
  const offsets = cartesian(along).map((offset) => triple((t) => offset[t]));
  const inside = ({ offset, component }: Member): boolean =>
    grid.box.every(({ nodes }, t) => offset[t] < width - 1 || nodes === 1 || grid.nodeOf[component][t] < nodes - 1);
  return [offsets.flatMap((offset) => block.map(({ component }) => ({ offset, component }))).filter(inside)];
}

function namedShapes(grid: Grid, { shapes }: Shapes): Member[][] {
  const isUnknown = (member: Shapes['shapes'][0][0]): boolean =>
    Array.isArray(member?.offset) &&
    member.offset.length === grid.dimension &&
    member.offset.every((j) => Number.isInteger(j) && Math.abs(j) <= MAX_OFFSET) &&
    range(grid.blockSize).includes(member.row);
  const isPatch = (shape: Shapes['shapes'][0]): boolean =>
    Array.isArray(shape) &&
    shape.length <= MAX_MEMBERS &&
    shape.every(isUnknown) &&
    new Set(shape.map(({ offset, row }) => [offset, row].join())).size === Math.max(1, shape.length);
  if (!Array.isArray(shapes) || shapes.length === 0 || !shapes.every(isPatch))
    throw new InputError(
      `shapes must be a list of patches, each of 1 to ${MAX_MEMBERS} distinct { offset, row }, with ${grid.dimension} offset(s) of at most ${MAX_OFFSET} and a row below ${grid.blockSize}`,
    );
  const parts = grid.width / grid.blockSize;
  return shapes.map((shape: Shapes['shapes'][0]) =>
    shape.flatMap(({ offset, row }) =>
      range(parts).map((part) => ({ offset: grid.toBox(offset, 0), component: parts * row + part })),
    ),
  );
}

/** The members that exist, once each, with offsets that wrap round moved to where they land. */
export function membersAt(grid: Grid, shape: readonly Member[], anchor: Triple, overlapping: boolean): Member[] {
  if (!overlapping) return shape.filter(({ component }) => grid.has(anchor[0], anchor[1], anchor[2], component));
  const placed = new Map<string, Member>();
  for (const { offset, component } of shape) {
    const block = triple((t) => anchor[t] + offset[t]);
    if (!grid.has(block[0], block[1], block[2], component)) continue;
    const landed = triple((t) => (isFar(anchor[t]) ? offset[t] : locate(grid.box[t], block[t]) - anchor[t]));
    placed.set(`${landed.join()},${component}`, { offset: landed, component });
  }
  return [...placed.values()];
}

/** The inverse of a patch's matrix. `rowOf` gives a member's row in the whole matrix, for the error message. */
export function invertPatch(matrix: Matrix, rowOf: (member: number) => number): Matrix {
  const n = matrix.rows;
  if (n === 1 && matrix.re[0] !== 0) return Matrix.build(1, 1, () => 1 / matrix.re[0]);
  const inverse = (n >= MIN_FOR_CHOLESKY && definiteInverse(matrix)) || matrix.inverse();
  const diagonal = diagonalEntries(matrix);
  if (inverse && diagonal.every((value, i) => Math.abs(value * inverse.re[i * n + i]) < 1e14)) return inverse;
  const zero = diagonal.indexOf(0);
  if (zero >= 0) throw new ZeroDiagonal(rowOf(zero));
  // A patch that covers a whole singular problem.
  const scale = diagonalMatrix(diagonal.map((value) => 1 / Math.sqrt(Math.abs(value))));
  return scale.times(pseudoInverse(scale.times(matrix).times(scale))).times(scale);
}

/** The patches of a stencil, for each kind of anchor. */
export class Patches {
  readonly grid: Grid;
  readonly shapes: readonly (readonly Member[])[];
  readonly overlapping: boolean;
  /** Only the blocks whose indices are multiples of this are anchors. */
  readonly stride: number;
  /** Anchors outside these margins all have the same patches. */
  readonly margins: Margins;
  /** How far the members lie before and after their anchor. */
  readonly extent: Margins;
  private readonly classes: ByClass<Patch[]>;

  constructor(
    readonly a: Stencil,
    private readonly form: PatchForm,
    /** Relaxations of one stencil may share this. */
    private readonly inverted: Inverted[] = [],
  ) {
    const grid = (this.grid = a.rowGrid);
    this.shapes = patchShapes(grid, form);
    this.overlapping = form !== 'point' && form !== 'block';
    this.stride = windowOf(form)?.stride ?? 1;
    const { head, tail } = withCuts(grid, a.wrappedMargins);
    const members = this.overlapping ? this.shapes.flat() : [];
    const farthest = (sign: number): Triple =>
      triple((t) => Math.max(0, ...members.map(({ offset }) => sign * offset[t])));
    const extent = (this.extent = { head: farthest(-1), tail: farthest(1) });
    const sides = inEachDirection(grid, localSolveOf(form).nearSides ?? 0);
    this.margins = widerMargins(
      { head: sides, tail: sides },
      { head: triple((t) => head[t] + extent.head[t]), tail: triple((t) => tail[t] + extent.tail[t]) },
    );
    this.classes = new ByClass(grid, this.margins, (_, anchor) =>
      this.shapes
        .map((shape) => membersAt(grid, shape, anchor, this.overlapping))
        .filter((members) => members.length > 0)
        .map((members) => this.solve(members, anchor)),
    );
  }

  at(anchor: Triple): Patch[] {
    if (this.overlapping && !isAnchor(this.grid, this.form, anchor)) return [];
    return this.classes.at(anchor[0], anchor[1], anchor[2]);
  }

  /** Patches whose anchors agree modulo these powers of two neither overlap nor couple. */
  colourPeriods(): Triple {
    const { a, grid } = this;
    const distance = [...a.radius];
    if (this.overlapping) {
      const members = this.shapes.flat();
      const offsetsOf = range(grid.width).map((c) =>
        members.filter(({ component }) => component === c).map(({ offset }) => offset),
      );
      const [first, last] = [Math.min, Math.max].map((pick) =>
        offsetsOf.map((offsets) => triple((t) => pick(...offsets.map((offset) => offset[t])))),
      );
      for (let t = 0; t < 3; t++) distance[t] = Math.max(distance[t], this.extent.head[t] + this.extent.tail[t]);
      for (const rows of a.classes.all()) {
        rows.forEach(({ columns }, component) => {
          for (let k = 0; k < columns.length; k += 4) {
            for (let t = 0; t < 3; t++) {
              const ahead = last[component][t] + columns[k + t] - first[columns[k + 3]][t];
              const behind = last[columns[k + 3]][t] - columns[k + t] - first[component][t];
              distance[t] = Math.max(distance[t], ahead, behind);
            }
          }
        });
      }
    }
    return triple((t) => 2 ** Math.ceil(Math.log2(distance[t] + 1)));
  }

  private solve(members: readonly Member[], anchor: Triple): Patch {
    const [{ a, grid }, local] = [this, localSolveOf(this.form)];
    const [n, pair] = [members.length, Number(grid.complex)];
    const blockOf = ({ offset }: Member): Triple => triple((t) => anchor[t] + offset[t]);
    const numberOf = numbering(members);
    const matrix = new Matrix(n, n);
    const outer = members.map((member, i) => {
      const { columns, values } = a.wrappedRowsAt(blockOf(member))[member.component];
      const row = emptyRow();
      for (let e = 0, k = 0; e < values.length; e++, k += 4) {
        const d0 = member.offset[0] + columns[k];
        const d1 = member.offset[1] + columns[k + 1];
        const d2 = member.offset[2] + columns[k + 2];
        const apart = !this.overlapping && (d0 | d1 | d2) !== 0;
        const j = apart ? -1 : numberOf(d0, d1, d2, columns[k + 3]);
        const share = j < 0 ? 0 : shareKept(local, i >> pair, j >> pair);
        if (share !== 0) matrix.re[i * n + j] += share * values[e];
        if (share !== 1) append(row, d0, d1, d2, columns[k + 3], (1 - share) * values[e]);
      }
      return row;
    });
    const rowOf = (i: number): number => {
      const [i0, i1, i2] = blockOf(members[i]);
      return Math.floor(grid.indexOf(i0, i1, i2, members[i].component) / (grid.complex ? 2 : 1));
    };
    // The margins are a bound, and most of their classes have the patch of a class further in.
    const twin = this.inverted.find(({ entries }) => entries.length === n * n && startsWith(entries, matrix.re));
    if (!twin) this.inverted.push({ entries: matrix.re, inverse: invertPatch(matrix, rowOf) });
    const weights = local.weights && members.map(({ component }) => local.weights![component >> pair]);
    return { members, outer, inverse: (twin ?? this.inverted.at(-1)!).inverse, weights };
  }
}

/** A function that gives the place of an unknown among the members, or −1. */
function numbering(members: readonly Member[]): (d0: number, d1: number, d2: number, component: number) => number {
  const [first, second, third] = range(3).map((t) => [...new Set(members.map(({ offset }) => offset[t]))]);
  const placeOf = (d0: number, d1: number, d2: number, component: number): number => {
    const i0 = first.indexOf(d0);
    const i1 = second.indexOf(d1);
    const i2 = third.indexOf(d2);
    return (i0 | i1 | i2) < 0 ? -1 : ((component * first.length + i0) * second.length + i1) * third.length + i2;
  };
  const numbers: number[] = [];
  members.forEach(({ offset, component }, i) => (numbers[placeOf(...offset, component)] = i));
  return (d0, d1, d2, component) => {
    const place = placeOf(d0, d1, d2, component);
    return place < 0 ? -1 : (numbers[place] ?? -1);
  };
}
