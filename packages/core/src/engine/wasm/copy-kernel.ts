import { range } from '../../algebra/arrays.js';
import { advance, f64, i32, loopWhile, repeat, set, wasmFunction, type WasmFunction } from './assembler.js';
import { RUN } from './tables.js';

/** Copies doubles between the user's order and the planes of a layout, by a table of runs. */
export function copyKernel(direction: 'scatter' | 'gather'): WasmFunction {
  return wasmFunction(direction, 5, ([run, end, planes, ordered, stride], local) => {
    const [element, index, stop] = range(3).map(() => local('i32'));
    const copy = direction === 'scatter' ? f64.store(element, f64.load(index)) : f64.store(index, f64.load(element));
    return loopWhile(i32.less(run, end), [
      set(element, i32.add(planes, i32.load(run, RUN.element))),
      set(index, i32.add(ordered, i32.load(run, RUN.index))),
      set(stop, i32.add(element, i32.load(run, RUN.bytes))),
      repeat([copy, advance(element, 8), advance(index, stride)], i32.less(element, stop)),
      advance(run, RUN.size),
    ]);
  });
}
