import { range } from '../arrays.js';
import type { Matrix } from '../dense/matrix.js';
import { unknownAt } from './assemble.js';
import type { Grid } from './grid.js';

/** The entries of v exp(−i r·θ), for each column v of `kernel`. */
export function wavesOn(grid: Grid, theta: readonly number[], kernel: Matrix): ((index: number) => number)[] {
  const frequency = grid.toBox(theta, 0);
  const entry = (column: number, index: number, part: number): number => {
    const { block, component } = unknownAt(grid, index);
    const [re, im] = kernel.at(grid.complex ? component >> 1 : component, column);
    const angle = -(block[0] * frequency[0] + block[1] * frequency[1] + block[2] * frequency[2]);
    return part === 0 ? re * Math.cos(angle) - im * Math.sin(angle) : re * Math.sin(angle) + im * Math.cos(angle);
  };
  // A real operator has its zeros in pairs ±θ. One of them gives both the real and the imaginary part.
  const turn = theta.find((angle) => angle !== 0 && Math.abs(angle) < Math.PI - 1e-9);
  const parts = turn === undefined ? [0] : turn > 0 ? [0, 1] : [];
  const wave = (column: number, part?: number) => (index: number) => entry(column, index, part ?? index % 2);
  return range(kernel.columns).flatMap((column) =>
    grid.complex ? wave(column) : parts.map((part) => wave(column, part)),
  );
}
