import { range } from '@symgrid/algebra/arrays';
import type { Direction } from '../machine/backend.js';
import { COPY, JOB, RUN } from '../machine/tables.js';
import { advance, f64, i32, loopWhile, repeat, set, wasmFunction, type WasmFunction } from './assembler.js';

/** Copies doubles between the subrows of one slab and a buffer that holds it in the user's order. */
export function copyKernel(direction: Direction): WasmFunction {
  return wasmFunction(direction, 4, ([job], local) => {
    const [table, subrows, stride, run, element, index, stop] = range(7).map(() => local('i32'));
    const copy = direction === 'scatter' ? f64.store(element, f64.load(index)) : f64.store(index, f64.load(element));
    return [
      set(table, i32.load(job, JOB.pass)),
      set(subrows, i32.load(job, JOB.vectors)),
      set(stride, i32.load(table, COPY.stride)),
      set(run, i32.add(table, i32.constant(COPY.runs))),
      loopWhile(i32.less(run, i32.load(table, COPY.runsEnd)), [
        set(element, i32.add(subrows, i32.load(run, RUN.element))),
        set(index, i32.add(i32.load(job, JOB.vectors + 4), i32.load(run, RUN.index))),
        set(stop, i32.add(element, i32.load(run, RUN.bytes))),
        repeat([copy, advance(element, 8), advance(index, stride)], i32.less(element, stop)),
        advance(run, RUN.size),
      ]),
    ];
  });
}
