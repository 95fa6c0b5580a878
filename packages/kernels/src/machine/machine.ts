// What a kernel needs of a back end, so that it is written once for all of them. Each call writes code.

/** A variable of 32 bits, often an address in the heap. */
export type Word = number;
/** A register of doubles, which is given its value once. */
export type Value = number;

export interface Machine {
  /** Of a register of doubles, in bytes. */
  readonly width: number;
  /** Whether there are few such registers, so that loading a number twice is better than keeping it. */
  readonly cramped: boolean;
  /** A new variable, which lasts to the end of the body that it is made in. */
  word(value: Word): Word;
  field(record: Word, offset: number): Word;
  add(target: Word, amount: Word): void;
  advance(target: Word, constant: number): void;
  multiply(target: Word, factor: Word): void;
  /** The body advances the counter. */
  whileBelow(counter: Word, end: Word, body: () => void): void;
  ifEqual(word: Word, constant: number, body: () => void): void;
  /** The body uses and may change only these of the variables so far, which leaves it more registers. */
  apart(used: readonly Word[], body: () => void): void;
  /** One double: `to` = `from` · the one at `offset` in `record`. */
  copy(to: Word, from: Word, record: Word, offset: number): void;
  /** Code without branches on values. At most 16 may be alive at a time. */
  straight(body: (v: Arithmetic) => void): void;
}

export interface Arithmetic {
  zero(): Value;
  load(address: Word, offset: number): Value;
  /** One double in every lane. */
  splat(address: Word, offset: number): Value;
  store(address: Word, offset: number, value: Value): void;
  add(a: Value, b: Value): Value;
  subtract(a: Value, b: Value): Value;
  multiply(a: Value, b: Value): Value;
  /** The even or the odd ones of the doubles of a and b in turn; or if `wide`, of the pairs of a and then of b. */
  pick(a: Value, b: Value, odd: boolean, wide: boolean): Value;
  /** c + sign · a b */
  multiplyAdd(c: Value, sign: number, a: Value, b: Value): Value;
}
