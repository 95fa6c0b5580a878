version: 1
problem_n: [9, 12]
ksp:
  type: gmres
  rtol: 1e-6
  converged_reason:
