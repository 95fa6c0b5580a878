"""The 5-point Laplacian by SciPy's sine transform, a direct solve that only this operator has: sine.py N FILE_OF_B [later]"""
import json
import sys
import time

import numpy as np
from scipy import fft

n = int(sys.argv[1])
b = np.fromfile(sys.argv[2]).reshape(n, n)

start = time.perf_counter()
line = 4 * np.sin(np.pi * np.arange(1, n + 1) / (2 * (n + 1))) ** 2
eigenvalues = line[:, None] + line
later = len(sys.argv) > 3
for _ in range(3 if later else 1):
    start = time.perf_counter() if later else start
    modes = fft.dstn(b, type=1, workers=2)
    modes /= eigenvalues
    x = fft.idstn(modes, type=1, workers=2, overwrite_x=True)
seconds = time.perf_counter() - start

padded = np.pad(x, 1)
r = b - 4 * x + padded[2:, 1:-1] + padded[:-2, 1:-1] + padded[1:-1, 2:] + padded[1:-1, :-2]
print(json.dumps({"seconds": seconds, "iterations": 1, "residual": np.linalg.norm(r) / np.linalg.norm(b)}))
