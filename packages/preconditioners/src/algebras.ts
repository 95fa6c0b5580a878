// The inverse of a circulant or τ matrix that resembles the operator, by FFT.
import { range } from '@symgrid/algebra/arrays';
import { InputError } from '@symgrid/algebra/errors';
import type { Grid } from '@symgrid/algebra/stencils/grid';
import { DenseSymbol } from '@symgrid/algebra/toeplitz/dense-symbol';
import { type Algebra, circulantAlgebra, tauAlgebra } from '@symgrid/operators/dense/fft/algebras';
import { Spectrum } from '@symgrid/operators/dense/fft/spectrum';
import type { HeapVector } from '@symgrid/kernels/runtime/heap-vector';
import type { Preconditioner, Preconditioning, SolverLevel } from '@symgrid/core/interfaces';
import { defineComponent } from '@symgrid/core/plugins/plugin';
import type { LevelStorage, Table } from '@symgrid/core/operators/table';

const TITLES = {
  strang: "Strang's circulant",
  chan: "T. Chan's circulant",
  parzen: "the circulant under Parzen's window",
};

export const circulant = defineComponent({
  name: 'circulant',
  help: 'the inverse of a circulant near the matrix, by FFT; a direct solve of a periodic problem',
  options: {
    type: {
      type: 'choice',
      choices: ['strang', 'chan', 'parzen'],
      help: "the central diagonals, the nearest in the Frobenius norm, or the entries under Parzen's window; by default Strang's, unless they decay slowly",
    },
  },
  create: ({ type }): Preconditioner => ({
    setUp({ storage: level }: SolverLevel) {
      const { f, grid, exact: plain, circulant: suited } = toeplitzPart(level, 'circulant');
      const kind = type ?? suited();
      const exact = plain && grid.axes.every(({ periodic }) => periodic);
      const title = TITLES[kind];
      return inverseIn(circulantAlgebra(level.workspace.tiles, f, grid, kind), level, f, exact, title);
    },
  }),
});

export const tau = defineComponent({
  name: 'tau',
  help: 'the inverse of the τ matrix of the symbol, by sine transforms; a direct solve of the 5-point Laplacian',
  create: (): Preconditioner => ({
    setUp({ storage: level }: SolverLevel) {
      const { f, grid, exact: plain } = toeplitzPart(level, 'tau');
      const exact = plain && grid.axes.every(({ periodic }, t) => !periodic && f.radius[t] <= 1) && f.isEven;
      return inverseIn(
        tauAlgebra(level.workspace.tiles, f, grid),
        level,
        f,
        exact,
        "the τ matrix of the symbol's even part",
      );
    },
  }),
});

function toeplitzPart(level: LevelStorage, name: string): NonNullable<ReturnType<Table['toeplitzPart']>> {
  const part = level.represented.toeplitzPart();
  if (part) return part;
  throw new InputError(`-pc_type ${name} needs an operator with a symbol on a whole grid`);
}

function isWhole({ axes }: Grid): boolean {
  return axes.every(({ skipFirst, skipLast }) => skipFirst + skipLast === 0);
}

/** Unless it is exact, a Hermitian matrix has its eigenvalues given one sign, which CG and MINRES need. */
function inverseIn(
  algebra: Algebra,
  level: LevelStorage,
  f: DenseSymbol,
  exact: boolean,
  title: string,
): Preconditioning {
  const { workspace } = level;
  const grid = level.operator.grid!;
  level.keepWhole();
  const centre = f.coefficient(grid.shape.fill(0));
  const diagonal = range(grid.width).map((c) => centre.at(c >> Number(grid.complex), c >> Number(grid.complex)));
  const sizes = diagonal.map((entry) => Math.hypot(...entry));
  const scales = sizes.map((size) => Math.sqrt(Math.min(...sizes) > 0 && f.rows > 1 ? size : f.largest || 1));
  const sign = exact || !f.isHermitian ? 0 : diagonal.every(([re]) => re < 0) ? -1 : 1;
  const layout = workspace.layoutOf(grid);
  const multiply = new Spectrum(workspace, algebra, f, grid)
    .invert({ scales, sign, singular: exact })
    .productOn(layout);
  let apply = multiply;
  if (level.layout !== layout || !isWhole(grid)) {
    // The user's order has no place for the unknowns that a cut block lacks.
    const [from, to, flat] = [layout, layout, workspace.flatLayout(grid.length)].map((each) => workspace.vector(each));
    apply = (r: HeapVector, z: HeapVector): void => {
      workspace.copy(from, r);
      multiply(from, to);
      workspace.copy(flat, to);
      workspace.copy(z, flat);
    };
  }
  return {
    apply,
    direct: exact,
    symmetric: f.isHermitian,
    largestEigenvalue: exact ? () => 1 : undefined,
    view: () => [exact ? 'the operator lies in the algebra, so this is a direct solve' : title],
  };
}
