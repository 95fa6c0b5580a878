// How threads share a job. Its units are cut into chunks, and any thread may claim any chunk, starting from its own
// share. So the main thread never waits for a worker that has not started, or that the system has put aside between
// chunks; and since a unit's result does not depend on who computes it, neither does the job's.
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
import { JOB_ADDRESS, TEAM } from './tables.js';

const SYSTEM_PAGE = 4096;
const { add, constant, less, multiply } = i32;
const field = (name: keyof typeof TEAM): Code => atomic.load(constant(TEAM[name]));

/** `kernels` are the indices of the functions that a job may name; `firstIndex` is where these will stand. */
export function teamKernels(kernels: readonly number[], firstIndex: number): WasmFunction[] {
  return [work(kernels), serve(firstIndex)];
}

/** Does chunks until none is left to claim. */
function work(kernels: readonly number[]): WasmFunction {
  return wasmFunction('work', 1, ([thread], local) => {
    const [chunks, tried, chunk, from, to, kernel] = Array.from({ length: 6 }, () => local('i32'));
    const boundary = (index: Code): Code =>
      add(field('first'), i32.divide(multiply(index, field('units')), field('chunks')));
    const claim = atomic.swap(add(constant(TEAM.claims), multiply(chunk, constant(4))), constant(0));
    return [
      set(chunks, field('chunks')),
      // A worker left over from a larger team has no scratch rows in this one.
      loopWhile(i32.and(less(tried, chunks), less(thread, field('threads'))), [
        set(chunk, i32.remainder(add(i32.divide(multiply(thread, chunks), field('threads')), tried), chunks)),
        // A claim that succeeds holds the job open, so only then are its fields sure to belong together.
        when(claim, [
          set(from, boundary(chunk)),
          set(to, boundary(add(chunk, constant(1)))),
          set(kernel, field('kernel')),
          kernels.map((index) =>
            when(i32.equal(kernel, constant(index)), call(index, constant(JOB_ADDRESS), from, to, thread)),
          ),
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

/** A worker's life: work, spin for a moment, sleep. It returns when no job has come for a long time. */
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
