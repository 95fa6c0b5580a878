// Numbers as binary files store them, under NumPy's names: f8 is a double, i4 a 32-bit integer.
import { InputError } from '@symgrid/algebra/errors';
import type { Bytes } from '@symgrid/host/bytes';

const MAX_NUMBERS = 2 ** 29;
/** NumPy's own limit. */
export const MAX_DIMENSIONS = 64;

export type Reader = (view: DataView, offset: number, little: boolean) => number;

export const READERS: Record<string, Reader> = {
  f4: (view, offset, little) => view.getFloat32(offset, little),
  f8: (view, offset, little) => view.getFloat64(offset, little),
  i1: (view, offset) => view.getInt8(offset),
  i2: (view, offset, little) => view.getInt16(offset, little),
  i4: (view, offset, little) => view.getInt32(offset, little),
  i8: (view, offset, little) => Number(view.getBigInt64(offset, little)),
  b1: (view, offset) => view.getUint8(offset),
  u1: (view, offset) => view.getUint8(offset),
  u2: (view, offset, little) => view.getUint16(offset, little),
  u4: (view, offset, little) => view.getUint32(offset, little),
  u8: (view, offset, little) => Number(view.getBigUint64(offset, little)),
};

export function checkCount(numbers: number): void {
  if (!(numbers <= MAX_NUMBERS)) throw new InputError(`one process reads at most ${MAX_NUMBERS} numbers`);
}

export function viewOf(bytes: Bytes): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function numbersOf(bytes: Bytes, size: number, get: Reader, little: boolean): Float64Array {
  const [view, numbers] = [viewOf(bytes), new Float64Array(Math.floor(bytes.length / size))];
  for (let k = 0; k < numbers.length; k++) numbers[k] = get(view, k * size, little);
  return numbers;
}

/** Where the entry at `index` in C order lies in Fortran order. */
export function fortranPosition(shape: readonly number[], index: number): number {
  let position = 0;
  for (let k = shape.length - 1; k >= 0; k--) {
    position = position * shape[k] + (index % shape[k]);
    index = Math.floor(index / shape[k]);
  }
  return position;
}
