"""Assembles Poisson's equation with DOLFINx, in its own order: assemble.py KIND N FOLDER. It needs python3-dolfinx and gcc."""
import sys

import numpy as np
import scipy.sparse as sparse
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from scipy.spatial import Delaunay


def scattered(n):
    """The square's Delaunay triangles on points that are each placed at random within the middle of a cell."""
    points = np.indices((n + 1, n + 1)).reshape(2, -1).T.astype(float)
    points += np.random.default_rng(0).uniform(-0.35, 0.35, points.shape) * (points % n > 0)
    cells = Delaunay(points).simplices.astype(np.int64)
    return mesh.create_mesh(MPI.COMM_SELF, cells, points / n, ufl.Mesh(ufl.VectorElement("Lagrange", "triangle", 1)))


kind, n, folder = sys.argv[1], int(sys.argv[2]), sys.argv[3]
shape, degree = {"Q2": ("quadrilateral", 2), "P3": ("triangle", 3), "unstructured P1": (None, 1)}[kind]
domain = mesh.create_unit_square(MPI.COMM_SELF, n, n, getattr(mesh.CellType, shape)) if shape else scattered(n)
space = fem.FunctionSpace(domain, ("Lagrange", degree))
u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
on_walls = fem.locate_dofs_geometrical(space, lambda x: np.isclose(abs(x[:2] - 0.5).max(axis=0), 0.5))
walls = [fem.dirichletbc(0.0, on_walls, space)]
a = petsc.assemble_matrix(fem.form(ufl.dot(ufl.grad(u), ufl.grad(v)) * ufl.dx), walls)
a.assemble()
b = petsc.assemble_vector(fem.form(v * ufl.dx))
petsc.set_bc(b, walls)
sparse.save_npz(f"{folder}/A.npz", sparse.csr_matrix(a.getValuesCSR()[::-1]), compressed=False)
np.save(f"{folder}/b.npy", b.array)
np.save(f"{folder}/xyz.npy", space.tabulate_dof_coordinates())
