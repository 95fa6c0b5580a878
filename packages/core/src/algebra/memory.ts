// Large arrays of zeros that are soon to be written. With small pages their first touch takes longer than most work on them.
import { host } from '#host';

const LEAST_FOR_HUGE_PAGES = 3 * 2 ** 20;

export function newArray(length: number): Float64Array {
  return advised(new Float64Array(length));
}

export function newIndices(length: number): Int32Array {
  return advised(new Int32Array(length));
}

/** The next array gets its pages, whose first touch costs far less than that of pages which the system has to fetch. */
export function giveBack(array: Float64Array): void {
  if (array.byteLength >= LEAST_FOR_HUGE_PAGES) host.memory.giveBack(array);
}

function advised<T extends ArrayBufferView>(array: T): T {
  if (array.byteLength >= LEAST_FOR_HUGE_PAGES) host.memory.preferHugePages(array, array.byteLength);
  return array;
}
