// The workers' side of kernels/team.ts, for Linux. A worker is a plain thread, which starts in a hundredth of the time
// that one of Node's takes. It keeps no heap alive, so it uses one only while it holds a chunk or `TEAM.touching`.
import { SYSTEM_PAGE } from '@symgrid/host/host';
import { CALL, JOB, TEAM } from '../machine/tables.js';
import type { Assembler } from './assembler.js';
import * as registers from './registers.js';

const { at, HEAP, inHeap } = registers;
const { eax, ebp, ebx, ecx, edi, edx, esi, r12d, r13d } = registers;
const { r10, r12, r13, r14, rbp, rbx, rcx, rdi, rsi, rsp } = registers;

const FUTEX = { call: 202, wait: 128, wake: 129, timedOut: -110 };
const IDLE_SECONDS = 5;
/** About 100 µs. Then the main thread sleeps, so that a worker that was put aside in a chunk can have its core. */
const MAIN_SPINS = 4000;

/** Where each routine starts. All can be called as C functions. */
export interface TeamCode {
  /** (heap, calls, end) makes the calls on this thread. */
  readonly run: number;
  /** () wakes the workers, works with them, and waits until all chunks are done. */
  readonly share: number;
  /** (thread) is a worker's life. */
  readonly serve: number;
}

/** `team` is the address of the team's words. */
export function writeTeam(a: Assembler, team: number): TeamCode {
  const [thread, words] = [r12d, r14];
  const field = (name: keyof typeof TEAM): registers.Memory => at(words, TEAM[name]);
  const futex = (name: keyof typeof TEAM, operation: number): void => {
    a.setAddress(rdi, team + TEAM[name]);
    a.set(esi, operation);
    a.set(eax, FUTEX.call);
    a.plain('syscall');
  };
  const wake = (name: keyof typeof TEAM, count: keyof typeof TEAM): void => {
    a.constant('cmp', field(count), 0);
    a.unless('equal', () => {
      a.set(edx, 2 ** 31 - 1);
      futex(name, FUTEX.wake);
    });
  };
  const atomicAdd = (name: keyof typeof TEAM, change: number): void => {
    a.plain('lock');
    a.constant('add', field(name), change);
  };

  // The calls from esi up to edx.
  const calls = a.routine([rbx, rbp], () => {
    a.mov(ebx, esi);
    a.mov(ebp, edx);
    a.whileBelow(ebx, ebp, () => {
      a.mov(edi, inHeap(ebx, CALL.job));
      a.binary('add', rdi, HEAP);
      a.mov(esi, inHeap(ebx, CALL.from));
      a.mov(edx, inHeap(ebx, CALL.to));
      a.mov(ecx, thread);
      a.call(at(rdi, JOB.kernel));
      a.constant('add', ebx, CALL.size);
    });
    a.plain('vzeroupper');
  });

  // Does chunks until none is left to claim.
  const work = a.routine([rbx, rbp], () => {
    const [tried, chunks] = [ebx, ebp];
    a.mov(chunks, field('chunks'));
    a.set(tried, 0);
    a.whileBelow(tried, chunks, () => {
      const divide = (divisor: registers.Operand): void => {
        a.set(edx, 0);
        a.div(divisor);
      };
      a.mov(eax, thread);
      a.imul(eax, chunks);
      divide(field('threads'));
      a.binary('add', eax, tried);
      divide(chunks);
      a.mov(ecx, edx);
      a.shl(ecx, 2);
      const claim = at(words, TEAM.claims, rcx);
      // A worker left over from a larger team has no scratch rows in this one.
      a.mov(eax, claim);
      a.binary('cmp', eax, thread);
      a.unless('notAbove', () => {
        a.set(edx, 0);
        a.plain('lock');
        a.cmpxchg(claim, edx);
        // A claim that succeeds holds the program open, so only then are its fields sure to belong together.
        a.unless('unequal', () => {
          a.mov(HEAP, field('heap'));
          a.binary('add', ecx, field('program'));
          a.mov(esi, inHeap(ecx));
          a.mov(edx, inHeap(ecx, 4));
          a.callBack(calls);
          atomicAdd('unfinished', -1);
          a.unless('unequal', () => wake('unfinished', 'waiting'));
        });
      });
      a.constant('add', tried, 1);
    });
  });

  const run = a.routine([r12, HEAP], () => {
    a.mov(HEAP, rdi);
    a.set(thread, 0);
    a.callBack(calls);
  });

  const share = a.routine([rbx, r12, r14, HEAP], () => {
    a.setAddress(words, team);
    wake('epoch', 'sleepers');
    a.set(thread, 0);
    a.callBack(work);
    a.set(ebx, MAIN_SPINS);
    const top = a.here;
    a.mov(edx, field('unfinished'));
    a.constant('cmp', edx, 0);
    a.unless('equal', () => {
      a.plain('pause');
      a.constant('sub', ebx, 1);
      a.jumpBack(top, 'greater');
      a.set(r10, 0);
      atomicAdd('waiting', 1);
      futex('unfinished', FUTEX.wait);
      atomicAdd('waiting', -1);
      a.jumpBack(top);
    });
  });

  const serve = a.routine([rbx, r12, r13, r14, HEAP], () => {
    const seen = r13d;
    a.setAddress(words, team);
    a.mov(thread, edi);
    a.constant('sub', rsp, 16);
    const top = a.here;
    a.mov(seen, field('epoch'));
    a.binary('cmp', thread, field('threads'));
    a.unless('notBelow', () => {
      a.callBack(work);
      a.mov(ebx, field('spins'));
      const idle = a.here;
      a.binary('cmp', seen, field('epoch'));
      a.jumpBack(top, 'unequal');
      // A first touch costs as much as a solve's arithmetic on a page; adding 0 is safe at any time.
      const ifWanted = (body: () => void): void => {
        a.binary('cmp', edi, field('wanted'));
        a.unless('notBelow', body);
      };
      a.mov(edi, field('untouched'));
      ifWanted(() => {
        atomicAdd('touching', 1);
        a.set(edi, SYSTEM_PAGE);
        a.plain('lock');
        a.xadd(field('untouched'), edi);
        ifWanted(() => {
          a.binary('add', rdi, field('touched'));
          a.plain('lock');
          a.constant('add', at(rdi), 0);
        });
        atomicAdd('touching', -1);
        a.jumpBack(idle);
      });
      a.plain('pause');
      a.constant('sub', ebx, 1);
      a.jumpBack(idle, 'greater');

      a.set(rsi, IDLE_SECONDS);
      a.mov(at(rsp), rsi);
      a.set(rsi, 0);
      a.mov(at(rsp, 8), rsi);
      a.mov(r10, rsp);
      a.mov(edx, seen);
      atomicAdd('sleepers', 1);
      futex('epoch', FUTEX.wait);
      atomicAdd('sleepers', -1);
      a.constant('cmp', eax, FUTEX.timedOut);
      a.jumpBack(top, 'unequal');
    });
    a.shl(thread, 2);
    a.set(at(words, TEAM.alive, r12), 0);
    a.constant('add', rsp, 16);
  });
  return { run, share, serve };
}
