// Tells the formats of matrices and vectors apart by their first bytes.
import { host, IN_BROWSER } from '@symgrid/host';
import { InputError } from '@symgrid/algebra/errors';
import { type FileInput, locate } from '../files/file-input.js';
import { concerning } from '../files/files.js';
import { openHarwellBoeing } from './harwell-boeing.js';
import { isHarwellBoeing } from './harwell-boeing-header.js';
import { isMat, openMat } from './mat.js';
import { isMatrixMarket, parseMatrixMarket } from './matrix-market.js';
import { isNpy, npyVariable } from './npy.js';
import { openNpz } from './npz.js';
import { isPetscBinary, openPetscBinary } from './petsc-binary.js';
import { excerpt, type Source, withSource } from '../files/source.js';
import { type Contents, onlyVariable, variableOfTriplets } from './variable.js';
import { isZip } from '../files/zip.js';

/** Splits FILE:NAME, unless a file has all that as its own name. */
export function splitName(path: string): { file: string; name?: string } {
  const colon = path.lastIndexOf(':');
  const named = !IN_BROWSER && colon > 0 && !host.files.kindOf(path) && host.files.kindOf(path.slice(0, colon));
  return named ? { file: path.slice(0, colon), name: path.slice(colon + 1) } : { file: path };
}

export function withNamedSource<T>(input: FileInput, use: (source: Source, name?: string) => T): T {
  const { label, file: given, variable } = locate(input);
  const { file, name } = typeof given === 'string' ? splitName(given) : { file: given, name: variable };
  return concerning(label, () => withSource(file, (source) => use(Object.assign(source, { label }), name)));
}

/** Undefined for a file with no mark of a format, which may still be a vector as text. */
export function contentsOf(source: Source, name?: string, complex?: boolean): Contents | undefined {
  if (isPetscBinary(source)) return openPetscBinary(source, name, complex);
  if (isZip(source)) return openNpz(source, name);
  const unnamed = isNpy(source)
    ? onlyVariable(() => npyVariable(source))
    : isMatrixMarket(source)
      ? onlyVariable(() => variableOfTriplets(parseMatrixMarket(source)))
      : undefined;
  if (!unnamed && isMat(source)) return openMat(source, name);
  if (!unnamed && isHarwellBoeing(source)) return openHarwellBoeing(source, name);
  if (name !== undefined) throw new InputError(`a file of this kind has no names, so ${excerpt(name)} picks nothing`);
  return unnamed;
}
