import { modulo, product } from '../arrays.js';
import { InputError } from '../errors.js';
import { checkRoom } from '../memory.js';

/** One direction of a grid: a line of blocks, each of which holds a few nodes. */
export interface Axis {
  readonly blocks: number;
  /** Nodes per block: the degree for finite elements, 1 for a plain block problem. */
  readonly nodes: number;
  /** How many leading nodes the first block lacks. */
  readonly skipFirst: number;
  /** How many trailing nodes the last block lacks: 1 for the paper's T_n(f)_−. */
  readonly skipLast: number;
  readonly periodic: boolean;
  /** For finite elements: where a block's nodes lie in its element (0, 1]. Default: equally spaced. */
  readonly positions?: readonly number[];
}

/** A direction by its number of blocks, or with the fields that differ from a plain line. */
export type AxisInput = number | (Partial<Axis> & Pick<Axis, 'blocks'>);

/** A value for each of the slab, middle and row directions; see `Grid.box`. */
export type Triple = readonly [number, number, number];

/** Stands for any block that is far from both ends of its axis. It stays far when doubled or moved a little. */
export const FAR = 2 ** 29;
export const INTERIOR: Triple = [FAR, FAR, FAR];
export const ORIGIN: Triple = [0, 0, 0];
export const OUTSIDE = -1;
const MAX_BLOCKS = 2 ** 28 - 1024;
const MAX_LISTED = 2 ** 25;

const POINT: Axis = { blocks: 1, nodes: 1, skipFirst: 0, skipLast: 0, periodic: false, positions: undefined };
const BOX_DIRECTIONS = [[2], [0, 2], [0, 1, 2]];

/**
 * Where the unknowns lie. They are numbered node by node, the last direction fastest, with the components of a node
 * innermost. A block of the symbol lists its own nodes and components in the same order.
 */
export class Grid {
  readonly axes: readonly Axis[];
  /** d, the number of rows of the symbol. */
  readonly blockSize: number;
  /** The number of unknowns. */
  readonly size: number;
  /** @internal The axes padded to three. Work is shared out along the first and vectorised along the last. */
  readonly box: readonly [Axis, Axis, Axis];
  /** @internal Real numbers per block: a complex unknown is the pair (re, im). */
  readonly width: number;
  /** @internal The node along each direction of the box, for each real component of a block. */
  readonly nodeOf: readonly Triple[];

  constructor(
    axes: readonly AxisInput[],
    /** Unknowns per node. */
    readonly components: number = 1,
    readonly complex: boolean = false,
  ) {
    if (!Array.isArray(axes)) throw new InputError('a grid takes a list of directions, such as [31, 31]');
    if (!(Number.isInteger(components) && components >= 1))
      throw new InputError(`a node has a whole number of components, not ${String(components)}`);
    if (axes.length < 1 || axes.length > 3) throw new InputError(`a grid has 1 to 3 directions, not ${axes.length}`);
    this.axes = axes.map((axis) => checked({ ...POINT, ...(typeof axis === 'number' ? { blocks: axis } : axis) }));
    this.box = this.toBox(this.axes, POINT);
    this.blockSize = components * product(this.axes.map((axis) => axis.nodes));
    this.size = components * product(this.axes.map(nodeCount));
    this.width = this.blockSize * (complex ? 2 : 1);
    const perNode = components * (complex ? 2 : 1);
    const [, { nodes: middle }, { nodes: last }] = this.box;
    this.nodeOf = Array.from({ length: this.width }, (_, component) => {
      const node = Math.floor(component / perNode);
      return [Math.floor(node / (middle * last)), Math.floor(node / last) % middle, node % last];
    });
  }

  get dimension(): number {
    return this.axes.length;
  }

  /** Blocks per direction. */
  get shape(): number[] {
    return this.axes.map((axis) => axis.blocks);
  }

  /** @internal Real numbers in a vector. */
  get length(): number {
    return this.size * (this.complex ? 2 : 1);
  }

  /** @internal For a problem that stores numbers for each unknown, and plain lists along each direction. */
  checkRoom(what: string): void {
    checkRoom(what, this.length, 32);
    if (Math.max(...this.shape) > MAX_LISTED)
      throw new InputError(`${what} may have at most ${MAX_LISTED} blocks in a direction`);
  }

