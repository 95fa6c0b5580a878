import { host, IN_BROWSER } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import type { Operator } from '@symgrid/core/interfaces';
import type { Communicator, Part } from '@symgrid/host/communicator';
import { checkWritable, concerning } from '../files/files.js';
import { bytesOf, npyHeader } from './npy.js';

/** Every rank writes its part of one .npy file, on a file system that they share. The file appears once all have. */
export function writeDistributedVector(
  path: string,
  { x, part }: { readonly x: Float64Array; readonly part: Part },
  { size, complex = false }: Pick<Operator, 'size' | 'complex'>,
  communicator: Communicator,
): void {
  if (IN_BROWSER) return checkWritable(path);
  if (!/\.npy$/i.test(path)) throw new InputError(`${path}: several processes can only write a .npy file`);
  const header = npyHeader([size], complex);
  const agreed = (value: number): number => {
    const values = Float64Array.of(value);
    communicator.sum(values);
    return values[0];
  };
  const leads = communicator.rank === 0;
  const file = host.files.join(path, agreed(leads ? concerning(path, () => host.files.begin(path, header)) : 0));
  try {
    concerning(path, () => file.writeAt(header.length + part.first * (complex ? 16 : 8), bytesOf(x)));
    agreed(0);
    if (leads) concerning(path, () => file.publish());
  } catch (error) {
    file.discard();
    throw error;
  }
}
