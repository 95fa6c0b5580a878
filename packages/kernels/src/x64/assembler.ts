// Writes x86-64 machine code. Operands come in Intel's order, the target first. Every displacement and jump has 32 bits,
// so an instruction's length never depends on a later one.
import { EVEX_W, type Instruction, VEX_W } from './instructions.js';
import { HEAP, type Memory, type Operand, type Register, WIDE } from './registers.js';

const ARITHMETIC = { add: 0, and: 4, sub: 5, xor: 6, cmp: 7 } as const;
/** `below` compares without sign, and `less` with it. Each is followed by its opposite. */
const CONDITIONS = {
  below: 2,
  notBelow: 3,
  equal: 4,
  unequal: 5,
  notAbove: 6,
  above: 7,
  notGreater: 14,
  greater: 15,
} as const;
const PLAIN = {
  ret: [0xc3],
  pause: [0xf3, 0x90],
  lock: [0xf0],
  syscall: [0x0f, 0x05],
  cpuid: [0x0f, 0xa2],
  xgetbv: [0x0f, 0x01, 0xd0],
  vzeroupper: [0xc5, 0xf8, 0x77],
} as const;

export type Condition = keyof typeof CONDITIONS;

/** Stores only the 32-bit lanes that the mask register k1 names. */
export const MASKED = 1;
/** The operand in memory is one number, which fills the register. */
export const BROADCAST = 0x10;

/** Instructions to be written again and again, with their displacements moved. That is ten times as fast as encoding. */
export interface Snippet {
  readonly code: Uint8Array;
  /** The place and the value of each displacement. */
  readonly displacements: readonly number[];
}

/** Enough for any instruction or snippet. */
const ROOM = 512;

export class Assembler {
  /** The place of the next instruction. */
  here = 0;
  private code = new Uint8Array(2 ** 16);
  private view = new DataView(this.code.buffer);
  private recorded: number[] | undefined = undefined;

  /** With `evex`, vector instructions have AVX-512's encoding, and otherwise AVX2's. */
  constructor(readonly evex: boolean) {}

  get written(): Uint8Array {
    return this.code.subarray(0, this.here);
  }

  restart(): void {
    this.here = 0;
  }

  plain(name: keyof typeof PLAIN): void {
    this.bytes(PLAIN[name]);
  }

  mov(target: Operand, source: Operand): void {
    if (typeof target === 'number') this.general(0x8b, target, source);
    else this.general(0x89, source as Register, target);
  }

  /** 32 bits into 64, with their sign. */
  movSigned(target: Register, source: Memory): void {
    this.general(0x63, target, source);
  }

  /** An operand in memory has 32 bits, here and in `constant`. */
  set(target: Operand, value: number): void {
    this.general(0xc7, widthOf(target), target);
    this.word(value);
  }

  /** A 64-bit address. */
  setAddress(target: Register, address: number): void {
    this.bytes([0x48 | ((target >> 3) & 1), 0xb8 | (target & 7)]);
    this.word(address % 2 ** 32);
    this.word(address / 2 ** 32);
  }

  binary(name: keyof typeof ARITHMETIC, target: Operand, source: Operand): void {
    if (typeof target === 'number') this.general(8 * ARITHMETIC[name] + 3, target, source);
    else this.general(8 * ARITHMETIC[name] + 1, source as Register, target);
  }

  constant(name: keyof typeof ARITHMETIC, target: Operand, value: number): void {
    this.general(0x81, ARITHMETIC[name] | widthOf(target), target);
    this.word(value);
  }

  imul(target: Register, source: Operand): void {
    this.general(0x0faf, target, source);
  }

  /** Divides edx:eax, and leaves the quotient in eax and the remainder in edx. */
  div(divisor: Operand): void {
    this.general(0xf7, 6, divisor);
  }

  shl(target: Register, bits: number): void {
    this.general(0xc1, 4 | widthOf(target), target);
    this.bytes([bits]);
  }

  shr(target: Register, bits: number): void {
    this.general(0xc1, 5 | widthOf(target), target);
    this.bytes([bits]);
  }

  /** By as many bits as cl says. */
  shlByCount(target: Register): void {
    this.general(0xd3, 4 | widthOf(target), target);
  }

  xadd(target: Memory, source: Register): void {
    this.general(0x0fc1, source, target);
  }

  cmpxchg(target: Memory, source: Register): void {
    this.general(0x0fb1, source, target);
  }

  /** Into the second cache. */
  prefetch(line: Memory): void {
    this.general(0x0f18, 2, line);
    this.recorded?.push(this.here - 4, line.offset);
  }

  call(target: Operand): void {
    this.general(0xff, 2, target);
  }

  callBack(place: number): void {
    this.bytes([0xe8]);
    this.word(place - this.here - 4);
  }

  /** A function that leaves these registers as it found them. */
  routine(saved: readonly Register[], body: () => void): number {
    const start = this.here;
    this.saving(saved, body);
    this.plain('ret');
    return start;
  }

  saving(saved: readonly Register[], body: () => void): void {
    for (const register of saved) this.general(0xff, 6, register);
    body();
    for (const register of saved.toReversed()) this.general(0x8f, 0, register);
  }

  /** Jumps ahead, to where `land` is called with the result. */
  jump(condition?: Condition): number {
    this.jumpBack(0, condition);
    return this.here;
  }

  land(jump: number): void {
    this.view.setInt32(jump - 4, this.here - jump, true);
  }

  jumpBack(place: number, condition?: Condition): void {
    this.bytes(condition ? [0x0f, 0x80 | CONDITIONS[condition]] : [0xe9]);
    this.word(place - this.here - 4);
  }

