import { nearest } from '@symgrid/algebra/arrays';
import { unknownAt } from '@symgrid/algebra/stencils/assemble';
import { blockNumber, type Grid, nodeCount, triple } from '@symgrid/algebra/stencils/grid';
import { newArray } from '@symgrid/algebra/memory';
import type { Member } from '@symgrid/algebra/stencils/row';

/** Where each row of a matrix lies on its grid. */
export class Places {
  readonly blocks: Int32Array;
  /** Each row's index in a grid twice as long in each direction, so that the difference of two keys determines their offset. */
  readonly keys: Int32Array;
  private readonly strides: readonly number[];

  constructor(
    private readonly grid: Grid,
    private readonly unknowns: Int32Array | undefined,
  ) {
    const { box, width, length } = grid;
    const [middle, last] = [1, 2].map((t) => (box[t].blocks > 1 ? 2 * box[t].blocks : 1));
    this.strides = [middle * last * width, last * width, width];
    const { buffer } = newArray(length);
    const [blocks, keys] = [0, 1].map((half) => new Int32Array(buffer, 4 * half * length, length));
    const lineLength = length / (nodeCount(box[0]) * nodeCount(box[1]));
    const period = width / (box[0].nodes * box[1].nodes);
    for (let start = 0; start < length; start += lineLength) {
      for (let first = start; first < start + Math.min(period, lineLength); first++) {
        const { block, component } = unknownAt(grid, first);
        count(blocks, first, start + lineLength, period, blockNumber(grid, block), 1);
        count(keys, first, start + lineLength, period, this.keyOf({ offset: block, component }), width);
      }
    }
    [this.blocks, this.keys] = [blocks, keys].map((all) => (unknowns ? picked(all, unknowns) : all));
  }

  keyOf({ offset, component }: Member): number {
    return offset[0] * this.strides[0] + offset[1] * this.strides[1] + offset[2] * this.strides[2] + component;
  }

  componentOf(row: number): number {
    return this.keys[row] % this.grid.width;
  }

  /** A column, from the block of its row. */
  memberOf(row: number, column: number): Member {
    const { grid, unknowns } = this;
    const [from, to] = [row, column].map((index) => unknownAt(grid, unknowns ? unknowns[index] : index));
    const offset = triple((t) => {
      const distance = to.block[t] - from.block[t];
      return grid.box[t].periodic ? nearest(distance, grid.box[t].blocks) : distance;
    });
    return { offset, component: to.component };
  }
}

function count(values: Int32Array, first: number, end: number, stride: number, from: number, step: number): void {
  for (let i = first, value = from; i < end; i += stride, value += step) values[i] = value;
}

function picked(values: Int32Array, indices: Int32Array): Int32Array {
  const result = new Int32Array(indices.length);
  for (let k = 0; k < indices.length; k++) result[k] = values[indices[k]];
  return result;
}
