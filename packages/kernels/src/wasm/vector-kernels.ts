import { range } from '@symgrid/algebra/arrays';
import {
  advance,
  call,
  type Code,
  f32x4,
  f64,
  f64x2,
  i32,
  loopWhile,
  repeat,
  set,
  v128,
  wasmFunction,
  type WasmFunction,
} from './assembler.js';
import { BYTES, JOB, type Precision } from '../machine/tables.js';
import { CLEAR, COMBINE, DOT, SCALE, type VectorOperation } from '../machine/vector-operations.js';

const ELEMENTS_PER_TURN = 4;

export function vectorKernelName(operation: VectorOperation, precisions: readonly Precision[]): string {
  return [operation.name, ...precisions].join('_');
}

/** Each operation for each mix of precisions. `firstIndex` is the number of functions before these in the module. */
export function vectorKernels(firstIndex: number): WasmFunction[] {
  const both: Precision[] = ['double', 'single'];
  const variants = both.flatMap((first): [VectorOperation, Precision[]][] => [
    [CLEAR, [first]],
    ...[SCALE, COMBINE, DOT].flatMap((operation) =>
      both.map((second): [VectorOperation, Precision[]] => [operation, [first, second]]),
    ),
  ]);
  return variants.flatMap(([operation, precisions], k) => [
    unitKernel(operation, precisions),
    rangeKernel(vectorKernelName(operation, precisions), firstIndex + 2 * k),
  ]);
}

/** A function per unit, called often, lets V8 switch to optimised code within the first vector. */
function rangeKernel(name: string, unitFunction: number): WasmFunction {
  return wasmFunction(name, 4, ([job, from, to]) =>
    loopWhile(i32.less(from, to), [call(unitFunction, job, from), advance(from, 1)]),
  );
}

function unitKernel(operation: VectorOperation, precisions: readonly Precision[]): WasmFunction {
  const { sources } = operation;
  return wasmFunction(`${vectorKernelName(operation, precisions)}_unit`, 2, ([job, unit], local) => {
    const left = local('i32');
    const pointers = precisions.map(() => local('i32'));
    const scalars = (sources ?? []).map(() => local('v128'));
    const sums = [local('v128'), local('v128')];
    const read = (slot: number, half: number): Code =>
      precisions[slot] === 'double'
        ? v128.load(pointers[slot], 16 * half)
        : f64x2.fromLowF32x4(v128.loadLowHalf(pointers[slot], 8 * half));
    const write = (slot: number, half: number, value: Code): Code =>
      precisions[slot] === 'double'
        ? v128.store(pointers[slot], value, 16 * half)
        : v128.storeLowHalf(pointers[slot], f32x4.fromF64x2(value), 8 * half);
    const turn = range(ELEMENTS_PER_TURN / 2).map((half) => {
      if (!sources) return set(sums[half], f64x2.add(sums[half], f64x2.multiply(read(0, half), read(1, half))));
      const terms = sources.map((slot, k) => f64x2.multiply(scalars[k], read(slot, half)));
      return write(0, half, terms.length > 0 ? terms.reduce((a, b) => f64x2.add(a, b)) : v128.zero);
    });
    const total = f64x2.add(sums[0], sums[1]);
    const partial = i32.add(i32.load(job, JOB.partials), i32.multiply(unit, i32.constant(8)));
    return [
      set(left, i32.load(job, JOB.unitLength)),
      pointers.map((pointer, slot) => {
        const skipped = i32.multiply(i32.multiply(unit, left), i32.constant(BYTES[precisions[slot]]));
        return set(pointer, i32.add(i32.load(job, JOB.vectors + 4 * slot), skipped));
      }),
      scalars.map((scalar, k) => set(scalar, f64x2.loadSplat(job, JOB.scalars + 8 * k))),
      repeat(
        [
          turn,
          pointers.map((pointer, slot) => advance(pointer, ELEMENTS_PER_TURN * BYTES[precisions[slot]])),
          advance(left, -ELEMENTS_PER_TURN),
        ],
        left,
      ),
      sources ? [] : f64.store(partial, f64.add(f64x2.lane(total, 0), f64x2.lane(total, 1))),
    ];
  });
}
