// C −= A B for dense matrices, where a direct solve spends its time.
import { range } from '@symgrid/algebra/arrays';
import { advance, f64x2, i32, loopWhile, repeat, set, v128, wasmFunction, type WasmFunction } from './assembler.js';

/** A tile of TILE × TILE entries of C stays in registers. */
export const TILE = 4;

/**
 * The words of the job. A unit is a column of tiles of C, whose own columns lie `stride` bytes apart. A and B are packed:
 * TILE numbers for each of the `depth` terms, tile after tile. The first four fields are those of unit 0, and each is
 * followed by its change from one unit to the next.
 */
export const UPDATE = { c: 0, a: 2, b: 4, tiles: 6, stride: 8, depth: 9 } as const;

export function updateKernel(): WasmFunction {
  return wasmFunction('update', 4, ([job, unit, end], local) => {
    const fields = (['c', 'a', 'b', 'tiles'] as const).map((name) => ({ at: 4 * UPDATE[name], value: local('i32') }));
    const [c, a, b, tiles] = fields.map(({ value }) => value);
    const [stride, depth] = [i32.load(job, 4 * UPDATE.stride), i32.load(job, 4 * UPDATE.depth)];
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
    return loopWhile(i32.less(unit, end), [
      fields.map(({ at, value }) => set(value, i32.add(i32.load(job, at), i32.multiply(unit, i32.load(job, at + 4))))),
      repeat([tile, advance(c, 8 * TILE), advance(tiles, -1)], tiles),
      advance(unit, 1),
    ]);
  });
}
