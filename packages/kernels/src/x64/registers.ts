// The general registers, and operands in memory. A register's low four bits are its number, and 16 makes it 64 bits wide.

export type Register = number;
export const WIDE = 16;

export const [eax, ecx, edx, ebx, , ebp, esi, edi, r8d, r9d, r10d, r11d, r12d, r13d, r14d] = numbers(0);
export const [rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15] = numbers(WIDE);

/** Where the heap lies, in all generated code. Addresses in the tables count from there. */
export const HEAP = r15;

/** base + index + offset */
export interface Memory {
  readonly base: Register;
  readonly offset: number;
  readonly index: Register | undefined;
}

export type Operand = Register | Memory;

export function at(base: Register, offset = 0, index?: Register): Memory {
  return { base, offset, index };
}

/** A field of the record whose address in the heap is in this register. */
export function inHeap(record: Register, field = 0): Memory {
  return at(HEAP, field, record | WIDE);
}

function numbers(first: number): Register[] {
  return Array.from({ length: 16 }, (_, k) => first + k);
}
