// A sparse approximate inverse as a smoother: x += M (b − A x), where M has the pattern of A and minimises ‖I − M A‖_F.
// It needs only a level's rows, so it works on stencils, on varying stencils and on compressed rows.
//   symgrid solve -plugin approximate-inverse.mjs -mg_levels_smoother spai
import { InputError, Matrix, SparseMatrix, sparseOperator } from 'symgrid';

/** Row i of M solves the normal equations (A Aᵀ)_JJ m = A_Ji, where J are the columns of row i of A. */
function approximateInverse(a) {
  const gram = a.times(a.transpose());
  return SparseMatrix.build(a.rows, a.rows, (i, add) => {
    const pattern = a.columnIndices.subarray(a.rowStarts[i], a.rowStarts[i + 1]);
    const normal = Matrix.build(pattern.length, pattern.length, (j, k) => gram.at(pattern[j], pattern[k]));
    const m = normal.solve(Matrix.build(pattern.length, 1, (j) => a.at(pattern[j], i)));
    if (m) pattern.forEach((column, j) => add(column, m.at(j, 0)[0]));
    else add(i, a.at(i, i) / gram.at(i, i));
  });
}

const spai = {
  name: 'spai',
  help: 'a sparse approximate inverse with the pattern of the matrix',
  create: () => ({
    setUp(level) {
      if (level.traits.complex) throw new InputError('spai needs a real matrix');
      const m = approximateInverse(level.rows());
      const [r, change] = [level.vector(), level.vector()];
      const [sweep, adjoint] = [m, m.transpose()].map((matrix) => {
        const inverse = level.levelOf(sparseOperator(matrix));
        return (x, b) => {
          level.residual(x, b, r);
          inverse.apply(r, change);
          level.axpby(1, change, 1, x);
        };
      });
      return { sweep, adjoint };
    },
  }),
};

export default { name: 'approximate-inverse', smoothers: [spai] };
