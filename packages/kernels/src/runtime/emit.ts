import { memo } from '@symgrid/algebra/memo';
import type { Heap } from '../machine/heap.js';
import { BYTES, OF_FORMULAS, ORDERS, type Precision, SLOTS, STEP_KINDS, type StepKind } from '../machine/tables.js';
import { writeFormula } from './formulas.js';
import type { Assignment, Pass, Shift, Span, PassStep } from './pass.js';
import { noteReach, type Place, placesOf, termCount, writeAssignment } from './terms.js';

export interface EmittedPass {
  readonly table: number;
  readonly slabs: number;
  readonly pass: Pass;
  /** For each slot, how far its terms reach. */
  readonly places: readonly Place[];
  /** The size of the scratch rows of all threads together. */
  readonly scratchBytes: number;
  /** This process's multiply-adds in one run; 0 if the slabs must be done in order. */
  readonly work: number;
}

const NO_SHIFT: readonly Shift[] = [{ rows: 0, components: Array.from({ length: SLOTS }, () => 0) }];

/** The slabs from `first` up to `end`. */
export interface Slabs {
  readonly first: number;
  readonly end: number;
}

/** Writes the groups of a pass that meet these slabs into memory, as the records of kernels/tables.ts. */
export function emit(heap: Heap, pass: Pass, precision: Precision, threads: number, own: Slabs): EmittedPass {
  const newEmitter = (): StepEmitter => new StepEmitter(heap, placesOf(pass, BYTES[precision]), BYTES[precision]);
  const emitter = pass.family ? memo(pass.family, emit, newEmitter) : newEmitter();
  const { places } = emitter;
  const groups: number[] = [];
  let work = 0;
  let slabCount = 0;
  for (const { slabs, rows, steps } of pass.groups) {
    const end = slabs.first + (slabs.count - 1) * slabs.stride + 1;
    const share = Math.min(end, own.end) - Math.max(slabs.first, own.first);
    if (share <= 0) {
      // All ranks must agree on the ghosts that a pass needs.
      for (const { assignments } of steps) for (const assignment of assignments) noteReach(places, assignment);
      continue;
    }
    const { records, terms } = emitter.row(steps);
    if (records.length === 0) continue;
    work += Math.ceil(share / slabs.stride) * rows.count * terms;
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

  const scratch = places[pass.slots.length];
  const scratchRow = pass.scratch ? 64 * Math.ceil((scratch.split * scratch.phase) / 64) + 128 : 0;
  const scratchBytes = scratchRow * Math.min(2, pass.slots[0].layout.grid.box[1].blocks);
  const start = heap.store(groups);
  const fields = [start, start + 4 * groups.length, ORDERS.indexOf(pass.order ?? 'any')];
  for (let slot = 0; slot < SLOTS; slot++) {
    const { ratio, slab, row } = places[slot];
    if (slot < pass.slots.length) fields.push(ratio[0] * slab, ratio[1] * row, 0, 0);
    else fields.push(0, 0, scratchBytes, scratchRow);
  }
  return {
    table: heap.store(fields),
    slabs: slabCount,
    pass,
    places,
    scratchBytes: scratchBytes * threads,
    work: pass.order ? 0 : work,
  };
}

/** Cuts steps into runs of blocks that are neighbours in memory. Equal assignments share one table of terms. */
class StepEmitter {
  private readonly period: number;
  /** By phase. */
  private readonly tables: Map<Assignment, number>[] = [];
  private records: number[] = [];
  private shifts = NO_SHIFT;

  constructor(
    private readonly heap: Heap,
    readonly places: readonly Place[],
    private readonly bytes: number,
  ) {
    this.period = places[0].split;
  }

  /** The records of one row's steps, and its number of terms. */
  row(steps: readonly PassStep[]): { records: number[]; terms: number } {
    this.records = [];
    let terms = 0;
    for (const { kind, span, assignments, subrows, shifts = NO_SHIFT } of steps) {
      if (assignments.length === 0 || span.count === 0) continue;
      const count = subrows ? (subrows * this.places[0].subrow) / this.bytes : span.count;
      for (let k = 0; k < assignments.length; k++) terms += shifts.length * count * termCount(assignments[k]);
      this.shifts = shifts;
      if (subrows) this.record(kind, count, span.first % this.period, 1, assignments);
      else if (kind === 'parallel') this.parallel(span, assignments);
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
    const fetched = assignments[0].formula && new Set<number>();
    const write = fetched ? writeFormula : writeAssignment;
    for (let b = 0, entry = list / 4; b < blocks; b++) {
      const phase = (kind === 'descending' ? first - b : first + b) % this.period;
      const tables = (this.tables[phase] ??= new Map());
      for (let k = 0; k < assignments.length; k++) {
        let table = tables.get(assignments[k]);
        if (table === undefined)
          tables.set(
            assignments[k],
            (table = write(this.heap, this.places, assignments[k], phase, this.bytes, fetched!)),
          );
        this.heap.words[entry++] = table;
      }
    }
    const position = Math.floor(first / this.period) * this.bytes;
    const { records, places, shifts } = this;
    for (let k = 0; k < shifts.length; k++) {
      const { rows, components } = shifts[k];
      records.push(STEP_KINDS.indexOf(kind) + (fetched ? OF_FORMULAS : 0), count, list, list + size, 0, 0);
      for (let slot = 0; slot < SLOTS; slot++) {
        const { origin, row, subrow } = places[slot];
        records.push(origin + position + rows * row + components[slot] * subrow);
      }
    }
  }
}