  unless(condition: Condition, body: () => void): void {
    const skip = this.jump(condition);
    body();
    this.land(skip);
  }

  /** while (counter < end) body, without sign. The body advances the counter. */
  whileBelow(counter: Register, end: Operand, body: () => void): void {
    const [enter, top] = [this.jump(), this.here];
    body();
    this.land(enter);
    this.binary('cmp', counter, end);
    this.jumpBack(top, 'below');
  }

  /** k1 = source */
  kmov(source: Register): void {
    this.bytes([0xc4, 0xe1 ^ ((source & 8) << 2), 0x78, 0x92, 0xc8 | (source & 7)]);
  }

  /** Vector registers are given by number, and `width` in bytes. `first` is 0 for an instruction with one source. */
  vector(instruction: Instruction, width: number, target: number, first: number, second: number): void {
    this.prefix(instruction, width, target, first, second, 0);
    this.view.setUint16(this.here, ((instruction & 0xff) << 8) | 0xc0 | ((target & 7) << 3) | (second & 7));
    this.here += 2;
  }

  /** The same with the last operand in memory. For a store, `register` is the source. */
  vectorAt(
    instruction: Instruction,
    width: number,
    register: number,
    first: number,
    base: Register,
    offset: number,
    flags = 0,
  ): void {
    this.prefix(instruction, width, register, first, base & 15, flags);
    const { view } = this;
    view.setUint16(this.here, ((instruction & 0xff) << 8) | 0x80 | ((register & 7) << 3) | (base & 7));
    this.here += 2;
    if ((base & 7) === 4) view.setUint8(this.here++, 0x24);
    this.recorded?.push(this.here, offset);
    view.setInt32(this.here, offset, true);
    this.here += 4;
  }

  /** The same at an address in the heap, with register 0 as any first source. */
  vectorInHeap(instruction: Instruction, width: number, register: number, address: Register, offset: number): void {
    this.prefix(instruction, width, register, 0, (HEAP & 15) | ((address & 8) << 1), 0);
    this.bytes([instruction & 0xff, 0x84 | ((register & 7) << 3), ((address & 7) << 3) | (HEAP & 7)]);
    this.word(offset);
  }

  /** The vector instructions or prefetches that `write` gives, in place of writing them. */
  snippet(write: () => void): Snippet {
    const start = this.here;
    const displacements: number[] = (this.recorded = []);
    write();
    for (let k = 0; k < displacements.length; k += 2) displacements[k] -= start;
    const code = this.code.slice(start, this.here);
    this.here = start;
    this.recorded = undefined;
    return { code, displacements };
  }

  paste({ code, displacements }: Snippet, offset: number): void {
    const { here } = this;
    if (here + ROOM > this.code.length) this.grow();
    this.code.set(code, here);
    for (let k = 0; k < displacements.length; k += 2)
      this.view.setInt32(here + displacements[k], displacements[k + 1] + offset, true);
    this.here = here + code.length;
  }

  /** Also the constant that ends a vector instruction. */
  bytes(values: readonly number[]): void {
    if (this.here + ROOM > this.code.length) this.grow();
    this.code.set(values, this.here);
    this.here += values.length;
  }

  private prefix(instruction: Instruction, width: number, reg: number, first: number, rm: number, flags: number): void {
    if (this.here + ROOM > this.code.length) this.grow();
    const map = (instruction >> 8) & 3;
    const rest = ((~first & 15) << 3) | ((instruction >> 10) & 3);
    const high = ((~reg & 8) << 4) | ((~rm & 16) << 2) | ((~rm & 8) << 2);
    if (this.evex) {
      const second = (instruction & EVEX_W ? 0x84 : 4) | rest;
      const third = (width & 0x60) | ((~first & 16) >> 1) | flags;
      this.view.setInt32(this.here, 0x62000000 | ((high | (~reg & 16) | map) << 16) | (second << 8) | third);
      this.here += 4;
    } else {
      const second = (instruction & VEX_W ? 0x80 : 0) | rest | ((width & 32) >> 3);
      this.view.setInt32(this.here, 0xc4000000 | ((high | map) << 16) | (second << 8));
      this.here += 3;
    }
  }

  /** `reg` is a register, or the rest of the opcode. It sets the width. */
  private general(opcode: number, reg: number, rm: Operand): void {
    const direct = typeof rm === 'number';
    const base = direct ? rm : rm.base;
    const index = direct ? undefined : rm.index;
    const rex = ((reg & WIDE) >> 1) | ((reg & 8) >> 1) | (((index ?? 0) & 8) >> 2) | ((base & 8) >> 3);
    if (this.here + ROOM > this.code.length) this.grow();
    const { code } = this;
    if (rex !== 0) code[this.here++] = 0x40 | rex;
    if (opcode > 0xff) code[this.here++] = opcode >> 8;
    code[this.here++] = opcode;
    const field = (reg & 7) << 3;
    const indexed = !direct && (index !== undefined || (base & 7) === 4);
    if (indexed) code[this.here++] = 0x84 | field;
    code[this.here++] = (indexed ? ((index ?? 4) & 7) << 3 : (direct ? 0xc0 : 0x80) | field) | (base & 7);
    if (!direct) this.word(rm.offset);
  }

  private word(value: number): void {
    this.view.setInt32(this.here, value, true);
    this.here += 4;
  }

  private grow(): void {
    const { code } = this;
    (this.code = new Uint8Array(4 * code.length)).set(code);
    this.view = new DataView(this.code.buffer);
  }
}

function widthOf(operand: Operand): number {
  return typeof operand === 'number' ? operand & WIDE : 0;
}
