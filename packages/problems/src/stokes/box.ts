// The matrix [[νK + σM, Bᵀ], [B, 0]] on a closed box. A block lists the nodes of each velocity in turn, and then its pressure.
import { Grid, type StructuredOperator } from '@symgrid/sdk';
import { placeOf } from '../indices.js';
import { kronecker, operatorOf, scaled, type Terms } from '../tensor.js';
import type { Discretisation, VelocityLine } from './elements.js';
import { type Entry, lineTerms, merged, placed } from './lines.js';

/** A velocity at one of its nodes. */
export interface VelocityNode {
  readonly component: number;
  readonly position: readonly number[];
  readonly isFree: boolean;
}

export class StokesBox {
  readonly blocks: readonly number[];
  /** The nodes of one velocity in a block, and the size of a block. */
  readonly nodes: number;
  readonly size: number;
  readonly volume: number;
  /** The diagonal of the rows that fix a velocity, which is like that of the others. */
  readonly fixing: number;

  constructor(
    private readonly method: Discretisation,
    cells: readonly number[],
    readonly spacing: readonly number[],
    private readonly viscosity: number,
    private readonly mass: number,
  ) {
    this.blocks = cells.map((n) => n + method.extra);
    this.nodes = method.along.nodes ** cells.length;
    this.size = cells.length * this.nodes + 1;
    this.volume = spacing.reduce((a, b) => a * b);
    this.fixing = this.volume * spacing.reduce((total, h) => total + (2 * viscosity) / h ** 2, mass);
  }

  /** With `seesWalls`, the other rows keep their entries for the velocities on the walls. */
  operator(seesWalls = false): StructuredOperator {
    const { blocks, size, nodes, volume, spacing } = this;
    const terms = blocks.flatMap((_, k): Terms => {
      const onFree =
        (line: VelocityLine, entry: Entry, rows: boolean, columns: boolean): Entry =>
        (i, j, n) =>
          (rows && !line.isFree(i, n)) || (columns && !seesWalls && !line.isFree(j, n)) ? 0 : entry(i, j, n);
      const product = (factor: number, make: (line: VelocityLine, t: number) => [number, number, Entry]): Terms =>
        scaled(kronecker(blocks.map((n, t) => lineTerms(n, ...make(this.lineOf(k, t), t)))), factor);
      const square = (factor: number, entry: (line: VelocityLine, t: number) => Entry): Terms =>
        product(factor, (line, t) => [line.nodes, line.nodes, onFree(line, entry(line, t), true, true)]);
      const same: Entry = (i, j) => Number(i === j);
      const velocity = merged([
        ...spacing.flatMap((h, s) =>
          square((this.viscosity * volume) / h ** 2, (line, t) => (t === s ? line.stiffness : line.mass)),
        ),
        ...square(this.mass * volume, (line) => line.mass),
        ...merged([
          ...product(this.fixing, (line) => [line.nodes, line.nodes, same]),
          ...square(-this.fixing, () => same),
        ]),
      ]);
      const factor = -volume / spacing[k];
      const divergence = product(factor, (line) => [1, line.nodes, onFree(line, line.withPressure, false, true)]);
      const gradient = product(factor, (line) => [
        line.nodes,
        1,
        onFree(line, (i, j, n) => line.withPressure(j, i, n), true, false),
      ]);
      const [own, pressure] = [k * nodes, size - 1];
      return [
        ...placed(velocity, size, own, own),
        ...placed(divergence, size, pressure, own),
        ...placed(gradient, size, own, pressure),
      ];
    });
    return operatorOf(merged(terms), new Grid(blocks, size), (grid, steps) => this.coarser(grid, steps)?.operator());
  }

  /** Undefined unless the grid is that of whole groups of cells. */
  private coarser({ shape, blockSize }: Grid, steps: readonly number[]): StokesBox | undefined {
    const { method, spacing, viscosity, mass } = this;
    const cells = this.blocks.map((n, k) => (n - method.extra) / steps[k]);
    if (blockSize !== this.size || cells.some((n, k) => n < 2 || n + method.extra !== shape[k])) return undefined;
    return new StokesBox(
      method,
      cells,
      spacing.map((h, k) => h * steps[k]),
      viscosity,
      mass,
    );
  }

  /** Undefined for a pressure. */
  velocityAt(index: number): VelocityNode | undefined {
    const { blocks, size, nodes, method } = this;
    const component = Math.floor((index % size) / nodes);
    if (component === blocks.length) return undefined;
    const within = placeOf(
      (index % size) % nodes,
      blocks.map(() => method.along.nodes),
    );
    const place = placeOf(Math.floor(index / size), blocks).map((block, t) => block * method.along.nodes + within[t]);
    return {
      component,
      position: place.map((node, t) => this.lineOf(component, t).positionOf(node) * this.spacing[t]),
      isFree: place.every((node, t) => this.lineOf(component, t).isFree(node, blocks[t])),
    };
  }

  /** The unknown of a velocity at these nodes along each direction. Undefined unless it is free. */
  indexOf(component: number, place: readonly number[]): number | undefined {
    const { blocks, size, nodes, method } = this;
    if (!place.every((node, t) => this.lineOf(component, t).isFree(node, blocks[t]))) return undefined;
    const width = method.along.nodes;
    const block = place.reduce((index, node, t) => index * blocks[t] + Math.floor(node / width), 0);
    return block * size + component * nodes + place.reduce((index, node) => index * width + (node % width), 0);
  }

  private lineOf(component: number, t: number): VelocityLine {
    return component === t ? this.method.along : this.method.across;
  }
}
