// Relaxation on a matrix that is stored entry by entry. It has the same patches and orders as on a stencil.
import { range } from '@symgrid/algebra/arrays';
import { Matrix } from '@symgrid/algebra/dense/matrix';
import { InputError } from '@symgrid/algebra/errors';
import type { SparseMatrix } from '@symgrid/algebra/sparse/sparse-matrix';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import {
  invertPatch,
  isAnchor,
  MAX_MEMBERS,
  type PatchForm,
  patchShapes,
  shareKept,
} from '@symgrid/algebra/stencils/patches';
import type { RelaxationOptions } from '@symgrid/core/interfaces';

export class SparsePatches {
  /** Patch p has the rows `members[starts[p]]` up to `members[starts[p + 1]]`. */
  private readonly starts: Int32Array;
  private readonly members: Int32Array;
  private readonly inverseStarts: Float64Array;
  private readonly inverses: Float64Array;
  private readonly defects: Float64Array;

  constructor(
    private readonly a: SparseMatrix,
    { grid, complex }: { readonly grid?: Grid; readonly complex?: boolean },
    form: PatchForm | NonNullable<RelaxationOptions['patches']>,
    coloured: boolean,
    private readonly local: RelaxationOptions,
  ) {
    const parts = complex ? 2 : 1;
    const isWindow = typeof form === 'object' ? 'width' in form : form === 'vertex';
    if (!grid && isWindow) throw new InputError('vertex relaxation needs an operator with a grid');
    // Without a grid, each block is one unknown.
    const { starts, members } =
      typeof form === 'object' && 'length' in form
        ? listedPatches(form, a.rows / parts, parts)
        : grid && (form !== 'point' || coloured)
          ? gridPatches(grid, form, coloured, local.redBlack)
          : { starts: range(a.rows / parts + 1).map((i) => parts * i), members: range(a.rows) };
    this.starts = Int32Array.from(starts);
    this.members = Int32Array.from(members);
    this.inverseStarts = new Float64Array(starts.length);
    let largest = 1;
    for (let p = 0; p + 1 < starts.length; p++) {
      const size = starts[p + 1] - starts[p];
      this.inverseStarts[p + 1] = this.inverseStarts[p] + size * size;
      largest = Math.max(largest, size);
    }
    this.inverses = new Float64Array(this.inverseStarts[starts.length - 1]);
    this.defects = new Float64Array(largest);
    const weightOf = (row: number): number =>
      local.weights?.[Math.floor((Array.isArray(form) ? row : unknownAt(grid!, row).component) / parts)] ?? 1;
    for (let p = 0; p + 1 < starts.length; p++) this.invert(p, parts, weightOf);
  }

  /** x_P += ω A_PP⁻¹ (b − A·source)_P for each patch. With source = x this is Gauss-Seidel; without one, A is left out. */
  sweep(x: Float64Array, b: Float64Array, source: Float64Array | undefined, omega: number, backward: boolean): void {
    const { starts, members, inverses, inverseStarts, defects } = this;
    const { rowStarts, columnIndices, values } = this.a;
    const count = starts.length - 1;
    for (let turn = 0; turn < count; turn++) {
      const p = backward ? count - 1 - turn : turn;
      const first = starts[p];
      const size = starts[p + 1] - first;
      for (let i = 0; i < size; i++) {
        const row = members[first + i];
        let defect = b[row];
        if (source)
          for (let k = rowStarts[row]; k < rowStarts[row + 1]; k++) defect -= values[k] * source[columnIndices[k]];
        defects[i] = omega * defect;
      }
      for (let i = 0, k = inverseStarts[p]; i < size; i++) {
        let change = 0;
        for (let j = 0; j < size; j++) change += inverses[k++] * defects[j];
        x[members[first + i]] += change;
      }
    }
  }

  private invert(p: number, parts: number, weightOf: (row: number) => number): void {
    const first = this.starts[p];
    const size = this.starts[p + 1] - first;
    const diagonal = this.a.at(this.members[first], this.members[first]);
    if (size === 1 && diagonal !== 0) {
      this.inverses[this.inverseStarts[p]] = weightOf(this.members[first]) / diagonal;
      return;
    }
    const rows = this.members.subarray(first, first + size);
    const matrix = Matrix.build(
      size,
      size,
      (i, j) => shareKept(this.local, Math.floor(i / parts), Math.floor(j / parts)) * this.a.at(rows[i], rows[j]),
    );
    const { re } = invertPatch(matrix, (i) => Math.floor(rows[i] / parts));
    this.inverses.set(
      this.local.weights ? re.map((value, k) => value * weightOf(rows[Math.floor(k / size)])) : re,
      this.inverseStarts[p],
    );
  }
}

function listedPatches(
  patches: NonNullable<RelaxationOptions['patches']>,
  size: number,
  parts: number,
): { starts: number[]; members: number[] } {
  const [starts, members, lastPatch] = [[0], [] as number[], new Int32Array(size).fill(-1)];
  patches.forEach((patch: ArrayLike<number>, p) => {
    if (!(patch?.length <= MAX_MEMBERS))
      throw new InputError(`patch ${p} must be a list of at most ${MAX_MEMBERS} unknowns`);
    for (let k = 0; k < patch.length; k++) {
      if (!(lastPatch[patch[k]] < p))
        throw new InputError(`patch ${p} names ${patch[k]}, but needs distinct unknowns from 0 to ${size - 1}`);
      lastPatch[patch[k]] = p;
      for (let part = 0; part < parts; part++) members.push(parts * patch[k] + part);
    }
    if (patch.length > 0) starts.push(members.length);
  });
  return { starts, members };
}

/** The rows of each patch, in the order of a sweep. The colours are the parities of the anchor. */
function gridPatches(
  grid: Grid,
  kind: PatchForm,
  coloured: boolean,
  redBlack = false,
): { starts: number[]; members: number[] } {
  const shapes = patchShapes(grid, kind);
  const [n0, n1, n2] = grid.box.map((axis) => axis.blocks);
  const period = coloured ? 2 : 1;
  const starts = [0];
  const members: number[] = [];
  const addPatches = (i0: number, i1: number, i2: number): void => {
    for (const shape of isAnchor(grid, kind, [i0, i1, i2]) ? shapes : []) {
      const start = members.length;
      for (const { offset, component } of shape) {
        if (!grid.has(i0 + offset[0], i1 + offset[1], i2 + offset[2], component)) continue;
        const row = grid.indexOf(i0 + offset[0], i1 + offset[1], i2 + offset[2], component);
        if (!members.includes(row, start)) members.push(row);
      }
      if (members.length > start) starts.push(members.length);
    }
  };
  for (const colour of coloured && redBlack ? [0, 3, 5, 6, 1, 2, 4, 7] : range(period ** 3)) {
    for (let i0 = colour >> 2; i0 < n0; i0 += period) {
      for (let i1 = (colour >> 1) & 1; i1 < n1; i1 += period) {
        for (let i2 = colour & 1; i2 < n2; i2 += period) addPatches(i0, i1, i2);
      }
    }
  }
  return { starts, members };
}