  /** @internal */
  toBox<T>(values: readonly T[], filler: T): [T, T, T] {
    const result: [T, T, T] = [filler, filler, filler];
    BOX_DIRECTIONS[this.axes.length - 1].forEach((direction, k) => (result[direction] = values[k]));
    return result;
  }

  /** @internal */
  fromBox<T>(values: readonly T[]): T[] {
    return BOX_DIRECTIONS[this.axes.length - 1].map((direction) => values[direction]);
  }

  /** @internal Whether this component of this block is an unknown. The indices may be outside, or FAR. */
  has(i0: number, i1: number, i2: number, component: number): boolean {
    const node = this.nodeOf[component];
    return hasNode(this.box[0], i0, node[0]) && hasNode(this.box[1], i1, node[1]) && hasNode(this.box[2], i2, node[2]);
  }

  /** @internal The position of an unknown in a user's vector. */
  indexOf(i0: number, i1: number, i2: number, component: number): number {
    const { box } = this;
    const node = this.nodeOf[component];
    const perNode = this.components * (this.complex ? 2 : 1);
    let index = nodeIndex(box[0], i0, node[0]);
    index = index * nodeCount(box[1]) + nodeIndex(box[1], i1, node[1]);
    index = index * nodeCount(box[2]) + nodeIndex(box[2], i2, node[2]);
    return index * perNode + (component % perNode);
  }
}

export function nodeCount(axis: Axis): number {
  return axis.blocks * axis.nodes - axis.skipFirst - axis.skipLast;
}

/** A triple with this value for each direction that the grid has, and 0 for those that only pad its box. */
export function inEachDirection(grid: Grid, value: number): Triple {
  return grid.toBox([value, value, value], 0);
}

/** The number of a block, with the last direction running fastest. */
export function blockNumber({ box }: Grid, block: Triple): number {
  return (block[0] * box[1].blocks + block[1]) * box[2].blocks + block[2];
}

/** A grid with the same blocks, each of which holds `count` real numbers. */
export function withComponents({ axes }: Grid, count: number): Grid {
  const plain = axes.map(({ blocks, periodic }) => ({ blocks, periodic }));
  return new Grid(plain, count);
}

export function isFar(block: number): boolean {
  return block >= FAR / 2;
}

/** The block that an index names: itself, its periodic image, FAR or OUTSIDE. */
export function locate(axis: Axis, block: number): number {
  if (block >= 0 && block < axis.blocks) return block;
  if (isFar(block)) return FAR;
  return axis.periodic ? modulo(block, axis.blocks) : OUTSIDE;
}

export function hasNode(axis: Axis, block: number, node: number): boolean {
  if (axis.periodic || block >= FAR / 2) return true;
  const position = block * axis.nodes + node;
  return position >= axis.skipFirst && position < axis.blocks * axis.nodes - axis.skipLast;
}

export function triple(value: (direction: number) => number): Triple {
  return [value(0), value(1), value(2)];
}

function nodeIndex(axis: Axis, block: number, node: number): number {
  return locate(axis, block) * axis.nodes + node - axis.skipFirst;
}

function checked(axis: Axis): Axis {
  const { blocks, nodes, skipFirst, skipLast, periodic } = axis;
  if (!Number.isInteger(blocks) || blocks < 1 || blocks > MAX_BLOCKS) {
    throw new InputError(`a grid direction needs a whole number of blocks from 1 to ${MAX_BLOCKS}, not ${blocks}`);
  }
  const skips = [skipFirst, skipLast];
  if (!Number.isInteger(nodes) || skips.some((skip) => !Number.isInteger(skip) || skip < 0 || skip >= nodes)) {
    throw new InputError(`a block of ${nodes} nodes cannot lack ${skips.join(' or ')} of them`);
  }
  if (periodic && skipFirst + skipLast > 0) throw new InputError('a periodic direction cannot lack nodes');
  if (nodeCount(axis) < 1) throw new InputError('the grid has no nodes');
  // All axes have the same fields in the same order, which keeps the code that reads them fast.
  return { blocks, nodes, skipFirst, skipLast, periodic, positions: axis.positions };
}
