// Gives the operations of a formula their addresses.
import type { Heap } from '../machine/heap.js';
import { OPERATION, OPERATIONS } from '../machine/tables.js';
import type { Assignment, Operand } from './pass.js';
import type { Place } from './terms.js';

const STORE = OPERATIONS.indexOf('store');
/** Far below any pivot that the precision is used for. */
const TINY = { single: 1e-37, double: 1e-300 };

/** Returns the address of its first operation. `fetched` has the subrows that earlier formulas of the step ask for ahead. */
export function writeFormula(
  heap: Heap,
  places: readonly Place[],
  assignment: Assignment,
  phase: number,
  bytes: number,
  fetched: Set<number>,
): number {
  const formula = assignment.formula!;
  const first = heap.allocate(OPERATION.size * (formula.length + 1));
  const { words, singles, doubles } = heap;
  let at = first;
  for (let k = 0; k < formula.length; k++, at += OPERATION.size) {
    const { name, value, u, v } = formula[k];
    words[at >>> 2] = OPERATIONS.indexOf(name);
    if (u) writeOperand(words, at + OPERATION.u, places[u.slot], u, phase);
    if (u) fetchOnce(words, at, places[u.slot], u, fetched);
    if (v) writeOperand(words, at + OPERATION.v, places[v.slot], v, phase);
    else if (bytes === 4) singles[(at + OPERATION.value) >>> 2] = u ? value : TINY.single;
    else doubles[(at + OPERATION.value) >>> 3] = u ? value : TINY.double;
  }
  const target = places[assignment.slot];
  target.noteTarget(assignment.offset[0]);
  words[at >>> 2] = STORE;
  writeOperand(words, at + OPERATION.u, target, assignment, phase);
  fetchOnce(words, at, target, assignment, fetched);
  return first;
}

function fetchOnce(words: Int32Array, at: number, place: Place, { slot, offset }: Operand, fetched: Set<number>): void {
  // Operands a block or two along a subrow share its lines, and the rows behind have been fetched as the rows ahead.
  const subrow = 8 * ((words[((at + OPERATION.u) >>> 2) + 1] + 32) >> 6) + slot;
  if (place.onward === 0 || offset[0] < 0 || offset[1] < 0 || fetched.has(subrow)) return;
  fetched.add(subrow);
  words[(at + OPERATION.ahead) >>> 2] = place.onward;
}

function writeOperand(words: Int32Array, at: number, place: Place, operand: Operand, phase: number): void {
  const { slot, offset, component } = operand;
  words[at >>> 2] = 4 * slot;
  words[(at >>> 2) + 1] = place.offsetOf(offset[0], offset[1], offset[2], phase) + component * place.subrow;
}
