// Gives the terms of an assignment their addresses.
import { modulo, nearest } from '@symgrid/algebra/arrays';
import type { Triple } from '@symgrid/algebra/stencils/grid';
import type { Row } from '@symgrid/algebra/stencils/row';
import type { Heap } from '../machine/heap.js';
import { SLOTS, TERM } from '../machine/tables.js';
import type { Geometry } from './layout.js';
import type { Assignment, Pass } from './pass.js';

const SAME_BLOCK: Triple = [1, 1, 1];
const [SLOT, OFFSET, VALUE, END, WORDS] = [TERM.slot, TERM.offset, TERM.value, TERM.end, TERM.size].map(
  (bytes) => bytes / 4,
);

/** How one slot of a pass lies in memory, in bytes, and which of its slabs the terms so far have met. */
export class Place {
  readonly origin: number;
  readonly slab: number;
  readonly row: number;
  /** All the subrows of one remainder. */
  readonly phase: number;
  readonly subrow: number;
  readonly split: number;
  /** The least and the greatest slab offset that is read or written, and how far before and after its own a block writes. */
  low = 0;
  high = 0;
  behind = 0;
  ahead = 0;

  /** `period` is the number of slabs, if they are periodic and shared out among ranks, and otherwise 0. */
  constructor(
    geometry: Pick<Geometry, 'origin' | 'slab' | 'row' | 'subrow' | 'split'>,
    components: number,
    private readonly bytes: number,
    readonly ratio: Triple,
    private readonly period: number,
  ) {
    this.origin = geometry.origin * bytes;
    this.slab = geometry.slab * bytes;
    this.row = geometry.row * bytes;
    this.phase = components * geometry.subrow * bytes;
    this.subrow = geometry.subrow * bytes;
    this.split = geometry.split;
  }

  /** How far on the row lies that is two after the one at hand: the next of its colour. */
  get onward(): number {
    return 2 * (this.slab >= 2 * this.row ? this.ratio[1] * this.row : this.ratio[0] * this.slab);
  }

  noteTarget(d0: number): void {
    const distance = this.period === 0 ? d0 : nearest(d0, this.period);
    this.behind = Math.max(this.behind, -distance);
    this.ahead = Math.max(this.ahead, distance);
  }

  /** Where component 0 of a block lies: `Layout.indexOf`, less the origin. */
  offsetOf(d0: number, d1: number, d2: number, phase: number): number {
    // A column that wraps round a shared periodic direction is found among the ghosts.
    if (this.period !== 0) d0 = nearest(d0, this.period);
    if (d0 < this.low) this.low = d0;
    else if (d0 > this.high) this.high = d0;
    const block = this.ratio[2] * phase + d2;
    const part = modulo(block, this.split);
    return (d0 * this.slab + d1 * this.row + part * this.phase + ((block - part) / this.split) * this.bytes) | 0;
  }
}

/** The slots after the pass's own are all its scratch row. */
export function placesOf({ slots, scratch = 0 }: Pass, bytes: number): Place[] {
  const places = slots.map(({ layout: { geometry, grid }, ratio = SAME_BLOCK }) => {
    const period = geometry.bounds && grid.box[0].periodic ? grid.box[0].blocks : 0;
    return new Place(geometry, grid.width, bytes, ratio, period);
  });
  const { split, subrow } = slots[0].layout.geometry;
  const row = new Place({ origin: 0, slab: 0, row: 0, subrow, split }, scratch, bytes, SAME_BLOCK, 0);
  while (places.length < SLOTS) places.push(row);
  return places;
}

/** Returns the address of its head. */
export function writeAssignment(
  heap: Heap,
  places: readonly Place[],
  assignment: Assignment,
  phase: number,
  bytes: number,
): number {
  const { slot, offset, component, sum } = assignment;
  const size = TERM.size * (1 + termCount(assignment));
  const head = heap.allocate(size);
  const { words } = heap;
  const target = places[slot];
  let word = head >>> 2;
  target.noteTarget(offset[0]);
  words[word + SLOT] = 4 * slot;
  words[word + OFFSET] = target.offsetOf(offset[0], offset[1], offset[2], phase) + component * target.subrow;
  words[word + END] = head + size;
  word += WORDS;
  for (let k = 0; k < sum.length; k++) {
    const { slot: source, row, scale } = sum[k];
    writeColumns(words, word, 4 * source, places[source], row, phase);
    if (bytes === 4) writeSingles(heap.singles, word + VALUE, row.values, scale);
    else writeDoubles(heap.doubles, (word + VALUE) >>> 1, row.values, scale);
    word += WORDS * row.values.length;
  }
  return head;
}

/** What `writeAssignment` tells the places, without the writing. */
export function noteReach(places: readonly Place[], { slot, offset, sum, formula = [] }: Assignment): void {
  places[slot].noteTarget(offset[0]);
  places[slot].offsetOf(offset[0], 0, 0, 0);
  for (const { u, v } of formula)
    for (const operand of [u, v]) if (operand) places[operand.slot].offsetOf(operand.offset[0], 0, 0, 0);
  for (const { slot: source, row } of sum) {
    for (let k = 0; k < row.columns.length; k += 4)
      if (k === 0 || row.columns[k] !== row.columns[k - 4]) places[source].offsetOf(row.columns[k], 0, 0, 0);
  }
}

export function termCount({ sum, formula }: Assignment): number {
  let count = formula ? formula.length : 0;
  for (let k = 0; k < sum.length; k++) count += sum[k].row.values.length;
  return count;
}

function writeColumns(
  words: Int32Array,
  word: number,
  slot: number,
  place: Place,
  { columns }: Row,
  phase: number,
): void {
  const { subrow } = place;
  for (let k = 0, block = 0; k < columns.length; k += 4, word += WORDS) {
    if (
      k === 0 ||
      columns[k + 2] !== columns[k - 2] ||
      columns[k + 1] !== columns[k - 3] ||
      columns[k] !== columns[k - 4]
    )
      block = place.offsetOf(columns[k], columns[k + 1], columns[k + 2], phase);
    words[word + SLOT] = slot;
    words[word + OFFSET] = block + columns[k + 3] * subrow;
  }
}

// One loop for each precision, so that V8 need not compile it again when the other comes.
function writeSingles(memory: Float32Array, at: number, values: readonly number[], scale: number): void {
  for (let e = 0; e < values.length; e++, at += WORDS) memory[at] = scale * values[e];
}

function writeDoubles(memory: Float64Array, at: number, values: readonly number[], scale: number): void {
  for (let e = 0; e < values.length; e++, at += WORDS >> 1) memory[at] = scale * values[e];
}
