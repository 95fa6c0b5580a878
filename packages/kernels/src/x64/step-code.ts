// Turns one step's tables into straight code: target = Σ value · operand, with every address in an instruction.
import { cached } from '@symgrid/algebra/arrays';
import type { Heap } from '../machine/heap.js';
import { BYTES, MASK_END, type Precision, TERM } from '../machine/tables.js';
import { type Assembler, BROADCAST, MASKED, type Snippet } from './assembler.js';
import { Batch, NONE, OFFSET, VALUE } from './batch.js';
import {
  type Arithmetic,
  extractHalf,
  insertHalf,
  PACKED,
  SCALAR,
  VBROADCAST,
  VMASKMOVPS,
  VXORPS,
} from './instructions.js';
import { at, eax, ecx, edi, edx, HEAP, r8, r9, r10, r11, rdi, rsi } from './registers.js';
import type { Piece, RegisterFile, Strip } from './strips.js';

/** A step is called with the position of each slot in these. */
export const POSITIONS = [r8, r9, r10, r11, rsi];
/** For a pair of rows this is 0 if the first has been done already, and only the second may be stored. */
export const BOTH_ROWS = edx;
export const TURNS_LEFT = ecx;
const COEFFICIENTS = rdi;

const batch = new Batch();
/** For each shape of strip, the code of a term: two for each assignment of a batch, the first of which starts its sum. */
const termsByShape = new Map<string, Snippet[]>();

export class StepCode {
  private readonly bytes: number;
  private readonly scalar: boolean;
  private readonly instructions: Arithmetic;
  /** The accumulators come first, then a register for each piece of the operand, and last one for the coefficient. */
  private readonly operand: number;
  private readonly spare: number;
  /** The coefficients lie in the heap in the order of their use. Both of these count words. */
  private pool = 0;
  private pooled = 0;
  /** A bit for each assignment of the batch that has had a term, and for each slot that is used. */
  private started = 0;
  private slots = 0;
  private readonly terms: Snippet[];
  /** By slot. */
  private readonly loads: Snippet[] = [];
  private readonly fetches: Snippet[] = [];

  /** For each slot, `pair` has the distance to the second row, and `ahead` that to the row of the next call. */
  constructor(
    private readonly a: Assembler,
    private readonly heap: Heap,
    file: RegisterFile,
    private readonly precision: Precision,
    private readonly strip: Strip,
    private readonly pair: readonly number[],
    private readonly ahead: readonly number[],
  ) {
    this.bytes = BYTES[precision];
    this.scalar = strip.width === this.bytes;
    this.instructions = (this.scalar ? SCALAR : PACKED)[precision];
    this.spare = file.count - 1;
    this.operand = this.spare - strip.pieces.length;
    this.terms = cached(termsByShape, `${file.count} ${precision} ${strip.width} ${strip.pieces.length}`, () => []);
  }

  write(list: number, end: number): void {
    const { a, heap, strip } = this;
    let terms = 0;
    for (let entry = list; entry < end; entry += 4) {
      const head = heap.words[entry >>> 2] >>> 0;
      terms += ((heap.words[(head + TERM.end) / 4] >>> 0) - head) / TERM.size - 1;
    }
    const pool = heap.allocate(terms * this.bytes);
    this.pool = pool >>> 2;
    a.set(edi, pool);
    a.binary('add', COEFFICIENTS, HEAP);
    const partial = strip.pieces.find((piece) => piece.lastLength > 0 && this.needsMask(piece));
    if (partial && a.evex) {
      a.set(eax, 2 ** (partial.lastLength / 4) - 1);
      a.kmov(eax);
    }
    if (strip.turns > 1) a.set(TURNS_LEFT, strip.turns);
    const top = a.here;
    for (let entry = list; entry < end;) {
      entry = batch.fill(heap.words, entry, end, Math.floor(this.operand / strip.pieces.length));
      this.started = 0;
      batch.operands.forEach(this.accumulate, this);
      this.finishBatch();
    }
    if (strip.turns > 1) {
      for (let slot = 0; slot < POSITIONS.length; slot++)
        if ((this.slots >> slot) & 1) a.constant('add', POSITIONS[slot], strip.advance);
      a.constant('sub', TURNS_LEFT, 1);
      a.jumpBack(top, 'unequal');
    }
    a.plain('ret');
  }

  /** All the terms of one operand. */
  private accumulate(last: number): void {
    const { a, terms, pool } = this;
    const { uses } = batch;
    const { words } = this.heap;
    const slot = words[uses[last]] >> 2;
    const wordsEach = this.bytes >> 2;
    this.slots |= 1 << slot;
    a.paste((this.loads[slot] ??= this.loadOf(slot)), words[uses[last] + OFFSET]);
    this.prefetch(slot, words[uses[last] + OFFSET]);
    for (let use = last; use !== NONE; use = uses[use + 2]) {
      const target = uses[use + 1];
      const kind = 2 * target + ((this.started >> target) & 1);
      this.started |= 1 << target;
      a.paste((terms[kind] ??= this.termOf(kind)), this.pooled << 2);
      for (let k = 0; k < wordsEach; k++) words[pool + this.pooled++] = words[uses[use] + VALUE + k];
    }
  }

