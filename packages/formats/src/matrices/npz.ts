// A zip archive of .npy arrays: those that numpy.savez names, or the parts of a matrix from scipy.sparse.save_npz.
import { InputError } from '@symgrid/algebra/errors';
import { type Named, namedContents } from './named-variables.js';
import { NotNumbers, npyVariable } from './npy.js';
import { sparseTriplets } from './scipy-sparse.js';
import { type Contents, denseVariable, onlyVariable, type Variable, variableOfTriplets } from './variable.js';
import type { Source } from '../files/source.js';
import { type Member, membersOf } from '../files/zip.js';

export function openNpz(source: Source, chosen: string | undefined): Contents {
  const members = new Map(
    [...membersOf(source)].filter(([name]) => name.endsWith('.npy')).map(([name, open]) => [name.slice(0, -4), open]),
  );
  if (members.size === 0)
    throw new InputError('this is an archive or a spreadsheet without NumPy arrays; unpack it, or save it as CSV');
  const member = (name: string): Member => {
    const open = members.get(name);
    if (!open) throw new InputError(`the archive has no "${name}", which scipy.sparse.save_npz would write`);
    return open();
  };
  if (chosen === undefined && ['format', 'shape', 'data'].every((name) => members.has(name))) {
    return onlyVariable(() =>
      variableOfTriplets(sparseTriplets(wordOf(member('format')), (name) => variableOf(member(name)))),
    );
  }
  const skipped = new Map<string, NotNumbers>();
  const variables = [...members].flatMap(([name, open]): Named[] => {
    try {
      return [[name, variableOf(open())]];
    } catch (error) {
      if (!(error instanceof NotNumbers) || name === chosen || members.size === 1) throw error;
      skipped.set(name, error);
      return [];
    }
  });
  const contents = namedContents(variables, chosen);
  // numpy.savez pickles a sparse matrix, and no other array is to be taken or blamed in its place.
  const lacksMatrix = !variables.some(([, { shape }]) => shape.length === 2 && shape[0] === shape[1]);
  const [name, error] =
    [...skipped].find(([key, { message }]) => key === 'A' || (lacksMatrix && message.includes('save_npz'))) ?? [];
  const matrix = (): Variable => {
    if (error && chosen === undefined) throw new InputError(`${name}: ${error.message}`);
    return contents.matrix();
  };
  return { ...contents, matrix };
}

function variableOf({ source, verify }: Member): Variable {
  const array = npyVariable(source);
  return denseVariable({
    ...array,
    read(first, end) {
      verify();
      return array.read(first, end);
    },
  });
}

/** The text of an array that is one short string. */
function wordOf({ source, verify }: Member): string {
  if (source.size > 1024) return '';
  verify();
  return source.read(0, source.size).toString('latin1').split('\n').at(-1)!.replaceAll('\0', '');
}
