"""Times PETSc's field split on the Taylor-Hood system that bench/stokes.mjs has written.

Run it under mpiexec with a folder, the elements along a side, the Schur form, and BoomerAMG's coarsening.
"""
import json
import sys
import time

import numpy as np
import petsc4py
import scipy.sparse as sparse

petsc4py.init([])
from petsc4py import PETSc  # noqa: E402

BLOCK = 9
folder, n, form, coarsening = sys.argv[1], int(sys.argv[2]), sys.argv[3], sys.argv[4]
first, end = PETSc.Vec().createMPI((n + 1) ** 2).getOwnershipRange()


def distributed(matrix, width):
    own = matrix[width * first : width * end]
    sizes = (own.shape[0], matrix.shape[0])
    return PETSc.Mat().createAIJ((sizes, sizes), csr=(own.indptr, own.indices, own.data))


starts, columns, values = (
    np.fromfile(f"{folder}/{name}", dtype=kind)
    for name, kind in [("starts", np.int32), ("columns", np.int32), ("values", np.float64)]
)
a = distributed(sparse.csr_matrix((values, columns, starts)), BLOCK)
line = sparse.diags([np.ones(n), [2, *[4] * (n - 1), 2], np.ones(n)], [-1, 0, 1]) / (6 * n)
# The Schur complement is negative.
mass = distributed(-sparse.kron(line, line, format="csr"), 1)
b, x = a.createVecLeft(), a.createVecRight()
rows = np.arange(BLOCK * first, BLOCK * end, dtype=np.int32)
is_pressure = rows % BLOCK == BLOCK - 1
b.setArray(np.load(f"{folder}/b.npy")[rows])
x.setArray(is_pressure / (n + 1))
a.setNullSpace(PETSc.NullSpace().create(vectors=[x.copy()]))
x.set(0)

AMG = "fieldsplit_0_pc_hypre_boomeramg_"
HMIS = {AMG + "coarsen_type": "HMIS", AMG + "interp_type": "ext+i", AMG + "P_max": 4}
options = {
    "ksp_type": "gmres",
    "ksp_pc_side": "right",
    "ksp_gmres_restart": 50,
    "ksp_rtol": 1e-8,
    "ksp_max_it": 200,
    "pc_fieldsplit_type": "schur",
    "pc_fieldsplit_schur_fact_type": form,
    "fieldsplit_0_ksp_type": "preonly",
    "fieldsplit_0_pc_type": "hypre",
    "fieldsplit_1_ksp_type": "preonly",
    "fieldsplit_1_pc_type": "bjacobi",
    **(HMIS if coarsening == "HMIS" else {}),
}
for name, value in options.items():
    PETSc.Options()[name] = value
ksp = PETSc.KSP().create()
ksp.setOperators(a)
pc = ksp.getPC()
pc.setType("fieldsplit")
pc.setFieldSplitIS(("0", PETSc.IS().createGeneral(rows[~is_pressure])), ("1", PETSc.IS().createGeneral(rows[is_pressure])))
ksp.setFromOptions()
pc.setFieldSplitSchurPreType(PETSc.PC.SchurPreType.USER, mass)
PETSc.COMM_WORLD.barrier()
start = time.perf_counter()
ksp.solve(b, x)
PETSc.COMM_WORLD.barrier()
seconds = time.perf_counter() - start
residual = (b - a * x).norm() / b.norm()
PETSc.Sys.Print(json.dumps({"seconds": seconds, "iterations": ksp.getIterationNumber(), "residual": residual}))
