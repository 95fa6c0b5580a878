// NumPy's .npy format. The library at hand refuses big-endian files and ignores Fortran order.
import { product } from '../arrays.js';
import { InputError } from '../errors.js';
import type { Write } from './files.js';

const MAGIC = Buffer.from('\x93NUMPY', 'latin1');

export interface NumberArray {
  /** In C order; a complex number is re, im. */
  readonly values: Float64Array;
  readonly complex: boolean;
  readonly shape: readonly number[];
}

type Reader = (view: DataView, offset: number, little: boolean) => number;

const READERS: Record<string, Reader> = {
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

export function isNpy(bytes: Buffer): boolean {
  return bytes.subarray(0, MAGIC.length).equals(MAGIC);
}

export function parseNpy(bytes: Buffer): NumberArray {
  if (!isNpy(bytes)) throw new InputError('this is not a NumPy .npy file');
  if (bytes.length < 12) throw new InputError('the file is cut short in its header');
  if (bytes[6] < 1 || bytes[6] > 3) throw new InputError(`.npy version ${bytes[6]} is unknown`);
  const start = bytes[6] === 1 ? 10 + bytes.readUInt16LE(8) : 12 + bytes.readUInt32LE(8);
  if (start > bytes.length) throw new InputError('the file is cut short in its header');
  const header = bytes.toString('latin1', 8, Math.min(start, 65536));
  const type = /['"]descr['"]\s*:\s*['"]([<>|=]?)([a-zA-Z])(\d*)['"]/.exec(header);
  const dimensions = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header);
  if (!type || !dimensions || !order) throw new InputError('the header does not describe a plain array of numbers');
  const parts = type[2] === 'c' ? 2 : 1;
  const size = Number(type[3]) / parts;
  const read = READERS[`${parts === 2 ? 'f' : type[2]}${size}`];
  if (!read)
    throw new InputError(`the type "${type[2]}${type[3]}" is not supported; save the array as float64 or complex128`);
  const shape = (dimensions[1].match(/\d+/g) ?? []).map(Number);
  const count = product(shape);
  if (count * parts * size !== bytes.length - start) {
    throw new InputError(
      `the header promises ${count} entries in ${count * parts * size} bytes, but ${bytes.length - start} bytes follow it`,
    );
  }

  const view = new DataView(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
  const little = type[1] !== '>';
  const values = new Float64Array(count * parts);
  const position = order[1] === 'True' ? fortranPosition(shape) : (index: number): number => index;
  for (let index = 0; index < count; index++) {
    const offset = position(index) * parts * size;
    for (let part = 0; part < parts; part++) values[parts * index + part] = read(view, offset + part * size, little);
  }
  return { values, complex: parts === 2, shape };
}

function fortranPosition(shape: readonly number[]): (index: number) => number {
  return (index) => {
    let position = 0;
    for (let k = shape.length - 1; k >= 0; k--) {
      position = position * shape[k] + (index % shape[k]);
      index = Math.floor(index / shape[k]);
    }
    return position;
  };
}

export function npyHeader(shape: readonly number[], complex: boolean): Buffer {
  const fields = `{'descr': '<${complex ? 'c16' : 'f8'}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  const length = Math.ceil((fields.length + 11) / 64) * 64 - 10;
  return Buffer.concat([
    MAGIC,
    Buffer.from([1, 0, length % 256, length >> 8]),
    Buffer.from(`${fields.padEnd(length - 1)}\n`),
  ]);
}

export function writeNpy(write: Write, { values, complex, shape }: NumberArray): void {
  write(npyHeader(shape, complex));
  write(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
}