  /** Asks for what the next row will need of this subrow, unless this row has it too. Subrows are too short for the processor to see that. */
  private prefetch(slot: number, offset: number): void {
    const { a, strip } = this;
    const distance = this.ahead[slot];
    // Operands that are a block or two along the subrow share the lines of the one at its start.
    if (!distance || this.scalar || offset % 16 !== 0 || batch.operands.has(2 * (offset + distance) + slot)) return;
    this.fetches[slot] ??= a.snippet(() => {
      for (const { offset: along, row } of strip.pieces) {
        if (along % 64 !== 0) continue;
        if (row !== 'second') a.prefetch(at(POSITIONS[slot], along));
        if (row !== 'first') a.prefetch(at(POSITIONS[slot], along + this.pair[slot]));
      }
    });
    a.paste(this.fetches[slot], offset + distance);
  }

  private loadOf(slot: number): Snippet {
    const { a, instructions, operand } = this;
    const { width, pieces } = this.strip;
    const base = POSITIONS[slot];
    return a.snippet(() =>
      pieces.forEach(({ row, offset }, k) => {
        const second = offset + this.pair[slot];
        if (row !== 'both')
          return a.vectorAt(instructions.load, width, operand + k, 0, base, row === 'first' ? offset : second);
        a.vectorAt(instructions.load, width / 2, operand + k, 0, base, offset);
        a.vectorAt(insertHalf(width), width, operand + k, operand + k, base, second);
        a.bytes(UPPER);
      }),
    );
  }

  private termOf(kind: number): Snippet {
    const { a, operand, spare, scalar } = this;
    const { width, pieces } = this.strip;
    const instruction = kind & 1 ? this.instructions.multiplyAdd : this.instructions.multiply;
    const sum = (kind >> 1) * pieces.length;
    return a.snippet(() => {
      if (pieces.length === 1 && (scalar || a.evex))
        return a.vectorAt(instruction, width, sum, operand, COEFFICIENTS, 0, scalar ? 0 : BROADCAST);
      a.vectorAt(VBROADCAST[this.precision], width, spare, 0, COEFFICIENTS, 0);
      for (let k = 0; k < pieces.length; k++) a.vector(instruction, width, sum + k, spare, operand + k);
    });
  }

  private finishBatch(): void {
    const { a } = this;
    for (const head of batch.heads) this.prefetch(this.heap.words[head] >> 2, this.heap.words[head + OFFSET]);
    const { pieces, turns, width } = this.strip;
    for (let sum = 0; sum < batch.heads.length * pieces.length; sum++)
      if (((this.started >> Math.floor(sum / pieces.length)) & 1) === 0) a.vector(VXORPS, 16, sum, sum, sum);
    if (pieces.at(-1)!.row !== 'first') {
      this.store('second', true);
      a.constant('cmp', BOTH_ROWS, 0);
      const skip = a.jump('equal');
      this.store('first', true);
      a.land(skip);
    } else if (turns > 1 && pieces.at(-1)!.lastLength < width) {
      a.constant('cmp', TURNS_LEFT, 1);
      const last = a.jump('equal');
      this.store('first', false);
      const done = a.jump();
      a.land(last);
      this.store('first', true);
      a.land(done);
    } else this.store('first', true);
  }

  private store(row: 'first' | 'second', lastTurn: boolean): void {
    const { a, operand: half, spare: mask, precision } = this;
    const { width, pieces } = this.strip;
    const { words } = this.heap;
    for (let k = 0; k < pieces.length; k++) {
      const piece = pieces[k];
      const full = piece.row === 'both' ? width / 2 : width;
      const length = lastTurn ? piece.lastLength : full;
      if (length === 0 || (piece.row !== row && piece.row !== 'both')) continue;
      const masked = lastTurn && this.needsMask(piece);
      if (masked && !a.evex) a.vectorAt(PACKED.single.load, full, mask, 0, HEAP, MASK_END - length);
      for (let target = 0; target < batch.heads.length; target++) {
        const head = batch.heads[target];
        const slot = words[head] >> 2;
        const base = POSITIONS[slot];
        const offset = words[head + OFFSET] + piece.offset + (row === 'second' ? this.pair[slot] : 0);
        let sum = target * pieces.length + k;
        this.slots |= 1 << slot;
        if (piece.row === 'both' && row === 'second') {
          a.vector(extractHalf(width), width, sum, 0, (sum = half));
          a.bytes(UPPER);
        }
        if (length === this.bytes) a.vectorAt(SCALAR[precision].store, 16, sum, 0, base, offset);
        else if (!masked) a.vectorAt(PACKED.single.store, length, sum, 0, base, offset);
        else if (a.evex) a.vectorAt(PACKED.single.store, full, sum, 0, base, offset, MASKED);
        else a.vectorAt(VMASKMOVPS, full, sum, mask, base, offset);
      }
    }
  }

  /** One number, or a narrower register's worth, has a store of its own. */
  private needsMask({ lastLength }: Piece): boolean {
    return lastLength !== this.bytes && lastLength !== 16 && lastLength !== 32 && lastLength !== 64;
  }
}

const UPPER = [1];
