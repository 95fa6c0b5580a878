// Writes WebAssembly's binary format from nested expressions. A text assembler takes longer to load than a solve of
// a hundred thousand unknowns takes to run.
import { MAX_PAGES } from '../machine/tables.js';

/** Bytes, nested as the expressions that made them. */
export type Code = number | Uint8Array | readonly Code[];

const TYPES = { i32: 0x7f, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;
export type ValueType = keyof typeof TYPES;

/** A parameter or local variable. As code, it reads its value. */
export type Local = readonly [opcode: 0x20, index: Code];

export interface WasmFunction {
  readonly name: string;
  /** All parameters are 32-bit integers, and nothing is returned. */
  readonly parameters: number;
  readonly locals: readonly ValueType[];
  readonly body: Code;
}

export function wasmFunction(
  name: string,
  parameters: number,
  write: (parameters: Local[], local: (type: ValueType) => Local) => Code,
): WasmFunction {
  const locals: ValueType[] = [];
  const body = write(
    Array.from({ length: parameters }, (_, k): Local => [0x20, k]),
    (type) => [0x20, unsigned(parameters + locals.push(type) - 1)],
  );
  return { name, parameters, locals, body };
}

/** A module that imports one shared memory, `env.memory`, and exports all its functions. */
export function assembleModule(functions: readonly WasmFunction[]): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
  const perFunction = (id: number, item: (f: WasmFunction, index: number) => Code): Code =>
    section(id, functions.map(item));
  const sharedMemory = [0x02, 0x03, 1, unsigned(MAX_PAGES)];
  return flatten([
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    perFunction(1, ({ parameters }) => [0x60, list(Array.from({ length: parameters }, () => TYPES.i32)), 0]),
    section(2, [[text('env'), text('memory'), sharedMemory]]),
    perFunction(3, (_, index) => unsigned(index)),
    perFunction(7, ({ name }, index) => [text(name), 0x00, unsigned(index)]),
    perFunction(10, ({ locals, body }) => sized([list(locals.map((type) => [1, TYPES[type]])), body, END])),
  ]);
}

const END = 0x0b;
const NO_RESULT = 0x40;

export const set = (local: Local, value: Code): Code => [value, 0x21, local[1]];
export const call = (index: number, ...parameters: Code[]): Code => [parameters, 0x10, unsigned(index)];
export const select = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];

export function when(condition: Code, yes: Code, no?: Code): Code {
  return [condition, 0x04, NO_RESULT, yes, no === undefined ? [] : [0x05, no], END];
}

/** do { body } while (condition) */
export function repeat(body: Code, condition: Code): Code {
  return [0x03, NO_RESULT, body, condition, 0x0d, 0, END];
}

export function loopWhile(condition: Code, body: Code): Code {
  return when(condition, repeat(body, condition));
}

type Binary = (a: Code, b: Code) => Code;
type Load = (address: Code, offset?: number) => Code;
type Store = (address: Code, value: Code, offset?: number) => Code;

const binary =
  (opcode: Code): Binary =>
  (a, b) => [a, b, opcode];
const unary =
  (opcode: Code) =>
  (a: Code): Code => [a, opcode];
const load =
  (opcode: Code): Load =>
  (address, offset = 0) => [address, opcode, 0, unsigned(offset)];
const store =
  (opcode: Code, lane: Code = []): Store =>
  (address, value, offset = 0) => [address, value, opcode, 0, unsigned(offset), lane];
const simd = (opcode: number): Code => (opcode < 0x80 ? [0xfd, opcode] : [0xfd, opcode, 1]);

/** Comparisons and divisions are unsigned, since addresses go beyond 2 GiB. */
export const i32 = {
  constant: (value: number): Code => [0x41, signed(value)],
  load: load(0x28),
  store: store(0x36),
  isZero: unary(0x45),
  equal: binary(0x46),
  differ: binary(0x47),
  less: binary(0x49),
  add: binary(0x6a),
  subtract: binary(0x6b),
  multiply: binary(0x6c),
  divide: binary(0x6e),
  remainder: binary(0x70),
  and: binary(0x71),
};

