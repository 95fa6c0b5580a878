import { nearest } from '../../algebra/arrays.js';
import { BYTES, ORDERS, type Precision, SLOTS, STEP_KINDS, type StepKind, TERM } from '../kernels/tables.js';
import type { Heap } from '../kernels/heap.js';
import type { Geometry } from './layout.js';
import type { Assignment, Pass, Span, Step } from './pass.js';

/** A head is written as a term whose value is then replaced by the end of its table. */
const HEAD_VALUES = [NaN];

export interface EmittedPass {
  readonly table: number;
  readonly slabs: number;
  readonly pass: Pass;
  /** For each slot, the least and the greatest slab offset that is read or written. */
  readonly reach: readonly (readonly [low: number, high: number])[];
  /** For each slot, how many slabs ahead an assignment's target lies at most. */
  readonly ahead: readonly number[];
  /** The size of the scratch rows of all threads together. */
  readonly scratchBytes: number;
  /** Multiply-adds in one run; 0 if the slabs must be done in order. */
  readonly work: number;
}

/** Writes a pass into memory as the records of kernels/tables.ts. */
export function emit(heap: Heap, pass: Pass, precision: Precision, threads: number): EmittedPass {
  const bytes = BYTES[precision];
  const emitter = new StepEmitter(heap, pass, precision);
  const groups: number[] = [];
  let [work, slabCount] = [0, 0];
  for (const { slabs, rows, steps } of pass.groups) {
    const { records, terms } = emitter.row(steps);
    if (records.length === 0) continue;
    work += slabs.count * rows.count * terms;
    const end = slabs.first + (slabs.count - 1) * slabs.stride + 1;
    slabCount = Math.max(slabCount, end);
    const start = heap.store(records);
    groups.push(
      slabs.first,
      end,
      slabs.stride,
      rows.first,
      rows.count,
      rows.stride,
      start,
      start + 4 * records.length,
      0,
    );
  }

  const strides: number[] = [];
  for (const { layout, ratio = [1, 1, 1] } of pass.slots)
    strides.push(ratio[0] * layout.geometry.slab * bytes, ratio[1] * layout.geometry.row * bytes, 0, 0);
  const { plane, split } = pass.slots[0].layout.geometry;
  const scratchRow = pass.scratch ? 64 * Math.ceil((pass.scratch * split * plane * bytes) / 64) + 128 : 0;
  const scratchBytes = scratchRow * Math.min(2, pass.slots[0].layout.grid.box[1].blocks);
  strides.push(0, 0, scratchBytes, scratchRow);
  while (strides.length < 4 * SLOTS) strides.push(0);
  const start = heap.store(groups);
  const table = heap.store(
    [start, start + 4 * groups.length, ORDERS.indexOf(pass.order ?? 'any'), 0, 0].concat(strides),
  );
  return {
    table,
    slabs: slabCount,
    pass,
    reach: emitter.reach,
    ahead: emitter.ahead,
    scratchBytes: scratchBytes * threads,
    work: pass.order ? 0 : work,
  };
}

/** Cuts steps into runs of blocks that are neighbours in memory. Equal assignments share one table of terms. */
class StepEmitter {
  private readonly period: number;
  private readonly bytes: number;
  /** By slot; the last is the scratch row. */
  private readonly geometries: Pick<Geometry, 'origin' | 'slab' | 'row' | 'phase' | 'plane' | 'split'>[];
  private readonly ratios: number[];
  /** By phase. */
  private readonly tables: Map<Assignment, number>[] = [];
  private records: number[] = [];
  /** By slot: the number of slabs in its ring, if that is shared out among ranks, and otherwise 0. */
  private readonly rings: number[];
  readonly reach: [number, number][];
  readonly ahead: number[];

  constructor(
    private readonly heap: Heap,
    pass: Pass,
    precision: Precision,
  ) {
    const { split, plane } = pass.slots[0].layout.geometry;
    this.period = split;
    this.bytes = BYTES[precision];
    const scratch = { origin: 0, slab: 0, row: 0, phase: plane * (pass.scratch ?? 0), plane, split };
    const all = [...pass.slots.map(({ layout }) => layout.geometry), scratch];
    this.geometries = all.map(({ origin, slab, row, phase, plane, split }) => ({
      origin,
      slab,
      row,
      phase,
      plane,
      split,
    }));
    this.ahead = all.map(() => 0);
    this.ratios = [...pass.slots.map(({ ratio }) => ratio?.[2] ?? 1), 1];
    this.rings = [
      ...pass.slots.map(({ layout }) =>
        layout.geometry.bounds && layout.grid.box[0].periodic ? layout.grid.box[0].blocks : 0,
      ),
      0,
    ];
    this.reach = all.map(() => [0, 0]);
  }

