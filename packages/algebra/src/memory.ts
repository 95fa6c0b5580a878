// Large arrays of zeros that are soon to be written. With small pages their first touch takes longer than most work on them.
import { host } from '@symgrid/host';
import { InputError } from './errors.js';

const MIN_FOR_HUGE_PAGES = 3 * 2 ** 20;

/** Refuses, before any is allocated, more numbers than 32-bit indices reach or than the system has room for. */
export function checkRoom(what: string, count: number, bytesEach: number): void {
  const most = Math.min(2 ** 31 - 1, Math.floor(host.memory.physicalBytes() / bytesEach));
  if (count > most) throw new InputError(`${what} needs ${count} numbers in memory, and there is room for ${most}`);
}

export function newArray(length: number): Float64Array {
  return advised(new Float64Array(checked(length)));
}

export function newIndices(length: number): Int32Array {
  return advised(new Int32Array(checked(length)));
}

/** The next array gets its pages, whose first touch costs far less than that of pages which the system has to fetch. */
export function giveBack(array: Float64Array): void {
  if (array.byteLength >= MIN_FOR_HUGE_PAGES) host.memory.giveBack(array);
}

function checked(length: number): number {
  if (length >= 2 ** 31) checkRoom('an array of this solve', length, 4);
  return length;
}

function advised<T extends ArrayBufferView>(array: T): T {
  if (array.byteLength >= MIN_FOR_HUGE_PAGES) host.memory.preferHugePages(array, array.byteLength);
  return array;
}