const ATOMIC = 0xfe;
const WORD_ALIGNED = [2, 0];
const DROP = 0x1a;

export const atomic = {
  load: (address: Code): Code => [address, ATOMIC, 0x10, WORD_ALIGNED],
  /** These two give the old value. */
  add: (address: Code, value: Code): Code => [address, value, ATOMIC, 0x1e, WORD_ALIGNED],
  swap: (address: Code, value: Code): Code => [address, value, ATOMIC, 0x41, WORD_ALIGNED],
  notifyAll: (address: Code): Code => [address, i32.constant(-1), ATOMIC, 0x00, WORD_ALIGNED, DROP],
  /** Sleeps while the word equals `value`. False if the time ran out. */
  wait: (address: Code, value: Code, nanoseconds: number): Code =>
    i32.differ([address, value, 0x42, signed(nanoseconds), ATOMIC, 0x01, WORD_ALIGNED], i32.constant(2)),
};

export function advance(local: Local, by: Code): Code {
  return set(local, i32.add(local, typeof by === 'number' ? i32.constant(by) : by));
}

export const f32 = {
  zero: [0x43, 0, 0, 0, 0] as Code,
  load: load(0x2a),
  store: store(0x38),
  add: binary(0x92),
  subtract: binary(0x93),
  multiply: binary(0x94),
  divide: binary(0x95),
};

export const f64 = {
  zero: [0x44, 0, 0, 0, 0, 0, 0, 0, 0] as Code,
  load: load(0x2b),
  store: store(0x39),
  add: binary(0xa0),
  subtract: binary(0xa1),
  multiply: binary(0xa2),
  divide: binary(0xa3),
};

export const v128 = {
  zero: [simd(0x0c), Array.from({ length: 16 }, () => 0)] as Code,
  load: load(simd(0x00)),
  loadLowHalf: load(simd(0x5d)),
  store: store(simd(0x0b)),
  storeLowHalf: store(simd(0x5b), 0),
  /** The bits of `yes` where the mask is set, and of `no` elsewhere. */
  blend: (mask: Code, yes: Code, no: Code): Code => [yes, no, mask, simd(0x52)],
  /** Picks lanes of `bytes` bytes from the two vectors laid end to end. */
  shuffle: (a: Code, b: Code, bytes: number, lanes: readonly number[]): Code => [
    a,
    b,
    simd(0x0d),
    lanes.map((lane) => Array.from({ length: bytes }, (_, k) => lane * bytes + k)),
  ],
};

export const f32x4 = {
  loadSplat: load(simd(0x09)),
  add: binary(simd(0xe4)),
  subtract: binary(simd(0xe5)),
  multiply: binary(simd(0xe6)),
  divide: binary(simd(0xe7)),
  fromF64x2: unary(simd(0x5e)),
};

export const f64x2 = {
  loadSplat: load(simd(0x0a)),
  add: binary(simd(0xf0)),
  subtract: binary(simd(0xf1)),
  multiply: binary(simd(0xf2)),
  divide: binary(simd(0xf3)),
  fromLowF32x4: unary(simd(0x5f)),
  lane: (vector: Code, lane: number): Code => [vector, simd(0x21), lane],
};

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(Math.floor(value / 128))];
}

function list(items: readonly Code[]): Code {
  return [unsigned(items.length), items];
}

function text(name: string): Code {
  return list(Array.from(name, (letter) => letter.charCodeAt(0)));
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const buffer = new Uint8Array(2 ** 16);

function flatten(code: Code): Uint8Array<ArrayBuffer> {
  return buffer.slice(0, write(code, 0));
}

function write(code: Code, at: number): number {
  if (typeof code === 'number') return write([code], at);
  if (code instanceof Uint8Array) {
    buffer.set(code, at);
    return at + code.length;
  }
  for (let k = 0; k < code.length; k++) {
    const part = code[k];
    if (typeof part === 'number') buffer[at++] = part;
    else at = write(part, at);
  }
  return at;
}