  /** The records of one row's steps, and its number of terms. */
  row(steps: readonly Step[]): { records: number[]; terms: number } {
    this.records = [];
    let terms = 0;
    for (const { kind, span, assignments } of steps) {
      if (assignments.length === 0 || span.count === 0) continue;
      for (let k = 0; k < assignments.length; k++) terms += span.count * termCount(assignments[k]);
      if (kind === 'parallel') this.parallel(span, assignments);
      else if (kind === 'ascending' || kind === 'descending') this.serial(kind, span, assignments);
      else this.record(kind, span.count, 0, 1, assignments);
    }
    return { records: this.records, terms };
  }

  private parallel({ first, count, stride }: Span, assignments: readonly Assignment[]): void {
    const phases = Math.min(count, this.period / stride);
    for (let k = 0; k < phases; k++)
      this.record('parallel', Math.ceil((count - k) / phases), first + k * stride, 1, assignments);
  }

  /** One turn of the kernel's loop does a whole period of blocks, and those left over go in a turn of their own. */
  private serial(kind: StepKind, { first, count }: Span, assignments: readonly Assignment[]): void {
    const { period } = this;
    const end = first + count;
    const wholeStart = Math.min(end, Math.ceil(first / period) * period);
    const wholeEnd = Math.max(wholeStart, end - (end % period));
    const parts = [
      [first, wholeStart],
      [wholeStart, wholeEnd],
      [wholeEnd, end],
    ].filter(([from, to]) => from < to);
    for (const [from, to] of kind === 'ascending' ? parts : parts.reverse()) {
      const blocks = Math.min(period, to - from);
      this.record(kind, (to - from) / blocks, kind === 'ascending' ? from : to - 1, blocks, assignments);
    }
  }

  /** The first turn does `blocks` blocks from `first` on, all in one period. */
  private record(
    kind: StepKind,
    count: number,
    first: number,
    blocks: number,
    assignments: readonly Assignment[],
  ): void {
    const size = 4 * blocks * assignments.length;
    const list = this.heap.allocate(size);
    for (let b = 0, entry = list / 4; b < blocks; b++) {
      const phase = (kind === 'descending' ? first - b : first + b) % this.period;
      const tables = (this.tables[phase] ??= new Map());
      for (let k = 0; k < assignments.length; k++) {
        let table = tables.get(assignments[k]);
        if (table === undefined) tables.set(assignments[k], (table = this.table(assignments[k], phase)));
        this.heap.words[entry++] = table;
      }
    }
    this.records.push(STEP_KINDS.indexOf(kind), count, list, list + size, 0);
    for (let slot = 0; slot < SLOTS; slot++)
      this.records.push(((this.geometries[slot]?.origin ?? 0) + Math.floor(first / this.period)) * this.bytes);
  }

  private table(assignment: Assignment, phase: number): number {
    const { slot, offset, component, sum } = assignment;
    const size = TERM.size * (1 + termCount(assignment));
    const head = this.heap.allocate(size);
    this.ahead[slot] = Math.max(this.ahead[slot], Math.abs(offset[0]));
    let term = this.terms(head, slot, phase, [offset[0], offset[1], offset[2], component], HEAD_VALUES, 0);
    this.heap.words[(head + TERM.end) / 4] = head + size;
    for (let k = 0; k < sum.length; k++)
      term = this.terms(term, sum[k].slot, phase, sum[k].row.columns, sum[k].row.values, sum[k].scale);
    return head;
  }

  /** Writes the terms from `address` on, and returns their end. The offsets are those of `Layout.indexOf`, less its origin. */
  private terms(
    address: number,
    slot: number,
    phase: number,
    columns: readonly number[],
    values: readonly number[],
    scale: number,
  ): number {
    const { bytes } = this;
    const { words } = this.heap;
    const reals = bytes === 4 ? this.heap.singles : this.heap.doubles;
    const { slab, row, phase: phaseLength, plane, split } = this.geometries[slot];
    const first = this.ratios[slot] * phase;
    const ring = this.rings[slot];
    const reach = this.reach[slot];
    for (let e = 0, k = 0; e < values.length; e++, k += 4, address += TERM.size) {
      const block = first + columns[k + 2];
      const part = block & (split - 1);
      // A column that wraps round a shared ring is found among the ghosts.
      const d0 = ring === 0 ? columns[k] : nearest(columns[k], ring);
      if (d0 < reach[0]) reach[0] = d0;
      else if (d0 > reach[1]) reach[1] = d0;
      const index =
        d0 * slab + columns[k + 1] * row + part * phaseLength + columns[k + 3] * plane + (block - part) / split;
      words[(address + TERM.slot) / 4] = 4 * slot;
      words[(address + TERM.offset) / 4] = bytes * index;
      reals[(address + TERM.value) / bytes] = scale * values[e];
    }
    return address;
  }
}

function termCount({ sum }: Assignment): number {
  let count = 0;
  for (let k = 0; k < sum.length; k++) count += sum[k].row.values.length;
  return count;
}
