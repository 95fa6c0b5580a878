version: 1
title: Two-grid for Q2
command: solve
options:
  problem: { dim: 1, bc: toeplitz, solution: sine }
  ksp: { type: richardson, rtol: 1e-7 }
  pc_mg: { levels: 2, projector: pz }
  mg_levels: { smoother: jacobi, down_smoother_omega: 7/8, up_smoother_omega: 7/12 }
sweep:
  problem_n: 2^(3:5)-1
  pc_mg_projector_z: [1, 3]
rows: problem_n
columns: pc_mg_projector_z
value: iterations
