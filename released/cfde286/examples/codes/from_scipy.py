import subprocess
import numpy as np, scipy.sparse as sparse

line = sparse.diags([-1, 2, -1], [-1, 0, 1], (99, 99))
order = np.random.default_rng(0).permutation(99 * 99)
A = sparse.kronsum(line, line, "csr")[order][:, order]
xyz = np.column_stack(np.divmod(order, 99))

sparse.save_npz("A.npz", A, compressed=False)
np.savez("data.npz", b=A @ order, xyz=xyz)
subprocess.run("symgrid solve -matrix A.npz -rhs data.npz:b -matrix_coordinates data.npz:xyz -o x.npy".split(), check=True)
assert np.allclose(np.load("x.npy"), order, atol=1e-2)
