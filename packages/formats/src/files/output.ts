import { host } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import { checkWritable, writeAtomically } from './files.js';
import type { Write } from '@symgrid/host/host';

const ENDINGS = {
  mtx: 'market',
  mm: 'market',
  npy: 'npy',
  petsc: 'petsc',
  bin: 'petsc',
  dat: 'petsc',
  txt: 'text',
  csv: 'csv',
} as const;
export type Format = (typeof ENDINGS)[keyof typeof ENDINGS];

/** The format that a file's name asks for. A further .gz compresses it. */
export function formatOf(path: string, what: 'matrix' | 'vector'): Format {
  const known = Object.entries(ENDINGS).filter(([, format]) => what === 'vector' || !['text', 'csv'].includes(format));
  const found = known.find(([ending]) => new RegExp(`\\.${ending}(\\.gz)?$`, 'i').test(path));
  if (found) return found[1];
  if (what === 'vector' && path.startsWith('/dev/')) return 'text';
  throw new InputError(
    `${path}: the name of a ${what} file must end in ${known.map(([ending]) => `.${ending}`).join(', ')}`,
  );
}

/** Fails now if the file could not be written later. */
export function checkOutput(path: string, what: 'matrix' | 'vector'): void {
  checkWritable(path);
  formatOf(path, what);
}

/** Writes in pieces of about a megabyte. Under a .gz name each is a gzip member, which readers join. */
export function writeInPieces(path: string, produce: (write: Write) => void): void {
  writeAtomically(path, (write) => {
    const emit = (data: string | Uint8Array): void => write(/\.gz$/i.test(path) ? host.files.gzip(data) : data);
    let text = '';
    const flush = (): void => {
      if (text !== '') emit(text);
      text = '';
    };
    produce((data) => {
      if (typeof data === 'string') text += data;
      if (typeof data !== 'string' || text.length > 2 ** 20) flush();
      if (typeof data !== 'string') emit(data);
    });
    flush();
  });
}
