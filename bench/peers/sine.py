"""The 5-point Laplacian by SciPy's sine transform, a direct solve that only this operator has: sine.py N FILE_OF_B"""
import json
import sys
import time

import numpy as np
from scipy import fft

n = int(sys.argv[1])
b = np.fromfile(sys.argv[2]).reshape(n, n)

start = time.perf_counter()
line = 4 * np.sin(np.pi * np.arange(1, n + 1) / (2 * (n + 1))) ** 2
modes = fft.dstn(b, type=1, workers=2)
modes /= line[:, None] + line
x = fft.idstn(modes, type=1, workers=2, overwrite_x=True)
seconds = time.perf_counter() - start

padded = np.pad(x, 1)
r = b - 4 * x + padded[2:, 1:-1] + padded[:-2, 1:-1] + padded[1:-1, 2:] + padded[1:-1, :-2]
print(json.dumps({"seconds": seconds, "iterations": 1, "residual": np.linalg.norm(r) / np.linalg.norm(b)}))
