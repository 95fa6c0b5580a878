// The discrete Fourier transform of a user's real array, outside any solver.
import { product } from '@symgrid/algebra/arrays';
import { LANES } from '@symgrid/kernels/machine/tile-kernel';
import { Workspace } from '@symgrid/kernels/runtime/workspace';
import { fourierAlgebra } from './algebras.js';

/** Replaces re by the real parts of Σ re_j exp(−2πi jk/n), and fills im. The last direction runs fastest. */
export type Dft = (re: Float64Array, im: Float64Array) => void;

export function withDft<T>(shape: readonly number[], use: (dft: Dft) => T): T {
  const workspace = new Workspace();
  try {
    const { tiles } = workspace;
    const { transform, indices, indexOf } = fourierAlgebra(tiles, shape);
    const [length, run] = [transform.table.bytes / 8, transform.inPlace()];
    const [address, before, after] = [
      tiles.table(length),
      new Int32Array(product(shape)),
      new Int32Array(product(shape)),
    ];
    const { outer, rows, columns } = indices;
    const place = shape.map(() => 0);
    for (let k = 0, last = shape.length - 1; k < before.length; k++) {
      before[k] = rows[Math.floor(place[last] / columns.length)] + columns[place[last] % columns.length];
      for (let t = 0; t < last; t++) before[k] += outer[t][place[t]];
      after[k] = indexOf(place);
      for (let t = last; t >= 0 && ++place[t] === shape[t]; t--) place[t] = 0;
    }
    return use((re, im) => {
      const given = tiles.view(address, length).fill(0);
      for (let k = 0; k < re.length; k++) given[before[k]] = re[k];
      run(address);
      const values = tiles.view(address, length);
      for (let k = 0; k < re.length; k++) {
        re[k] = values[after[k]];
        im[k] = values[after[k] + LANES];
      }
    });
  } finally {
    workspace.dispose();
  }
}
