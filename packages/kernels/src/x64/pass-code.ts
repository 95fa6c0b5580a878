// Gives code of its own to each step of a pass that is run often enough to repay it. Steps that are alike share theirs.
import { cached } from '@symgrid/algebra/arrays';
import type { Heap } from '../machine/heap.js';
import {
  BYTES,
  GROUP,
  OF_FORMULAS,
  ORDERS,
  PASS,
  type Precision,
  SLOTS,
  STEP,
  STEP_KINDS,
  type StepKind,
  STRIDES,
  writeAddress,
} from '../machine/tables.js';
import type { Assembler } from './assembler.js';
import type { CodePages } from './code-pages.js';
import { writeFormulaWalker } from './formula-walker.js';
import { writeSubrowCopy } from './subrow-copy.js';
import { StepCode } from './step-code.js';
import { isShort, type RegisterFile, scalarStrip, stripAlong, stripOfPair } from './strips.js';
import { WALKED, WALKED_BYTES } from './term-walker.js';

export class PassCode {
  /** Writing a term's code takes as long as walking it a thousand times, and a solve runs a pass ten times or more. */
  private readonly leastVisits = 64;
  /** The address of the code, by all that it depends on. */
  private readonly known = new Map<string, number>();
  private readonly visits = new Map<number, number>();

  constructor(
    private readonly a: Assembler,
    private readonly heap: Heap,
    private readonly pages: CodePages,
    private readonly file: RegisterFile,
  ) {}

  /** Fills in the fields that the tables leave to a back end. */
  compile(pass: number, precision: Precision): void {
    const { heap, leastVisits } = this;
    const bytes = BYTES[precision];
    const independent = ORDERS[this.read(pass + PASS.order)] === 'any';
    for (let group = this.read(pass + PASS.groups); group < this.read(pass + PASS.groupsEnd); group += GROUP.size) {
      const first = this.read(group + GROUP.steps);
      const end = this.read(group + GROUP.stepsEnd);
      const slabs = Math.ceil(
        (this.read(group + GROUP.end) - this.read(group + GROUP.first)) / this.read(group + GROUP.stride),
      );
      const rows = slabs * this.read(group + GROUP.rows);
      let paired = independent && rows > slabs && rows >= leastVisits;
      for (let step = first; paired && step < end; step += STEP.size)
        paired = this.isParallel(step) && isShort(this.file, this.read(step + STEP.count) * bytes);
      const pair = paired ? this.distances(pass, group, 'pair') : undefined;
      const ahead =
        rows >= leastVisits ? this.distances(pass, group, rows > slabs ? 'row' : 'slab', paired ? 2 : 1) : [];
      heap.words[(group + GROUP.paired) / 4] = Number(paired);
      for (let step = first, next = first; step < end;) {
        // A step with shifts is several records in a row, which share one list.
        while (next < end && this.read(next + STEP.list) === this.read(step + STEP.list)) next += STEP.size;
        const visits =
          ((rows * (next - step)) / STEP.size) * Math.ceil((this.read(step + STEP.count) * bytes) / WALKED_BYTES);
        const rare = visits < leastVisits && this.isParallel(step) && this.visitsInAll(step, visits) < leastVisits;
        const code = rare ? WALKED[precision] : this.codeOf(step, precision, pair, ahead);
        for (; step < next; step += STEP.size) writeAddress(heap.words, step + STEP.code, code);
      }
    }
  }

  /** With those of the groups so far that have the same step. The first assignment tells steps apart well enough. */
  private visitsInAll(step: number, visits: number): number {
    const head = this.read(this.read(step + STEP.list));
    const total = visits + (this.visits.get(head) ?? 0);
    this.visits.set(head, total);
    return total;
  }

  private codeOf(
    step: number,
    precision: Precision,
    pair: readonly number[] | undefined,
    ahead: readonly number[],
  ): number {
    const { a, heap, file } = this;
    const kind = STEP_KINDS[this.read(step + STEP.kind)];
    if (!kind) return this.walkerOf(STEP_KINDS[this.read(step + STEP.kind) - OF_FORMULAS], precision);
    const count = this.read(step + STEP.count);
    const list = this.read(step + STEP.list);
    const end = this.read(step + STEP.listEnd);
    const heads = heap.words.subarray(list / 4, end / 4);
    const key = `${kind} ${count} ${pair} ${ahead} ${heads.join()}`;
    if (this.known.has(key)) return this.known.get(key)!;
    a.restart();
    if (kind === 'interleave' || kind === 'separate') {
      writeSubrowCopy(
        a,
        heap.words,
        Array.from(heads, (head) => head >>> 0),
        count,
        precision,
        kind === 'interleave',
      );
    } else {
      const bytes = BYTES[precision];
      const strip = pair
        ? stripOfPair(file, count * bytes)
        : kind === 'parallel' && count > 1
          ? stripAlong(file, count * bytes, heads.length)
          : scalarStrip(bytes, count, kind === 'descending' ? -1 : 1);
      new StepCode(a, heap, file, precision, strip, pair ?? [], ahead).write(list, end);
    }
    const address = this.pages.add(a.written);
    this.known.set(key, address);
    return address;
  }

  private walkerOf(kind: StepKind, precision: Precision): number {
    return cached(this.known, `formulas ${kind} ${precision}`, () => {
      this.a.restart();
      writeFormulaWalker(this.a, this.file.width, precision, kind);
      return this.pages.add(this.a.written);
    });
  }

  /** For each slot, how far apart the group's rows or slabs lie. Scratch rows only differ within a pair. */
  private distances(pass: number, group: number, kind: 'pair' | 'row' | 'slab', times = 1): number[] {
    const stride = times * this.read(group + (kind === 'slab' ? GROUP.stride : GROUP.rowStride));
    const distances: number[] = [];
    for (let strides = pass + PASS.strides; distances.length < SLOTS; strides += STRIDES.size) {
      const own = kind === 'pair' ? this.read(strides + STRIDES.pair) : 0;
      distances.push(own || Math.imul(stride, this.read(strides + (kind === 'slab' ? STRIDES.slab : STRIDES.row))));
    }
    return distances;
  }

  private isParallel(step: number): boolean {
    return STEP_KINDS[this.read(step + STEP.kind)] === 'parallel';
  }

  private read(address: number): number {
    return this.heap.words[address >>> 2] >>> 0;
  }
}
