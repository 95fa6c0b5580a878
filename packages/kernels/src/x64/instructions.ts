// The vector instructions that the kernels use, as the fields of their encoding.
import type { Precision } from '../machine/tables.js';

/** From the lowest bit: the opcode, its map, its prefix, and the bit W in either encoding. */
export type Instruction = number;

export const VEX_W = 1 << 12;
export const EVEX_W = 1 << 13;
const [MAP_0F, MAP_0F38, MAP_0F3A] = [1 << 8, 2 << 8, 3 << 8];
const [PREFIX_66, PREFIX_F3, PREFIX_F2] = [1 << 10, 2 << 10, 3 << 10];

/** The instructions for one type of number, packed or alone. */
export type Arithmetic = Readonly<
  Record<
    | 'load'
    | 'store'
    | 'add'
    | 'subtract'
    | 'least'
    | 'most'
    | 'multiply'
    | 'divide'
    | 'multiplyAdd'
    | 'multiplySubtract',
    Instruction
  >
>;

function arithmetic(type: number, multiplyAdd: Instruction): Arithmetic {
  const form = MAP_0F | type;
  return {
    load: form | 0x10,
    store: form | 0x11,
    add: form | 0x58,
    subtract: form | 0x5c,
    least: form | 0x5d,
    most: form | 0x5f,
    multiply: form | 0x59,
    divide: form | 0x5e,
    multiplyAdd: MAP_0F38 | PREFIX_66 | multiplyAdd,
    multiplySubtract: MAP_0F38 | PREFIX_66 | (multiplyAdd + 4),
  };
}

export const PACKED: Readonly<Record<Precision, Arithmetic>> = {
  single: arithmetic(0, 0xb8),
  double: arithmetic(PREFIX_66 | EVEX_W, VEX_W | EVEX_W | 0xb8),
};

export const SCALAR: Readonly<Record<Precision, Arithmetic>> = {
  single: arithmetic(PREFIX_F3, 0xb9),
  double: arithmetic(PREFIX_F2 | EVEX_W, VEX_W | EVEX_W | 0xb9),
};

/** For 32 bytes or more. */
export const VBROADCAST = {
  single: MAP_0F38 | PREFIX_66 | 0x18,
  double: MAP_0F38 | PREFIX_66 | EVEX_W | 0x19,
} as const;
export const VUNPCKL = { single: MAP_0F | 0x14, double: MAP_0F | PREFIX_66 | EVEX_W | 0x14 } as const;
export const VUNPCKH = { single: MAP_0F | 0x15, double: MAP_0F | PREFIX_66 | EVEX_W | 0x15 } as const;
export const VSHUFPS = MAP_0F | 0xc6;
export const VXORPS = MAP_0F | 0x57;
/** Their width is that of the doubles. */
export const VCVTPS2PD = MAP_0F | 0x5a;
export const VCVTPD2PS = MAP_0F | PREFIX_66 | EVEX_W | 0x5a;
/** AVX2's masked store. */
export const VMASKMOVPS = MAP_0F38 | PREFIX_66 | 0x2e;

/** Puts in the half that a following byte names, in a register of 32 or 64 bytes. */
export function insertHalf(width: number): Instruction {
  return MAP_0F3A | PREFIX_66 | (width === 64 ? 0x1a : 0x18);
}

/** Takes the pairs of doubles that a following byte names from two registers: vshuff64x2, or vperm2f128. */
export function pickPairs(width: number): Instruction {
  return MAP_0F3A | PREFIX_66 | (width === 64 ? EVEX_W | 0x23 : 0x06);
}

/** Its first register is the source, and its last the target. */
export function extractHalf(width: number): Instruction {
  return insertHalf(width) + 1;
}
