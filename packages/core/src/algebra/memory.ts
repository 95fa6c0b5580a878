// Large arrays of zeros that are soon to be written. With small pages their first touch takes longer than most work on them.
import { host } from '#host';

const LEAST_FOR_HUGE_PAGES = 3 * 2 ** 20;

export function newArray(length: number): Float64Array {
  return advised(new Float64Array(length));
}

export function newIndices(length: number): Int32Array {
  return advised(new Int32Array(length));
}

function advised<T extends ArrayBufferView>(array: T): T {
  if (array.byteLength >= LEAST_FOR_HUGE_PAGES) host.memory.preferHugePages(array, array.byteLength);
  return array;
}
