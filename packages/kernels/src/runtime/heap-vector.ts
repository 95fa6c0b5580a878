import { InputError } from '@symgrid/algebra/errors';
import { BYTES, type Precision } from '../machine/tables.js';
import type { Layout } from './layout.js';
import type { Numbering } from './numbering.js';
import type { Use } from './queue.js';

/**
 * What a vector holds, where its memory does not say so yet. Many operations can do without that memory, and pages
 * that are never touched cost nothing.
 */
export type Deferred =
  | { readonly kind: 'zero' }
  | { readonly kind: 'multiple'; readonly factor: number; readonly of: HeapVector }
  | { readonly kind: 'array'; readonly values: Float64Array };

export const ZERO: Deferred = { kind: 'zero' };

export function checkVectors(x: unknown, y: unknown): void {
  if (!(x instanceof HeapVector && y instanceof HeapVector))
    throw new InputError('a level needs vectors from level.vector(), not arrays');
}

/** A vector in the kernels' layout. It gets its memory on first use. */
export class HeapVector implements Use {
  declare readonly isVector: true;
  address = 0;
  deferred: Deferred | undefined;
  /** Counts the changes, so that what is known of an earlier state can be recognised as stale. */
  version = 0;
  /** xᴴx, if it has been computed since the last change. */
  square: number | undefined;
  /** How many ghost slabs on each side hold the neighbouring ranks' present values. */
  freshGhosts = 0;
  /** The array that it has just been written from. */
  copyOf: Float64Array | undefined;
  /** Whether other vectors have used its memory, so that its ghost cells are no longer zero. */
  staleGhostCells = false;
  /** How the user's arrays name its entries, if they lack some of the grid's. */
  numbering: Numbering | undefined = undefined;
  sequence = 0;
  written = 0;
  touched = 0;

  constructor(
    /** The workspace whose memory it is in. */
    readonly owner: object,
    readonly layout: Layout,
    readonly precision: Precision,
  ) {}

  get bytes(): number {
    return this.layout.geometry.length * BYTES[this.precision];
  }

  /** Kernels count slabs from the grid's first, so this is where that would lie if this process held it. */
  get start(): number {
    const { firstSlab, slab } = this.layout.geometry;
    return this.address - firstSlab * slab * BYTES[this.precision];
  }

  get isZero(): boolean {
    return this.deferred === ZERO;
  }

  /** Forgets the contents: all of them are about to be written, or `deferred` stands for them. */
  replace(deferred?: Deferred): void {
    this.deferred = deferred;
    this.square = undefined;
    this.copyOf = undefined;
    this.freshGhosts = 0;
    this.version++;
  }
}

/** For y = A x. */
export function checkApart(x: HeapVector, y: HeapVector): void {
  checkVectors(x, y);
  if (x === y) throw new InputError('a product cannot overwrite its own input');
}
