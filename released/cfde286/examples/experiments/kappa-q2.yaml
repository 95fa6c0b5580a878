version: 1
title: Condition numbers of the coarse levels for Q2 in 1D
command: analyze
options: { problem_dim: 1, problem_bc: toeplitz, pc_mg_projector: pz }
sweep:
  pc_mg_projector_z: 1:4
value: [levels.1.kappa, levels.2.kappa, levels.3.kappa, levels.4.kappa]
rows: value
