version: 1
title: The default method as the degree and the grid grow
sweep:
  problem_n: [15, 31, 63, 127]
  problem_degree: [1, 2, 4, 8]
