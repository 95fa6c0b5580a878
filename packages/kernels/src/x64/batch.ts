// Schedules a step's assignments: as many as the registers hold are summed together, so that each operand is loaded once
// for all of them. Operands keep the order in which they first appear, which does not depend on where a vector lies.
import { TERM } from '../machine/tables.js';

export const NONE = -1;

export class Batch {
  /** The heads of its assignments. */
  readonly heads: number[] = [];
  /** For each operand, by its slot and offset: the last of its uses. */
  readonly operands = new Map<number, number>();
  /** For each use: the term, the number of its assignment, and the use before it of the same operand or NONE. */
  uses = new Int32Array(3 * 1024);
  private readonly written = new Set<number>();

  /** Takes assignments from a list, up to one that reads what another of them writes. Returns where the next batch starts. */
  fill(words: Int32Array, entry: number, end: number, most: number): number {
    const { heads, operands, written } = this;
    heads.length = 0;
    operands.clear();
    written.clear();
    for (let use = 0, writtenSlots = 0; entry < end && heads.length < most; entry += 4) {
      const head = words[entry >>> 2] >>> 2;
      const stop = words[head + TERM.end / 4] >>> 2;
      if (writtenSlots !== 0 && this.readsWritten(words, head, stop, writtenSlots)) break;
      if (use + stop - head > this.uses.length) this.grow(use + stop - head);
      const { uses } = this;
      for (let term = head + STRIDE; term < stop; term += STRIDE, use += 3) {
        const key = 2 * words[term + OFFSET] + (words[term] >> 2);
        uses[use] = term;
        uses[use + 1] = heads.length;
        uses[use + 2] = operands.get(key) ?? NONE;
        operands.set(key, use);
      }
      heads.push(head);
      written.add(2 * words[head + OFFSET] + (words[head] >> 2));
      writtenSlots |= 1 << words[head];
    }
    return entry;
  }

  private readsWritten(words: Int32Array, head: number, stop: number, slots: number): boolean {
    for (let term = head + STRIDE; term < stop; term += STRIDE)
      if ((slots >> words[term]) & 1 && this.written.has(2 * words[term + OFFSET] + (words[term] >> 2))) return true;
    return false;
  }

  private grow(length: number): void {
    const { uses } = this;
    (this.uses = new Int32Array(2 * length)).set(uses);
  }
}

/** Heads and terms are counted in words here, and begin with their slot. */
const STRIDE = TERM.size / 4;
export const VALUE = TERM.value / 4;
export const OFFSET = TERM.offset / 4;
