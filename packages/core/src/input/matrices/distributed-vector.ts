import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { InputError } from '../../algebra/errors.js';
import type { Operator } from '../../framework/interfaces.js';
import type { Communicator, Part } from '../../framework/communicator.js';
import { concerning, temporaryName } from '../files/files.js';
import { bytesOf, npyHeader } from './npy.js';

/** Every rank writes its part of one .npy file, on a file system that they share. The file appears once all have. */
export function writeDistributedVector(
  path: string,
  { x, part }: { readonly x: Float64Array; readonly part: Part },
  { size, complex = false }: Pick<Operator, 'size' | 'complex'>,
  communicator: Communicator,
): void {
  if (!/\.npy$/i.test(path)) throw new InputError(`${path}: several processes can only write a .npy file`);
  const header = npyHeader([size], complex);
  const target = existsSync(path) ? realpathSync(path) : path;
  const agreed = (value: number): number => {
    const values = Float64Array.of(value);
    communicator.sum(values);
    return values[0];
  };
  const leads = communicator.rank === 0;
  if (leads) concerning(path, () => writeFileSync(temporaryName(target), header));
  const temporary = temporaryName(target, agreed(leads ? process.pid : 0));
  try {
    concerning(path, () => {
      const [bytes, start] = [bytesOf(x), header.length + part.first * (complex ? 16 : 8)];
      const descriptor = openSync(temporary, 'r+');
      for (let done = 0; done < bytes.length;)
        done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30), start + done);
      fsyncSync(descriptor);
      closeSync(descriptor);
    });
    agreed(0);
    if (leads) concerning(path, () => renameSync(temporary, target));
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
