// The kernels that apply stencils. They keep a strip of a row in SIMD registers while they walk a table of terms.
// That is faster than unrolling each stencil into code, and one compilation serves every stencil, boundary and level.
import { range } from '@symgrid/algebra/arrays';
import {
  advance,
  call,
  type Code,
  f32,
  f32x4,
  f64,
  f64x2,
  i32,
  type Local,
  loopWhile,
  repeat,
  select,
  set,
  v128,
  wasmFunction,
  type WasmFunction,
  when,
} from './assembler.js';
import {
  BYTES,
  FRAME_BYTES,
  FRAMES,
  GROUP,
  JOB,
  MASK_END,
  ORDERS,
  PASS,
  type Precision,
  SLOTS,
  STEP,
  STRIDES,
  TERM,
} from '../machine/tables.js';
import { parallelFormulas, serialFormulas } from './formula-kernels.js';

const { add, subtract, multiply, less, constant, load } = i32;

/** V8 schedules all loads of a term first, so twice this many registers must be free. x64 has 16. */
const STRIP = 6;
const STRIPS_PER_SEGMENT = 24;

/** `firstIndex` is the number of functions that come before these in the module. */
export function stencilKernels(precision: Precision, firstIndex: number): WasmFunction[] {
  const byKind = [
    parallelStep(precision),
    serialStep(precision, 1),
    serialStep(precision, -1),
    subrowCopy(precision, 'interleave'),
    subrowCopy(precision, 'separate'),
  ];
  const [parallel, serial] = [firstIndex + byKind.length, firstIndex + byKind.length + 1];
  const runStep = (step: Local, frame: Local): Code[] => [
    ...byKind.map((_, kind) => call(firstIndex + kind, step, frame)),
    call(parallel, step, frame),
    ...[1, -1].map((direction) => call(serial, step, frame, constant(direction * BYTES[precision]))),
  ];
  return [...byKind, parallelFormulas(precision), serialFormulas(precision), pass(precision, runStep)];
}

/** Where a term's operand lies, this far into the current step. */
function operand(frame: Code, term: Code, position: Code): Code {
  return add(add(load(add(frame, load(term, TERM.slot))), load(term, TERM.offset)), position);
}

function forEachAssignment(step: Local, entry: Local, head: Local, body: Code): Code {
  return [
    set(entry, load(step, STEP.list)),
    repeat([set(head, load(entry)), body, advance(entry, 4)], less(entry, load(step, STEP.listEnd))),
  ];
}

function forEachTerm(head: Local, term: Local, end: Local, body: Code): Code {
  return [
    set(term, add(head, constant(TERM.size))),
    set(end, load(head, TERM.end)),
    loopWhile(less(term, end), [body, advance(term, TERM.size)]),
  ];
}

/**
 * target = Σ value · operand, for positions that do not depend on each other. Each assignment runs along a whole
 * segment before the next begins: long enough for the prefetcher, and short enough to stay in the cache.
 */
function parallelStep(precision: Precision): WasmFunction {
  const lanes = precision === 'single' ? f32x4 : f64x2;
  return wasmFunction(`parallel_${precision}`, 2, ([step, frame], local) => {
    const [start, stop, rowEnd, position, entry, head, term, end, address] = range(9).map(() => local('i32'));
    const value = local('v128');
    const sums = range(STRIP).map(() => local('v128'));
    const left = subtract(stop, position);
    const strip = (width: number, masked: boolean): Code => {
      const used = sums.slice(0, width);
      const mask = v128.load(subtract(constant(MASK_END + 16 * (width - 1)), left));
      const stored = (sum: Code, k: number): Code =>
        masked && k === width - 1 ? v128.blend(mask, sum, v128.load(address, 16 * k)) : sum;
      return [
        used.map((sum) => set(sum, v128.zero)),
        forEachTerm(head, term, end, [
          set(address, operand(frame, term, position)),
          set(value, lanes.loadSplat(term, TERM.value)),
          used.map((sum, k) => set(sum, lanes.add(sum, lanes.multiply(value, v128.load(address, 16 * k))))),
        ]),
        set(address, operand(frame, head, position)),
        used.map((sum, k) => v128.store(address, stored(sum, k), 16 * k)),
      ];
    };
    const lastStrip = (width: number): Code =>
      width === STRIP
        ? strip(width, true)
        : when(less(constant(16 * width), left), lastStrip(width + 1), strip(width, true));
    const segmentEnd = add(start, constant(16 * STRIP * STRIPS_PER_SEGMENT));
    return [
      set(rowEnd, multiply(load(step, STEP.count), constant(BYTES[precision]))),
      repeat(
        [
          set(stop, select(less(segmentEnd, rowEnd), segmentEnd, rowEnd)),
          forEachAssignment(step, entry, head, [
            set(position, start),
            loopWhile(less(constant(16 * STRIP), left), [strip(STRIP, false), advance(position, 16 * STRIP)]),
            lastStrip(1),
          ]),
          set(start, stop),
        ],
        less(start, rowEnd),
      ),
    ];
  });
}

/** The same assignments one position after another: the recurrence of natural-order Gauss-Seidel. */
function serialStep(precision: Precision, direction: 1 | -1): WasmFunction {
  const real = precision === 'single' ? f32 : f64;
  return wasmFunction(`${direction > 0 ? 'ascending' : 'descending'}_${precision}`, 2, ([step, frame], local) => {
    const [position, left, entry, head, term, end] = range(6).map(() => local('i32'));
    const sum = local(precision === 'single' ? 'f32' : 'f64');
    const product = real.multiply(real.load(term, TERM.value), real.load(operand(frame, term, position)));
    return [
      set(left, load(step, STEP.count)),
      repeat(
        [
          forEachAssignment(step, entry, head, [
            set(sum, real.zero),
            forEachTerm(head, term, end, set(sum, real.add(sum, product))),
            real.store(operand(frame, head, position), sum),
          ]),
          advance(position, direction * BYTES[precision]),
          advance(left, -1),
        ],
        left,
      ),
    ];
  });
}

