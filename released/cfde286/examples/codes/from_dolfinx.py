import subprocess
import numpy as np, scipy.sparse as sparse, ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI

V = fem.FunctionSpace(mesh.create_unit_square(MPI.COMM_SELF, 64, 64), ("Lagrange", 3))
u, v = ufl.TrialFunction(V), ufl.TestFunction(V)
wall = fem.dirichletbc(0.0, fem.locate_dofs_geometrical(V, lambda x: np.isclose(x[0], 0)), V)
A = petsc.assemble_matrix(fem.form(ufl.inner(ufl.grad(u), ufl.grad(v)) * ufl.dx), [wall])
A.assemble()
b = petsc.assemble_vector(fem.form(v * ufl.dx))
petsc.set_bc(b, [wall])

sparse.save_npz("A.npz", sparse.csr_matrix(A.getValuesCSR()[::-1]), compressed=False)
np.save("b.npy", b.array)
np.save("xyz.npy", V.tabulate_dof_coordinates().repeat(V.dofmap.index_map_bs, axis=0))
subprocess.run("symgrid solve -matrix A.npz -rhs b.npy -matrix_coordinates xyz.npy -o x.npy".split(), check=True)
solution = fem.Function(V)
solution.x.array[:] = np.load("x.npy")
assert abs(solution.x.array.max() - 0.5) < 1e-7
