// The kernels for vector updates and inner products.
import { BYTES, JOB, type Precision } from '../machine/tables.js';
import { UNIT_MULTIPLE, type VectorOperation } from '../machine/vector-operations.js';
import type { Assembler } from './assembler.js';
import { extractHalf, PACKED, SCALAR, VBROADCAST, VCVTPD2PS, VCVTPS2PD, VUNPCKH, VXORPS } from './instructions.js';
import { at, eax, ecx, edx, esi, HEAP, r8, r9, rax, rdi, WIDE } from './registers.js';

const { load, store, add, multiply, multiplyAdd } = PACKED.double;
/** An inner product keeps this many sums, in the first registers, so that no addition waits for the one before. */
const SUMS = 4;
const [SCALARS, VALUE, OTHER] = [4, 6, 7];

/** `width` is that of a register, in bytes. */
export function writeVectorKernel(
  a: Assembler,
  width: number,
  { sources }: VectorOperation,
  precisions: readonly Precision[],
): void {
  const [job, unit, end, pointers] = [rdi, esi, edx, [r8, r9]];
  const perTurn = (8 * UNIT_MULTIPLE) / width;
  const read = (register: number, slot: number, k: number): void => {
    const double = precisions[slot] === 'double';
    a.vectorAt(double ? load : VCVTPS2PD, width, register, 0, pointers[slot], double ? k * width : (k * width) / 2);
  };
  const update = (k: number): void => {
    sources!.forEach((slot, term) => {
      read(OTHER, slot, k);
      a.vector(term === 0 ? multiply : multiplyAdd, width, VALUE, SCALARS + term, OTHER);
    });
    if (precisions[0] === 'double') return a.vectorAt(store, width, VALUE, 0, pointers[0], k * width);
    a.vector(VCVTPD2PS, width, VALUE, 0, VALUE);
    a.vectorAt(store, width / 2, VALUE, 0, pointers[0], (k * width) / 2);
  };
  const accumulate = (k: number): void => {
    read(VALUE, 0, k);
    read(OTHER, 1, k);
    a.vector(multiplyAdd, width, k % SUMS, VALUE, OTHER);
  };
  const storeSum = (): void => {
    for (let k = 1; k < SUMS; k++) a.vector(add, width, 0, 0, k);
    for (let part = width; part > 16; part /= 2) {
      a.vector(extractHalf(part), part, 0, 0, OTHER);
      a.bytes([1]);
      a.vector(add, part / 2, 0, 0, OTHER);
    }
    a.vector(VUNPCKH.double, 16, OTHER, 0, 0);
    a.vector(SCALAR.double.add, 16, 0, 0, OTHER);
    a.mov(eax, unit);
    a.shl(eax, 3);
    a.binary('add', eax, at(job, JOB.partials));
    a.binary('add', rax, HEAP);
    a.vectorAt(SCALAR.double.store, 16, 0, 0, rax, 0);
  };

  sources?.forEach((_, term) => a.vectorAt(VBROADCAST.double, width, SCALARS + term, 0, job, JOB.scalars + 8 * term));
  a.vector(VXORPS, 16, VALUE, VALUE, VALUE);
  a.whileBelow(unit, end, () => {
    a.mov(ecx, at(job, JOB.unitLength));
    precisions.forEach((precision, slot) => {
      const offset = pointers[slot] & ~WIDE;
      a.mov(offset, unit);
      a.imul(offset, ecx);
      a.shl(offset, Math.log2(BYTES[precision]));
      a.binary('add', offset, at(job, JOB.vectors + 4 * slot));
      a.binary('add', pointers[slot], HEAP);
    });
    for (let k = 0; !sources && k < SUMS; k++) a.vector(VXORPS, 16, k, k, k);
    const top = a.here;
    for (let k = 0; k < perTurn; k++) (sources ? update : accumulate)(k);
    precisions.forEach((precision, slot) => a.constant('add', pointers[slot], UNIT_MULTIPLE * BYTES[precision]));
    a.constant('sub', ecx, UNIT_MULTIPLE);
    a.jumpBack(top, 'greater');
    if (!sources) storeSum();
    a.constant('add', unit, 1);
  });
  a.plain('ret');
}
