import type { Part } from '@symgrid/host/communicator';
import type { Layout } from './layout.js';

/** Between the unknowns of a domain that is cut from a grid, and arrays with all of the grid's, which are zero elsewhere. */
export class Numbering {
  private whole: Float64Array | undefined;

  /** `unknowns` has the grid's index of each. They ascend if processes share them. */
  constructor(
    private readonly layout: Layout,
    private readonly unknowns: Int32Array,
  ) {}

  get part(): Part {
    const { layout, unknowns } = this;
    if (!layout.geometry.bounds) return { first: 0, end: unknowns.length };
    const before = (index: number): number => {
      let low = 0;
      for (let high = unknowns.length; low < high;) {
        const middle = (low + high) >>> 1;
        if (unknowns[middle] < index) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return { first: before(layout.part.first), end: before(layout.part.end) };
  }

  /** This process's part of the grid. It is the same array each time. */
  get buffer(): Float64Array {
    const { first, end } = this.layout.part;
    return (this.whole ??= new Float64Array(end - first));
  }

  spread(values: Float64Array): Float64Array {
    const [{ buffer, own }, { first }] = [this, this.layout.part];
    for (let k = 0; k < own.length; k++) buffer[own[k] - first] = values[k];
    return buffer;
  }

  collect(values: Float64Array): void {
    const [{ buffer }, own, { first }] = [this, this.own, this.layout.part];
    for (let k = 0; k < own.length; k++) values[k] = buffer[own[k] - first];
    buffer.fill(0);
  }

  private get own(): Int32Array {
    const { first, end } = this.part;
    return this.unknowns.subarray(first, end);
  }
}
