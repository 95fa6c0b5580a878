import { range } from '@symgrid/algebra/arrays';
import { JOB, ROW_FLAGS, ROWS } from '../machine/tables.js';
import { advance, type Code, f64, i32, loopWhile, set, wasmFunction, type WasmFunction, when } from './assembler.js';

/** Walks the compressed rows of a sparse matrix; see ROWS. */
export function rowKernel(): WasmFunction {
  return wasmFunction('rows', 4, ([job, unit, end], local) => {
    const [table, x, row, last, column, value, stop] = range(7).map(() => local('i32'));
    const sum = local('f64');
    const element = (array: Code, index: Code, bytes = 8): Code =>
      i32.add(array, i32.multiply(index, i32.constant(bytes)));
    const field = (name: keyof typeof ROWS): Code => i32.load(table, ROWS[name]);
    const own = (slot: number): Code => element(i32.load(job, JOB.vectors + 4 * slot), row);
    const flagged = (flag: number, result: Code): Code =>
      when(i32.and(field('flags'), i32.constant(flag)), set(sum, result));
    const start = (offset: number): Code => i32.load(element(field('starts'), row, 4), offset);
    return [
      [set(table, i32.load(job, JOB.pass)), set(x, i32.load(job, JOB.vectors + 4))],
      loopWhile(i32.less(unit, end), [
        [set(row, i32.load(element(field('ranges'), unit))), set(last, i32.load(element(field('ranges'), unit), 4))],
        loopWhile(i32.differ(row, last), [
          [set(column, element(field('columns'), start(0), 4)), set(stop, element(field('columns'), start(4), 4))],
          [set(value, element(field('values'), start(0))), set(sum, f64.zero)],
          loopWhile(i32.less(column, stop), [
            set(sum, f64.add(sum, f64.multiply(f64.load(value), f64.load(element(x, i32.load(column)))))),
            [advance(column, 4), advance(value, 8)],
          ]),
          flagged(ROW_FLAGS.subtract, f64.subtract(f64.load(own(2)), sum)),
          flagged(ROW_FLAGS.weigh, f64.multiply(sum, f64.load(element(field('weights'), row)))),
          flagged(ROW_FLAGS.add, f64.add(sum, f64.load(own(0)))),
          [f64.store(own(0), sum), advance(row, field('step'))],
        ]),
        advance(unit, 1),
      ]),
    ];
  });
}
