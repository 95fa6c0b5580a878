version: 1
title: V-cycle for Q2 in 1D, with Jacobi
options:
  problem: { dim: 1, degree: 2, bc: toeplitz, solution: sine }
  ksp: { type: richardson, rtol: 1e-7, max_it: 4000 }
  pc_mg_projector: pz
  mg_levels: { smoother: jacobi, down_smoother_omega: 7/8, up_smoother_omega: 7/12 }
sweep:
  problem_n: 2^(3:13)-1
  pc_mg_projector_z: 1:5
