// The kernels that run steps of formulas.
import { range } from '@symgrid/algebra/arrays';
import { BYTES, MASK_END, OPERATION, type OperationName, OPERATIONS, type Precision, STEP } from '../machine/tables.js';
import {
  advance,
  type Code,
  f32,
  f32x4,
  f64,
  f64x2,
  i32,
  type Local,
  repeat,
  set,
  v128,
  type ValueType,
  wasmFunction,
  type WasmFunction,
  when,
} from './assembler.js';

const { add, constant, less, load } = i32;

/** Registers for `part`, and as many for `total`. */
const STRIP = 4;

/** Numbers alone, or in the lanes of a register. */
interface Numbers extends Pick<typeof f32, 'zero' | 'load' | 'add' | 'subtract' | 'multiply' | 'divide'> {
  readonly type: ValueType;
  readonly count: number;
  readonly loadSplat: typeof f32.load;
}

export function parallelFormulas(precision: Precision): WasmFunction {
  const numbers: Numbers = { ...(precision === 'single' ? f32x4 : f64x2), ...v128, type: 'v128', count: STRIP };
  return wasmFunction(`parallel_formulas_${precision}`, 2, ([step, frame], local) => {
    const [position, end] = [local('i32'), local('i32')];
    const left = i32.subtract(end, position);
    const store = (address: Code, sum: Code, k: number): Code => {
      const mask = v128.load(i32.subtract(constant(MASK_END + 16 * k), left));
      const partly = v128.store(address, v128.blend(mask, sum, v128.load(address, 16 * k)), 16 * k);
      return when(
        less(left, constant(16 * k + 16)),
        when(less(constant(16 * k), left), partly),
        v128.store(address, sum, 16 * k),
      );
    };
    return [
      set(end, i32.multiply(load(step, STEP.count), constant(BYTES[precision]))),
      repeat([strip(numbers, step, frame, position, local, store), advance(position, 16 * STRIP)], less(position, end)),
    ];
  });
}

/** Its third parameter is the distance from one place to the next. */
export function serialFormulas(precision: Precision): WasmFunction {
  const real = precision === 'single' ? f32 : f64;
  const numbers: Numbers = { ...real, loadSplat: real.load, type: precision === 'single' ? 'f32' : 'f64', count: 1 };
  return wasmFunction(`serial_formulas_${precision}`, 3, ([step, frame, distance], local) => {
    const [position, left] = [local('i32'), local('i32')];
    const formulas = strip(numbers, step, frame, position, local, (address, sum) => real.store(address, sum));
    return [
      set(left, load(step, STEP.count)),
      repeat([formulas, advance(position, distance), advance(left, -1)], left),
    ];
  });
}

/** All the step's formulas at one position. */
function strip(
  numbers: Numbers,
  step: Local,
  frame: Local,
  position: Local,
  local: (type: ValueType) => Local,
  store: (address: Code, sum: Code, k: number) => Code,
): Code {
  const { add: plus, subtract, multiply, divide, zero, type, count } = numbers;
  const [entry, operation, code, first, second] = range(5).map(() => local('i32'));
  const value = local(type);
  const [parts, totals] = [0, 1].map(() => range(count).map(() => local(type)));
  const locate = (address: Local, field: number): Code =>
    set(address, add(add(load(add(frame, load(operation, field))), load(operation, field + 4)), position));
  const each = (body: (part: Local, total: Local, u: Code, k: number) => Code): Code =>
    parts.map((part, k) => body(part, totals[k], numbers.load(first, 16 * k), k));
  const product = (combine: typeof plus): Code => [
    locate(second, OPERATION.v),
    each((part, _, u, k) => set(part, combine(part, multiply(u, numbers.load(second, 16 * k))))),
  ];
  const withValue = (body: Parameters<typeof each>[0]): Code => [
    set(value, numbers.loadSplat(operation, OPERATION.value)),
    each(body),
  ];
  const bodies: Record<OperationName, Code> = {
    product: product(plus),
    negative: product(subtract),
    add: withValue((part, _, u) => set(part, plus(part, multiply(value, u)))),
    weigh: withValue((part, total, u) => [
      set(total, plus(total, multiply(value, multiply(part, u)))),
      set(part, zero),
    ]),
    store: each((part, total, _, k) => [set(part, plus(part, total)), store(first, part, k)]),
    scale: withValue((part, total, u) => [
      set(part, multiply(value, multiply(plus(part, total), u))),
      set(total, zero),
    ]),
    invert: withValue((part, total) => [
      [set(part, plus(part, total)), set(total, plus(part, value))],
      [set(part, divide(divide(part, total), total)), set(total, zero)],
    ]),
  };
  const dispatch = OPERATIONS.reduceRight<Code>(
    (otherwise, name, k) => when(i32.equal(code, constant(k)), bodies[name], otherwise),
    [],
  );
  return [
    set(entry, load(step, STEP.list)),
    repeat(
      [
        set(operation, load(entry)),
        each((part, total) => [set(part, zero), set(total, zero)]),
        repeat(
          [set(code, load(operation)), locate(first, OPERATION.u), dispatch, advance(operation, OPERATION.size)],
          i32.differ(code, constant(OPERATIONS.indexOf('store'))),
        ),
        advance(entry, 4),
      ],
      less(entry, load(step, STEP.listEnd)),
    ),
  ];
}
