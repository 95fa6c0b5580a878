import type { Arithmetic, Machine, Word } from '../machine/machine.js';
import {
  advance,
  type Code,
  f64,
  f64x2,
  i32,
  type Local,
  loopWhile,
  set,
  v128,
  type ValueType,
  wasmFunction,
  type WasmFunction,
  when,
} from './assembler.js';

/** A kernel that was written for any back end. */
export function portableKernel(name: string, write: (m: Machine, parameters: readonly Word[]) => void): WasmFunction {
  return wasmFunction(name, 4, (parameters, local) => {
    const locals: Local[] = [...parameters];
    let code: Code[] = [];
    const nested = (body: () => void): Code => {
      const outer = code;
      const inner: Code[] = (code = []);
      body();
      code = outer;
      return inner;
    };
    const named = (type: ValueType, value: Code): number => {
      const index = locals.push(local(type)) - 1;
      code.push(set(locals[index], value));
      return index;
    };
    const binary = (operation: (a: Code, b: Code) => Code) => (a: number, b: number) =>
      named('v128', operation(locals[a], locals[b]));
    const arithmetic: Arithmetic = {
      zero: () => named('v128', v128.zero),
      load: (address, offset) => named('v128', v128.load(locals[address], offset)),
      splat: (address, offset) => named('v128', f64x2.loadSplat(locals[address], offset)),
      store: (address, offset, value) => code.push(v128.store(locals[address], locals[value], offset)),
      add: binary(f64x2.add),
      subtract: binary(f64x2.subtract),
      multiply: binary(f64x2.multiply),
      pick: (a, b, odd) => named('v128', v128.shuffle(locals[a], locals[b], 8, odd ? [1, 3] : [0, 2])),
      multiplyAdd: (c, sign, a, b) =>
        named('v128', (sign > 0 ? f64x2.add : f64x2.subtract)(locals[c], f64x2.multiply(locals[a], locals[b]))),
    };
    const machine: Machine = {
      width: 16,
      cramped: false,
      word: (value) => named('i32', locals[value]),
      field: (record, offset) => named('i32', i32.load(locals[record], offset)),
      add: (target, amount) => code.push(advance(locals[target], locals[amount])),
      advance: (target, constant) => code.push(advance(locals[target], constant)),
      multiply: (target, factor) => code.push(set(locals[target], i32.multiply(locals[target], locals[factor]))),
      whileBelow: (counter, end, body) => code.push(loopWhile(i32.less(locals[counter], locals[end]), nested(body))),
      ifEqual: (word, constant, body) => code.push(when(i32.equal(locals[word], i32.constant(constant)), nested(body))),
      apart: (_used, body) => body(),
      copy: (to, from, record, offset) =>
        code.push(f64.store(locals[to], f64.multiply(f64.load(locals[from]), f64.load(locals[record], offset)))),
      straight: (body) => body(arithmetic),
    };
    write(machine, [0, 1, 2, 3]);
    return code;
  });
}
