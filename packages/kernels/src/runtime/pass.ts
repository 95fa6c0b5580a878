// A pass describes one sweep over a grid, in terms of blocks and components and with no addresses.
// The builders in passes/ describe and schedule; emit.ts turns the result into the kernels' tables.
import type { Triple } from '@symgrid/algebra/stencils/grid';
import { type Member, type Row } from '@symgrid/algebra/stencils/row';
import type { OperationName, StepKind } from '../machine/tables.js';
import type { Layout } from './layout.js';

/** The blocks first, first + stride, … along one direction. */
export interface Span {
  readonly first: number;
  readonly count: number;
  readonly stride: number;
}

/** scale · (row applied to the vector in `slot`) */
export interface Terms {
  readonly slot: number;
  readonly row: Row;
  readonly scale: number;
}

export interface Operand extends Member {
  readonly slot: number;
}

/** See OPERATIONS. */
export interface Operation {
  readonly name: OperationName;
  readonly value: number;
  readonly u: Operand | undefined;
  readonly v: Operand | undefined;
}

export interface Assignment extends Operand {
  readonly sum: readonly Terms[];
  /** Takes the place of the sum, where vectors are multiplied with each other. All of a step's assignments have one, or none. */
  readonly formula?: readonly Operation[];
}

/** The assignments run in order for each block. In a parallel step no block may read what another writes. */
export interface PassStep {
  readonly kind: StepKind;
  readonly span: Span;
  readonly assignments: readonly Assignment[];
  /**
   * Makes each assignment stand for this many neighbouring components, over the whole of their subrows. The span only says
   * which subrows: those of its first block. That fills the registers however short a row is.
   */
  readonly subrows?: number;
  /** Runs the step once for each. Default: once, as it stands. */
  readonly shifts?: readonly Shift[];
}

/** Moves all the operands of a step by some rows, and those of each slot by some components. */
export interface Shift {
  readonly rows: number;
  readonly components: readonly number[];
}

/** The steps run in order on each row of these slabs. The rows' stride may be negative. */
export interface Group {
  readonly slabs: Span;
  readonly rows: Span;
  readonly steps: readonly PassStep[];
}

export interface Slot {
  readonly layout: Layout;
  /** Block I of the pass is block ratio·I of this vector. Default: 1. */
  readonly ratio?: Triple;
}

export interface Pass {
  /** The first slot has ratio 1, and its split sets the period of the steps. */
  readonly slots: readonly Slot[];
  /** The slots after the last are all one row of this many components, private to each thread. */
  readonly scratch?: number;
  /** Whether that row starts as zeros, and no pass outside the family writes to it. */
  readonly ownsScratch?: boolean;
  /** Slabs, and the rows of a group, are independent unless an order is given. In each slab, the groups run in order. */
  readonly order?: 'ascending' | 'descending';
  readonly groups: readonly Group[];
  /** Passes of one family have the same slots, scratch and precision, and compile an assignment that they share once. */
  readonly family?: object;
}
