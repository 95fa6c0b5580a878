// A cycle in single precision, under an outer method in double.
import { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import { normOf } from '../operators/levels.js';
import type { LevelStorage, Represented } from '../operators/table.js';

/** Single precision ends at 10^±38, and entries lie far below their diagonal. */
const LARGEST_EXPONENT = 22;

/** Why single precision is out of the question, if it is. */
export function singleIsImpossible(levels: readonly Represented[]): string | undefined {
  const diagonals = levels.map((level) => level.diagonalSizes());
  if (diagonals.includes(undefined)) return 'it needs a stencil on every level';
  const extreme = diagonals.flat().some((value) => !(Math.abs(Math.log10(value!)) < LARGEST_EXPONENT));
  return extreme ? `a diagonal entry lies outside 1e-${LARGEST_EXPONENT} to 1e${LARGEST_EXPONENT}` : undefined;
}

/** Lending saves a sixth of the memory. But it moves data between the caches of the cores, which slows a system that fits them. */
const MIN_TO_LEND = 5e6;

/** The residual shrinks from one iteration to the next, so it is scaled by a power of two to stay in range. */
export function inSinglePrecision(
  level: LevelStorage,
  cycle: (r: HeapVector, z: HeapVector) => void,
  residual: HeapVector | undefined,
): (r: HeapVector, z: HeapVector) => void {
  const [input, output] = [level.vector(), level.vector()];
  const diagonals = level.represented.diagonalSizes()!;
  // At this size, r and z = M r are equally far from 1.
  const size = (Math.min(...diagonals) * Math.max(...diagonals)) ** 0.25 * Math.sqrt(level.size);
  const lends = residual !== undefined && level.operator.size >= MIN_TO_LEND;
  let last: HeapVector | undefined;
  return (r, z) => {
    if (last !== z && last?.deferred?.kind === 'multiple') level.workspace.realised(last);
    const norm = normOf(level, r);
    if (norm === 0) return level.clear(z);
    const scale = 2 ** Math.round(Math.log2(size / norm));
    // z has no use for its own memory until the cycle has ended.
    if (lends && z !== r) level.workspace.lend(z, input, residual);
    level.axpby(scale, r, 0, input);
    cycle(input, output);
    // z is read from the single-precision vector for as long as that lasts.
    (last = z).replace({ kind: 'multiple', factor: 1 / scale, of: output });
  };
}
