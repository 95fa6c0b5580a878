version: 1
title: V-cycle for staggered DG, with Gauss-Seidel
options:
  problem: { type: staggered_dg, solution: sine }
  ksp: { type: richardson, rtol: 1e-7, max_it: 4000 }
  pc_mg_projector: pz
  mg_levels: { smoother: gauss_seidel, smoother_sweep: forward }
sweep:
  problem_n: 2^(3:8)-1
  pc_mg_projector_z: 1:5
