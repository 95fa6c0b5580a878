"""Times PETSc's preconditioners under CG on a system that bench/peers.mjs has written.

Run it under mpiexec with a folder, a case, a peer and a setting. With no arguments it lists the settings.
"""
import json
import sys
import time

import numpy as np
import petsc4py
import scipy.sparse as sparse

petsc4py.init([])
from petsc4py import PETSc  # noqa: E402

SSOR = {"mg_levels_ksp_type": "richardson", "mg_levels_pc_type": "sor", "mg_levels_ksp_max_it": 1}
CHEBYSHEV = {"mg_levels_ksp_type": "chebyshev", "mg_levels_pc_type": "jacobi", "mg_levels_ksp_max_it": 2}
PCMG = {"pc_type": "mg", "pc_mg_galerkin": "both"}
HMIS = {
    "pc_type": "hypre",
    "pc_hypre_boomeramg_coarsen_type": "HMIS",
    "pc_hypre_boomeramg_interp_type": "ext+i",
    "pc_hypre_boomeramg_P_max": 4,
}
SETTINGS = {
    "PCMG": {"SSOR": {**PCMG, **SSOR}, "Chebyshev": {**PCMG, **CHEBYSHEV}},
    "BoomerAMG": {
        "defaults": {"pc_type": "hypre"},
        "HMIS": HMIS,
        "HMIS, aggressive": {**HMIS, "pc_hypre_boomeramg_agg_nl": 1},
    },
    "GAMG": {"defaults": {"pc_type": "gamg"}, "SSOR": {"pc_type": "gamg", **SSOR}},
}


def local_rows(size):
    return PETSc.Vec().createMPI(size).getOwnershipRange()


def distributed(shape, starts, columns, values):
    (first, end), (left, right) = local_rows(shape[0]), local_rows(shape[1])
    own = slice(starts[first], starts[end])
    csr = (np.array(starts[first : end + 1] - starts[first]), np.array(columns[own]), np.array(values[own]))
    return PETSc.Mat().createAIJ(((end - first, shape[0]), (right - left, shape[1])), csr=csr)


def interpolation(points, nodes, length):
    """The hat functions of `nodes`, which vanish at 0 and at `length`, at `points`."""
    knots = np.concatenate([[0], nodes, [length]])
    return sparse.csr_matrix(np.array([np.interp(points, knots, row) for row in np.eye(len(knots))[1:-1]]).T)


def transfers(case):
    """What an expert would supply, finest first: to Q1 on the same mesh, then linear interpolation."""
    n, degree, dim = case["n"], case["degree"], case["dim"]

    def power(line):
        whole = line
        for _ in range(dim - 1):
            whole = sparse.kron(whole, line, format="csr")
        return whole

    nodes = np.arange(1.0, n)
    if case["type"] == "fem":
        result = [power(interpolation(np.arange(1, degree * n) / degree, nodes, n))]
    else:
        line = interpolation((np.arange(n)[:, None] + np.linspace(0, 1, degree + 1)).ravel(), nodes, n)
        order = np.arange(line.shape[0] ** dim).reshape([n, degree + 1] * dim)
        result = [power(line)[order.transpose([*range(0, 2 * dim, 2), *range(1, 2 * dim, 2)]).ravel()]]
    while len(nodes) ** dim > 400:
        result.append(power(interpolation(nodes, nodes[1::2], n)))
        nodes = nodes[1::2]
    for p in result:
        p.sort_indices()
    return [distributed(p.shape, p.indptr, p.indices, p.data) for p in result]


def timed(a, b, options, prolongations):
    database = PETSc.Options()
    for name, value in options.items():
        database[name] = value
    x = b.duplicate()
    x.set(0)
    ksp = PETSc.KSP().create()
    ksp.setOperators(a)
    ksp.setType("cg")
    ksp.setNormType(PETSc.KSP.NormType.UNPRECONDITIONED)
    ksp.setTolerances(rtol=1e-8, max_it=500)
    if options["pc_type"] == "mg":
        ksp.getPC().setType("mg")
        ksp.getPC().setMGLevels(len(prolongations) + 1)
        for level, p in enumerate(reversed(prolongations), 1):
            ksp.getPC().setMGInterpolation(level, p)
    ksp.setFromOptions()
    PETSc.COMM_WORLD.barrier()
    start = time.perf_counter()
    ksp.solve(b, x)
    PETSc.COMM_WORLD.barrier()
    seconds = time.perf_counter() - start
    return {"seconds": seconds, "iterations": ksp.getIterationNumber(), "residual": (b - a * x).norm() / b.norm()}


def main(folder, case, peer, setting):
    starts, columns, values = (
        np.memmap(f"{folder}/{name}", dtype=kind, mode="r")
        for name, kind in [("starts", np.int32), ("columns", np.int32), ("values", np.float64)]
    )
    a = distributed((len(starts) - 1,) * 2, starts, columns, values)
    a.setOption(PETSc.Mat.Option.SPD, True)
    b = a.createVecLeft()
    b.setArray(np.load(f"{folder}/b.npy")[slice(*b.getOwnershipRange())])
    prolongations = transfers(case) if peer == "PCMG" else []
    PETSc.Sys.Print(json.dumps(timed(a, b, SETTINGS[peer][setting], prolongations)))


if len(sys.argv) == 1:
    PETSc.Sys.Print(json.dumps({peer: list(settings) for peer, settings in SETTINGS.items()}))
else:
    main(sys.argv[1], json.loads(sys.argv[2]), sys.argv[3], sys.argv[4])
