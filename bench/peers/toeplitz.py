"""Riesz diffusion in SciPy: toeplitz.py tau|levinson FILE_OF_COLUMN FILE_OF_B DIMENSION. The column is that of one direction."""
import json
import sys
import time

import numpy as np
from scipy import fft, linalg

method, dimension = sys.argv[1], int(sys.argv[4])
column = np.fromfile(sys.argv[2])
n = len(column)
b = np.fromfile(sys.argv[3]).reshape((n,) * dimension)


def along(values, axis):
    return values.reshape((-1,) + (1,) * (dimension - 1 - axis))


def product():
    """The operator is a sum over the directions, so each needs transforms along its own lines only."""
    m = fft.next_fast_len(2 * n - 1, real=True)
    spectrum = fft.rfft(np.concatenate([column, np.zeros(m - 2 * n + 1), column[:0:-1]])).real

    def apply(x):
        y = 0
        for axis in range(dimension):
            modes = fft.rfft(x, m, axis=axis, workers=2)
            modes *= along(spectrum, axis)
            y = y + fft.irfft(modes, m, axis=axis, workers=2, overwrite_x=True)[(slice(None),) * axis + (slice(n),)]
        return y

    return apply


def conjugate_gradients():
    apply = product()
    line = fft.dct(np.concatenate([column, [0, 0]]), type=1)[1:-1]
    inverse = 1 / sum(along(line, axis) for axis in range(dimension))
    x, r, p, rho, goal = np.zeros_like(b), b.copy(), 0, 1, 1e-8 * np.linalg.norm(b)
    for iteration in range(1, 1000):
        modes = fft.dstn(r, type=1, workers=2)
        modes *= inverse
        z = fft.idstn(modes, type=1, workers=2, overwrite_x=True)
        last, rho = rho, np.vdot(r, z)
        p = z + (rho / last) * p
        q = apply(p)
        step = rho / np.vdot(p, q)
        x += step * p
        r -= step * q
        if np.linalg.norm(r) <= goal:
            return x, iteration


start = time.perf_counter()
x, iterations = conjugate_gradients() if method == "tau" else (linalg.solve_toeplitz(column, b), 1)
seconds = time.perf_counter() - start
residual = np.linalg.norm(b - product()(x)) / np.linalg.norm(b)
print(json.dumps({"seconds": seconds, "iterations": iterations, "residual": residual}))