/** Copies between m subrows, the terms, and one subrow, the head, that takes an element from each in turn. */
function subrowCopy(precision: Precision, kind: 'interleave' | 'separate'): WasmFunction {
  const [real, bytes] = [precision === 'single' ? f32 : f64, BYTES[precision]];
  const lanes = range(16 / bytes);
  return wasmFunction(`${kind}_${precision}`, 2, ([step, frame], local) => {
    const [entry, head, term, end, joint, subrow, other, stop, stride, done] = range(10).map(() => local('i32'));
    const [a, b] = [local('v128'), local('v128')];
    const zero = constant(0);
    const subrowBytes = multiply(load(step, STEP.count), constant(bytes));
    const shuffled = (lane: (k: number) => number): Code => v128.shuffle(a, b, bytes, lanes.map(lane));
    const alternate = (from: number): Code => shuffled((k) => from + (k >> 1) + (k % 2) * lanes.length);
    const pairOfVectors =
      kind === 'interleave'
        ? [
            [set(a, v128.load(add(subrow, done))), set(b, v128.load(add(other, done)))],
            [v128.store(joint, alternate(0)), v128.store(joint, alternate(lanes.length / 2), 16)],
          ]
        : [
            [set(a, v128.load(joint)), set(b, v128.load(joint, 16))],
            [subrow, other].map((target, parity) =>
              v128.store(
                add(target, done),
                shuffled((k) => 2 * k + parity),
              ),
            ),
          ];
    const element = kind === 'interleave' ? real.store(other, real.load(subrow)) : real.store(subrow, real.load(other));
    return forEachAssignment(step, entry, head, [
      set(joint, operand(frame, head, zero)),
      set(
        stride,
        multiply(
          subtract(i32.divide(subtract(load(head, TERM.end), head), constant(TERM.size)), constant(1)),
          constant(bytes),
        ),
      ),
      set(done, zero),
      when(i32.equal(stride, constant(2 * bytes)), [
        set(subrow, operand(frame, add(head, constant(TERM.size)), zero)),
        set(other, operand(frame, add(head, constant(2 * TERM.size)), zero)),
        set(stop, i32.and(subrowBytes, constant(-16))),
        loopWhile(less(done, stop), [pairOfVectors, advance(done, 16), advance(joint, 32)]),
      ]),
      forEachTerm(head, term, end, [
        set(subrow, operand(frame, term, done)),
        set(stop, operand(frame, term, subrowBytes)),
        set(other, joint),
        loopWhile(less(subrow, stop), [element, advance(subrow, bytes), advance(other, stride)]),
        advance(joint, bytes),
      ]),
    ]);
  });
}

/** Runs a pass on the slabs from `from` up to `to`. */
function pass(precision: Precision, callsByKind: (step: Local, frame: Local) => Code[]): WasmFunction {
  return wasmFunction(`pass_${precision}`, 4, ([job, from, to, thread], local) => {
    const [table, frame, done, slab, group, row, rowsLeft, step] = range(8).map(() => local('i32'));
    const rows = range(SLOTS).map(() => local('i32'));
    const findRows = rows.map((address, slot) => {
      const along = (index: Local, stride: number): Code =>
        multiply(index, load(table, PASS.strides + STRIDES.size * slot + stride));
      const start = add(load(job, JOB.vectors + 4 * slot), along(thread, STRIDES.thread));
      return set(address, add(start, add(along(slab, STRIDES.slab), along(row, STRIDES.row))));
    });
    const pointFrameAtStep = rows.map((address, slot) =>
      i32.store(frame, add(address, load(step, STEP.positions + 4 * slot)), 4 * slot),
    );
    const descending = i32.equal(load(table, PASS.order), constant(ORDERS.indexOf('descending')));
    const runStep = callsByKind(step, frame).reduceRight<Code>(
      (otherwise, run, kind) => when(i32.equal(load(step, STEP.kind), constant(kind)), run, otherwise),
      [],
    );
    const runGroup = [
      set(row, load(group, GROUP.firstRow)),
      set(rowsLeft, load(group, GROUP.rows)),
      repeat(
        [
          findRows,
          set(step, load(group, GROUP.steps)),
          repeat([pointFrameAtStep, runStep, advance(step, STEP.size)], less(step, load(group, GROUP.stepsEnd))),
          advance(row, load(group, GROUP.rowStride)),
          advance(rowsLeft, -1),
        ],
        rowsLeft,
      ),
    ];
    const first = load(group, GROUP.first);
    const inRange = less(subtract(slab, first), subtract(load(group, GROUP.end), first));
    const onStride = i32.isZero(i32.remainder(subtract(slab, first), load(group, GROUP.stride)));
    return [
      set(table, load(job, JOB.pass)),
      set(frame, add(constant(FRAMES), multiply(thread, constant(FRAME_BYTES)))),
      loopWhile(less(add(from, done), to), [
        set(slab, select(descending, subtract(subtract(to, done), constant(1)), add(from, done))),
        set(group, load(table, PASS.groups)),
        loopWhile(less(group, load(table, PASS.groupsEnd)), [
          when(inRange, when(onStride, runGroup)),
          advance(group, GROUP.size),
        ]),
        advance(done, 1),
      ]),
    ];
  });
}
