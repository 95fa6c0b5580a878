// Gives code of its own to each step of a pass that is run often enough to repay it. Steps that are alike share theirs.
import type { Heap } from '../kernels/heap.js';
import { BYTES, GROUP, ORDERS, PASS, type Precision, SLOTS, STEP, STEP_KINDS, STRIDES } from '../kernels/tables.js';
import type { Assembler } from './assembler.js';
import { writePlaneCopy } from './plane-copy.js';
import { StepCode } from './step-code.js';
import { isShort, type RegisterFile, scalarStrip, type Strip, stripAlong, stripOfPair } from './strips.js';
import { WALKED, WALKED_BYTES } from './term-walker.js';

/** Fills in the fields that the tables leave to a back end. A step's `code` is its place in the assembler, or in WALKED. */
export function writePass(
  a: Assembler,
  heap: Heap,
  file: RegisterFile,
  pass: number,
  precision: Precision,
  leastVisits: number,
): void {
  const bytes = BYTES[precision];
  // The tables lie in memory that this view holds, however the heap grows meanwhile.
  const { words } = heap;
  const read = (address: number): number => words[address >>> 2] >>> 0;
  const pair: number[] = [];
  const known = new Map<string, number>();

  const write = (step: number, paired: boolean): number => {
    const kind = STEP_KINDS[read(step + STEP.kind)];
    const count = read(step + STEP.count);
    const list = read(step + STEP.list);
    const end = read(step + STEP.listEnd);
    const heads = words.subarray(list / 4, end / 4);
    const key = `${kind} ${count} ${paired ? pair[0] : ''} ${heads.join()}`;
    if (known.has(key)) return known.get(key)!;
    known.set(key, a.here);
    if (kind === 'interleave' || kind === 'separate') {
      writePlaneCopy(
        a,
        words,
        Array.from(heads, (head) => head >>> 0),
        count,
        precision,
        kind === 'interleave',
      );
    } else {
      let strip: Strip;
      if (paired) strip = stripOfPair(file, count * bytes);
      else if (kind === 'parallel' && count > 1) strip = stripAlong(file, count * bytes, heads.length);
      else strip = scalarStrip(bytes, count, kind === 'descending' ? -1 : 1);
      new StepCode(a, heap, file, precision, strip, pair).write(list, end);
    }
    return known.get(key)!;
  };

  const independent = ORDERS[read(pass + PASS.order)] === 'any';
  for (let group = read(pass + PASS.groups); group < read(pass + PASS.groupsEnd); group += GROUP.size) {
    const first = read(group + GROUP.steps);
    const end = read(group + GROUP.stepsEnd);
    const slabs = Math.ceil((read(group + GROUP.end) - read(group + GROUP.first)) / read(group + GROUP.stride));
    const rows = slabs * read(group + GROUP.rows);
    let paired = independent && rows > slabs && rows >= leastVisits;
    for (let step = first; paired && step < end; step += STEP.size)
      paired = STEP_KINDS[read(step + STEP.kind)] === 'parallel' && isShort(file, read(step + STEP.count) * bytes);
    for (let slot = 0, strides = pass + PASS.strides; paired && slot < SLOTS; slot++, strides += STRIDES.size)
      pair[slot] = read(strides + STRIDES.pair) || read(strides + STRIDES.row) * read(group + GROUP.rowStride);
    words[(group + GROUP.paired) / 4] = Number(paired);
    for (let step = first; step < end; step += STEP.size) {
      const visits = rows * Math.ceil((read(step + STEP.count) * bytes) / WALKED_BYTES);
      const rare = visits < leastVisits && STEP_KINDS[read(step + STEP.kind)] === 'parallel';
      words[(step + STEP.code) / 4] = rare ? WALKED[precision] : write(step, paired);
    }
  }
}
