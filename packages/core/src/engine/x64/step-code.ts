// Turns one step's tables into straight code: target = Σ value · operand, with every address in an instruction.
import type { Heap } from '../kernels/heap.js';
import { BYTES, MASK_END, type Precision, TERM } from '../kernels/tables.js';
import { type Assembler, BROADCAST, MASKED } from './assembler.js';
import { Batch, NONE, OFFSET } from './batch.js';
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
import { eax, ecx, edi, edx, HEAP, r8, r9, r10, r11, rdi, rsi } from './registers.js';
import type { Piece, RegisterFile, Strip } from './strips.js';

/** A step is called with the position of each slot in these. */
export const POSITIONS = [r8, r9, r10, r11, rsi];
/** For a pair of rows this is 0 if the first has been done already, and only the second may be stored. */
export const BOTH_ROWS = edx;
export const TURNS_LEFT = ecx;
const COEFFICIENTS = rdi;

const batch = new Batch();

export class StepCode {
  private readonly bytes: number;
  private readonly scalar: boolean;
  private readonly instructions: Arithmetic;
  /** The accumulators come first, then a register for each piece of the operand, and last one for the coefficient. */
  private readonly operand: number;
  private readonly spare: number;
  /** The coefficients lie in the heap in the order of their use. */
  private pool = 0;
  private pooled = 0;
  /** A bit for each assignment of the batch that has had a term, and for each slot that is used. */
  private started = 0;
  private slots = 0;

  /** `pair` has the distance to the second row for each slot. */
  constructor(
    private readonly a: Assembler,
    private readonly heap: Heap,
    file: RegisterFile,
    private readonly precision: Precision,
    private readonly strip: Strip,
    private readonly pair: readonly number[],
  ) {
    this.bytes = BYTES[precision];
    this.scalar = strip.width === this.bytes;
    this.instructions = (this.scalar ? SCALAR : PACKED)[precision];
    this.spare = file.count - 1;
    this.operand = this.spare - strip.pieces.length;
  }

  write(list: number, end: number): void {
    const { a, heap, strip } = this;
    let terms = 0;
    for (let entry = list; entry < end; entry += 4) {
      const head = heap.words[entry >>> 2] >>> 0;
      terms += ((heap.words[(head + TERM.end) / 4] >>> 0) - head) / TERM.size - 1;
    }
    this.pool = heap.allocate(terms * this.bytes);
    a.set(edi, this.pool);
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
    const { a, instructions, operand, spare, bytes, pair } = this;
    const { width, pieces } = this.strip;
    const { uses } = batch;
    const { words } = this.heap;
    const slot = words[uses[last]] >> 2;
    const base = POSITIONS[slot];
    const offset = words[uses[last] + OFFSET];
    const count = pieces.length;
    this.slots |= 1 << slot;
    // An instruction has one operand in memory: the coefficient if it meets one register, or an operand that is used once.
    const coefficientInMemory = count === 1 && (this.scalar || a.evex);
    const once = !coefficientInMemory && uses[last + 2] === NONE;
    for (let k = 0; k < count; k++) {
      const { row, offset: along } = pieces[k];
      if (row === 'both') {
        a.vectorAt(instructions.load, width / 2, operand + k, 0, base, offset + along);
        a.vectorAt(insertHalf(width), width, operand + k, operand + k, base, offset + along + pair[slot]);
        a.bytes(UPPER);
      } else if (!once)
        a.vectorAt(
          instructions.load,
          width,
          operand + k,
          0,
          base,
          offset + along + (row === 'second' ? pair[slot] : 0),
        );
    }
    for (let use = last; use !== NONE; use = uses[use + 2]) {
      const target = uses[use + 1];
      const instruction = (this.started >> target) & 1 ? instructions.multiplyAdd : instructions.multiply;
      this.started |= 1 << target;
      const coefficient = this.pooled;
      const from = uses[use] + TERM.value / 4;
      const to = (this.pool + coefficient) >>> 2;
      words[to] = words[from];
      if (bytes === 8) words[to + 1] = words[from + 1];
      this.pooled += bytes;
      if (coefficientInMemory) {
        a.vectorAt(instruction, width, target, operand, COEFFICIENTS, coefficient, this.scalar ? 0 : BROADCAST);
        continue;
      }
      a.vectorAt(VBROADCAST[this.precision], width, spare, 0, COEFFICIENTS, coefficient);
      for (let k = 0; k < count; k++) {
        const { row, offset: along } = pieces[k];
        if (!once || row === 'both') a.vector(instruction, width, target * count + k, spare, operand + k);
        else
          a.vectorAt(
            instruction,
            width,
            target * count + k,
            spare,
            base,
            offset + along + (row === 'second' ? pair[slot] : 0),
          );
      }
    }
  }

  private finishBatch(): void {
    const { a } = this;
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
