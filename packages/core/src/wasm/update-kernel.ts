// C −= A B for dense matrices, where a direct solve spends its time. It is compiled only for one that needs it.
import { range } from '../arrays.js';
import { advance, assembleModule, f64x2, repeat, set, v128, wasmFunction, type WasmFunction } from './assembler.js';

/** A tile of TILE × TILE entries of C stays in registers. */
export const TILE = 4;

/**
 * Updates TILE columns of C, `tiles` tiles down. C is stored by columns, `stride` bytes apart. A and B are packed: TILE
 * numbers for each of the `depth` terms, one tile of A after another.
 */
export type UpdateKernel = (c: number, stride: number, a: number, b: number, tiles: number, depth: number) => void;

let compiled: WebAssembly.Module | undefined;

export function updateKernel(memory: WebAssembly.Memory): UpdateKernel {
  compiled ??= new WebAssembly.Module(assembleModule([update()]));
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports.update as UpdateKernel;
}

function update(): WasmFunction {
  return wasmFunction('update', 6, ([c, stride, a, b, tiles, depth], local) => {
    const [left, pointer] = [local('i32'), local('i32')];
    const halves = range(TILE / 2);
    const sums = range(TILE).map(() => halves.map(() => local('v128')));
    const [column, factor] = [halves.map(() => local('v128')), local('v128')];
    const term = [
      halves.map((h) => set(column[h], v128.load(a, 16 * h))),
      sums.map((sum, j) => [
        set(factor, f64x2.loadSplat(pointer, 8 * j)),
        halves.map((h) => set(sum[h], f64x2.add(sum[h], f64x2.multiply(column[h], factor)))),
      ]),
      [a, pointer].map((address) => advance(address, 8 * TILE)),
      advance(left, -1),
    ];
    const subtract = sums.map((sum) => [
      halves.map((h) => v128.store(pointer, f64x2.subtract(v128.load(pointer, 16 * h), sum[h]), 16 * h)),
      advance(pointer, stride),
    ]);
    const tile = [
      sums.flat().map((sum) => set(sum, v128.zero)),
      [set(left, depth), set(pointer, b), repeat(term, left)],
      [set(pointer, c), subtract],
    ];
    return repeat([tile, advance(c, 8 * TILE), advance(tiles, -1)], tiles);
  });
}
