// The workers' side of kernels/team.ts.
import { SYSTEM_PAGE } from '@symgrid/host/host';
import {
  advance,
  atomic,
  call,
  type Code,
  i32,
  loopWhile,
  repeat,
  set,
  wasmFunction,
  type WasmFunction,
  when,
} from './assembler.js';
import { CALL, JOB, TEAM } from '../machine/tables.js';

const { add, constant, less, load, multiply } = i32;
const field = (name: keyof typeof TEAM): Code => atomic.load(constant(TEAM[name]));

/** `kernels` are the indices of the functions that a job may name; `firstIndex` is where these will stand. */
export function teamKernels(kernels: readonly number[], firstIndex: number): WasmFunction[] {
  return [run(kernels), work(firstIndex), serve(firstIndex + 1)];
}

/** Makes the calls from `next` up to `end`. */
function run(kernels: readonly number[]): WasmFunction {
  return wasmFunction('run', 3, ([next, end, thread], local) => {
    const [job, from, to, kernel] = Array.from({ length: 4 }, () => local('i32'));
    return loopWhile(less(next, end), [
      [set(job, load(next, CALL.job)), set(from, load(next, CALL.from)), set(to, load(next, CALL.to))],
      set(kernel, load(job, JOB.kernel)),
      kernels.map((index) => when(i32.equal(kernel, constant(index)), call(index, job, from, to, thread))),
      advance(next, CALL.size),
    ]);
  });
}

/** Does chunks until none is left to claim. */
function work(runIndex: number): WasmFunction {
  return wasmFunction('work', 1, ([thread], local) => {
    const [chunks, tried, place, calls] = Array.from({ length: 4 }, () => local('i32'));
    const chunk = i32.remainder(add(i32.divide(multiply(thread, chunks), field('threads')), tried), chunks);
    return [
      set(chunks, field('chunks')),
      // A worker left over from a larger team has no scratch rows in this one.
      loopWhile(i32.and(less(tried, chunks), less(thread, field('threads'))), [
        set(place, multiply(chunk, constant(4))),
        // A claim that succeeds holds the program open, so only then are its fields sure to belong together.
        when(atomic.swap(add(constant(TEAM.claims), place), constant(0)), [
          set(calls, add(field('program'), place)),
          call(runIndex, load(calls), load(calls, 4), thread),
          when(
            i32.equal(atomic.add(constant(TEAM.unfinished), constant(-1)), constant(1)),
            atomic.notifyAll(constant(TEAM.unfinished)),
          ),
        ]),
        advance(tried, 1),
      ]),
    ];
  });
}

/** A worker's life: work, spin for a moment, sleep. It returns when no program has come for a long time. */
function serve(workIndex: number): WasmFunction {
  return wasmFunction('serve', 1, ([thread], local) => {
    const [seen, spins, woken, page] = Array.from({ length: 4 }, () => local('i32'));
    const quiet = i32.equal(field('epoch'), seen);
    return repeat(
      [
        set(seen, field('epoch')),
        call(workIndex, thread),
        // A first touch costs microseconds a page, as much as a solve's arithmetic on it; adding 0 is safe at any time.
        loopWhile(i32.and(quiet, less(field('untouched'), field('wanted'))), [
          set(page, atomic.add(constant(TEAM.untouched), constant(SYSTEM_PAGE))),
          set(page, atomic.add(page, constant(0))),
        ]),
        set(spins, field('spins')),
        loopWhile(i32.and(quiet, less(constant(0), spins)), advance(spins, -1)),
        set(woken, constant(1)),
        when(quiet, set(woken, atomic.wait(constant(TEAM.epoch), seen, 5e9))),
      ],
      woken,
    );
  });
}
