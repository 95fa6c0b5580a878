// What all native back ends of a process share: the processor's abilities, the workers, and the code that never changes.
import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import type { Native, Routine } from '@symgrid/host/host';
import type { BackendName, Direction } from '../machine/backend.js';
import { Assembler } from './assembler.js';
import { CodePages } from './code-pages.js';
import { FirstTouch } from './first-touch.js';
import { at, eax, ebx, ecx, edi, edx, r8, rbx } from './registers.js';
import { writeTeam } from './team-code.js';
import { writeCopy, writePassWalker } from './walkers.js';

export interface Processor {
  readonly native: Native;
  /** Fastest first. */
  readonly backends: readonly BackendName[];
  /** The words of TEAM. They are never freed, since a worker may outlive every solver. */
  readonly words: Int32Array;
  readonly firstTouch: FirstTouch;
  readonly run: Routine;
  readonly share: Routine;
  /** The rest are addresses. */
  readonly serve: number;
  readonly passWalker: number;
  readonly copies: Readonly<Record<Direction, number>>;
}

const bits = (...places: number[]): number => places.reduce((mask, place) => mask | (1 << place), 0);
/** In ecx of CPUID's leaf 1: FMA, XGETBV and AVX. */
const BASICS = bits(12, 27, 28);
/** In ebx of leaf 7, and the registers that the system must save. AVX-512 is needed with F, DQ and VL. */
const NEEDS = [
  { name: 'avx512', features: bits(5, 16, 17, 31), state: bits(1, 2, 5, 6, 7) },
  { name: 'avx2', features: bits(5), state: bits(1, 2) },
] as const;

let known: Processor | null | undefined;

/** Undefined where machine code cannot be run. */
export function processor(): Processor | undefined {
  if (known === undefined) {
    try {
      const native = host.native();
      known = native && started(native);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    known ??= null;
  }
  return known ?? undefined;
}

function started(native: Native): Processor {
  const { address: team, words } = native.shared;
  const a = new Assembler(false);
  // Both leave their answer among the team's first words, which are otherwise unused.
  const query = (instruction: 'cpuid' | 'xgetbv'): number =>
    a.routine([rbx], () => {
      a.mov(eax, edi);
      a.set(ecx, 0);
      a.plain(instruction);
      a.setAddress(r8, team);
      [eax, ebx, ecx, edx].forEach((register, k) => a.mov(at(r8, 4 * k), register));
    });
  const queries = [query('cpuid'), query('xgetbv')];
  const { run, share, serve } = writeTeam(a, team);
  const [passWalker, scatter, gather] = [writePassWalker(a), writeCopy(a, 'scatter'), writeCopy(a, 'gather')];
  const pages = new CodePages(native);
  const start = pages.add(a.written);
  pages.seal();

  const [cpuid, xgetbv] = queries.map((place) => {
    const routine = native.routine(start + place);
    return (leaf: number, register: number): number => {
      routine(leaf, 0, 0);
      return words[register];
    };
  });
  return {
    native,
    backends: usableBackends(cpuid, () => xgetbv(0, 0)),
    words,
    firstTouch: new FirstTouch(native, words),
    run: native.routine(start + run),
    share: native.routine(start + share),
    serve: start + serve,
    passWalker: start + passWalker,
    copies: { scatter: start + scatter, gather: start + gather },
  };
}

/** `cpuid` gives one of eax, ebx, ecx and edx. The saved state may only be asked for if the processor can tell it. */
export function usableBackends(
  cpuid: (leaf: number, register: number) => number,
  savedState: () => number,
): BackendName[] {
  const has = (value: number, mask: number): boolean => (value & mask) === mask;
  if (cpuid(0, 0) < 7 || !has(cpuid(1, 2), BASICS)) return [];
  const [offered, saved] = [cpuid(7, 1), savedState()];
  return NEEDS.filter(({ features, state }) => has(offered, features) && has(saved, state)).map(({ name }) => name);
}
