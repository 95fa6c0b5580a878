import { cached, range } from '../arrays.js';
import { BYTES, type Precision, SLOTS, STEP_KINDS, type StepKind, TERM } from '../wasm/tables.js';
import type { Heap } from './heap.js';
import type { Assignment, Pass, Span, Step } from './pass.js';

export interface EmittedPass {
  readonly table: number;
  /** The size of the scratch rows of all threads together. */
  readonly scratchBytes: number;
  /** Multiply-adds in one run. */
  readonly work: number;
}

/** Writes a pass into memory as the records of wasm/tables.ts. */
export function emit(heap: Heap, pass: Pass, precision: Precision, threads: number): EmittedPass {
  const bytes = BYTES[precision];
  const emitter = new StepEmitter(heap, pass, precision);
  let work = 0;
  const groups = pass.groups.flatMap(({ slabs, rows, steps }) => {
    const records = steps.flatMap((step) => emitter.records(step));
    if (records.length === 0) return [];
    for (const step of steps) work += slabs.count * rows.count * step.span.count * termCount(step.assignments);
    const end = slabs.first + slabs.count * slabs.stride;
    return [slabs.first, end, slabs.stride, rows.first, rows.count, rows.stride, ...stored(heap, records)];
  });

  const strides = pass.slots.flatMap(({ layout: { geometry }, ratio = [1, 1, 1] }) => [
    ratio[0] * geometry.slab * bytes,
    ratio[1] * geometry.row * bytes,
    0,
  ]);
  const { plane, split } = pass.slots[0].layout.geometry;
  const scratchBytes = pass.scratch ? pass.scratch * split * plane * bytes + 128 : 0;
  strides.push(0, 0, scratchBytes);
  while (strides.length < 3 * SLOTS) strides.push(0);
  const table = heap.store([...stored(heap, groups), pass.order === 'descending' ? 1 : 0, ...strides]);
  return { table, scratchBytes: scratchBytes * threads, work };
}

function stored(heap: Heap, words: readonly number[]): [start: number, end: number] {
  const start = heap.store(words);
  return [start, start + 4 * words.length];
}

function termCount(assignments: readonly Assignment[]): number {
  let count = 0;
  for (const { sum } of assignments) for (const { row } of sum) count += row.values.length;
  return count;
}

/** Cuts steps into runs of blocks that are neighbours in memory. Equal assignments share one table of terms. */
class StepEmitter {
  private readonly period: number;
  private readonly tables: Map<Assignment, number>[];

  constructor(
    private readonly heap: Heap,
    private readonly pass: Pass,
    private readonly precision: Precision,
  ) {
    this.period = pass.slots[0].layout.geometry.split;
    this.tables = range(this.period).map(() => new Map());
  }

  records({ kind, span, assignments }: Step): number[] {
    if (assignments.length === 0 || span.count === 0) return [];
    if (kind === 'parallel') return this.parallel(span, assignments);
    if (kind === 'ascending' || kind === 'descending') return this.serial(kind, span, assignments);
    return this.record(kind, span.count, [0], assignments);
  }

  private parallel({ first, count, stride }: Span, assignments: readonly Assignment[]): number[] {
    const phases = Math.min(count, this.period / stride);
    return range(phases).flatMap((k) =>
      this.record('parallel', Math.ceil((count - k) / phases), [first + k * stride], assignments),
    );
  }

  /** One turn of the kernel's loop does a whole period of blocks, and those left over go in a turn of their own. */
  private serial(kind: StepKind, { first, count }: Span, assignments: readonly Assignment[]): number[] {
    const { period } = this;
    const blocks = (from: number, to: number): number[] =>
      range(to - from).map((k) => (kind === 'ascending' ? from + k : to - 1 - k));
    const end = first + count;
    const wholeStart = Math.min(end, Math.ceil(first / period) * period);
    const wholeEnd = Math.max(wholeStart, end - (end % period));
    const turn = kind === 'ascending' ? wholeStart : wholeEnd - period;
    const parts = [
      this.record(kind, Math.min(1, wholeStart - first), blocks(first, wholeStart), assignments),
      this.record(kind, (wholeEnd - wholeStart) / period, blocks(turn, turn + period), assignments),
      this.record(kind, Math.min(1, end - wholeEnd), blocks(wholeEnd, end), assignments),
    ];
    return (kind === 'ascending' ? parts : parts.reverse()).flat();
  }

  /** `blocks` are those of the first turn; they lie in one period. */
  private record(
    kind: StepKind,
    count: number,
    blocks: readonly number[],
    assignments: readonly Assignment[],
  ): number[] {
    if (count === 0) return [];
    const list: number[] = [];
    for (const block of blocks) {
      const phase = block % this.period;
      for (const assignment of assignments) {
        list.push(cached(this.tables[phase], assignment, () => this.table(assignment, phase)));
      }
    }
    const position = Math.floor(blocks[0] / this.period) * BYTES[this.precision];
    return [STEP_KINDS.indexOf(kind), count, position, ...stored(this.heap, list)];
  }

  private table(assignment: Assignment, phase: number): number {
    const bytes = BYTES[this.precision];
    const size = TERM.size * (1 + termCount([assignment]));
    const head = this.heap.allocate(size);
    const { words } = this.heap;
    const reals = this.precision === 'single' ? this.heap.singles : this.heap.doubles;
    const { offset, component } = assignment;
    words[(head + TERM.slot) / 4] = 4 * assignment.slot;
    words[(head + TERM.offset) / 4] =
      bytes * this.indexOf(assignment.slot, phase, offset[0], offset[1], offset[2], component);
    words[(head + TERM.end) / 4] = head + size;
    let term = head + TERM.size;
    for (const { slot, row, scale } of assignment.sum) {
      const { columns, values } = row;
      for (let e = 0, k = 0; e < values.length; e++, k += 4, term += TERM.size) {
        words[(term + TERM.slot) / 4] = 4 * slot;
        words[(term + TERM.offset) / 4] =
          bytes * this.indexOf(slot, phase, columns[k], columns[k + 1], columns[k + 2], columns[k + 3]);
        reals[(term + TERM.value) / bytes] = scale * values[e];
      }
    }
    return head;
  }

  private indexOf(slot: number, phase: number, d0: number, d1: number, d2: number, component: number): number {
    const { slots } = this.pass;
    if (slot === slots.length) return (component * this.period + phase) * slots[0].layout.geometry.plane;
    const { layout, ratio } = slots[slot];
    return layout.indexOf(d0, d1, (ratio ? ratio[2] * phase : phase) + d2, component);
  }
}
