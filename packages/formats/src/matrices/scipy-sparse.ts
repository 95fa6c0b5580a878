// The storage schemes of scipy.sparse, from their arrays.
import { product } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import {
  checkedTriplets,
  emptyTriplets,
  expandStarts,
  nonzeroTriplets,
  setIndices,
  setValues,
  type Triplets,
} from './triplets.js';
import type { DenseArray } from './variable.js';

/** The shape is checked first, so that an array of the wrong length is never unpacked. */
type Numbers = (name: string, length: number) => Float64Array;

export function sparseTriplets(format: string, array: (name: string) => DenseArray): Triplets {
  if (!['csr', 'csc', 'coo', 'bsr', 'dia'].includes(format))
    throw new InputError('only the csr, csc, coo, bsr and dia formats are read; save A.tocsr()');
  const numbers: Numbers = (name, length) => {
    const { shape, complex, read } = array(name);
    if (complex || product(shape) !== length)
      throw new InputError(`"${name}" must have ${length} whole numbers, to fit the other arrays of the matrix`);
    return read(0, length);
  };
  const [rows, columns] = numbers('shape', 2);
  const data = array('data');
  if (format === 'dia') return ofDiagonals(rows, columns, data, numbers);
  const count = product(data.shape);
  const triplets = emptyTriplets(rows, columns, count, data.complex);
  const { rowIndices, columnIndices } = triplets;
  if (format === 'bsr') placeBlocks(triplets, data.shape, numbers);
  else if (format === 'coo') {
    setIndices(rowIndices, numbers('row', count));
    setIndices(columnIndices, numbers('col', count));
  } else {
    const byRows = format === 'csr';
    setIndices(byRows ? columnIndices : rowIndices, numbers('indices', count));
    expandStarts(numbers('indptr', (byRows ? rows : columns) + 1), byRows ? rowIndices : columnIndices);
  }
  setValues(triplets, data.read(0, count));
  return checkedTriplets(triplets);
}

function placeBlocks(
  { rows, columns, rowIndices, columnIndices }: Triplets,
  shape: readonly number[],
  numbers: Numbers,
): void {
  const [blocks, height, width] = shape;
  if (shape.length !== 3 || rows % height !== 0 || columns % width !== 0)
    throw new InputError(`"data" must be a list of blocks that tile the ${rows}×${columns} matrix`);
  const [blockRows, blockColumns] = [new Int32Array(blocks), numbers('indices', blocks)];
  expandStarts(numbers('indptr', rows / height + 1), blockRows);
  const places = new Float64Array(rowIndices.length);
  for (let k = 0; k < places.length; k++) {
    const block = Math.floor(k / (height * width));
    rowIndices[k] = blockRows[block] * height + (Math.floor(k / width) % height);
    places[k] = blockColumns[block] * width + (k % width);
  }
  setIndices(columnIndices, places);
}

/** data[d, j] lies in column j and row j − offsets[d]. Zeros are padding, as they are to SciPy. */
function ofDiagonals(rows: number, columns: number, data: DenseArray, numbers: Numbers): Triplets {
  if (data.shape.length !== 2) throw new InputError('"data" must have a row for each diagonal');
  const [diagonals, length] = data.shape;
  const offsets = numbers('offsets', diagonals);
  if (!offsets.every(Number.isInteger)) throw new InputError('"offsets" must be whole numbers');
  return nonzeroTriplets([rows, columns], data.read(0, diagonals * length), data.complex, (entry) =>
    offsets.forEach((offset, d) => {
      for (let j = Math.max(0, offset); j < Math.min(length, columns, rows + offset); j++)
        entry(j - offset, j, d * length + j);
    }),
  );
}
