"""Upwind DG in the plane with classic RK4 in NumPy, for a wind toward the upper right.

Usage: python plane.py < problem.json > result.json
The problem is {widths, start, wind, space, dt, steps}, where start[j][i][k][l] is the coefficient of
P_k(xi) P_l(eta) in the cell (i, j). The result is {seconds, end}.
"""

import json
import sys
import time
from typing import Any

import numpy as np
from course import Array, cell_matrices


def solve(problem: dict[str, Any]) -> dict[str, Any]:
    c = np.array(problem["start"], dtype=float)
    shape, size, dt = c.shape, c.shape[2], problem["dt"]
    c = c.reshape(*shape[:2], size * size)
    k, l = np.indices((size, size))
    kept = (k + l < size).ravel() if problem["space"] == "p" else 1.0
    # One dense product for each neighbour is faster in NumPy than many small ones for each direction.
    own_x, left = (np.kron(matrix, np.eye(size)) * kept for matrix in cell_matrices(size))
    own_y, below = (np.kron(np.eye(size), matrix) * kept for matrix in cell_matrices(size))
    a, b = (speed / np.array(problem["widths"]) for speed in problem["wind"])

    def slope(c: Array) -> Array:
        in_x = c @ own_x + np.roll(c, 1, axis=1) @ left
        in_y = c @ own_y + np.roll(c, 1, axis=0) @ below
        return a[None, :, None] * in_x + b[:, None, None] * in_y

    slope(c)
    began = time.perf_counter()
    for _ in range(problem["steps"]):
        k1 = slope(c)
        k2 = slope(c + dt / 2 * k1)
        k3 = slope(c + dt / 2 * k2)
        k4 = slope(c + dt * k3)
        c = c + dt / 6 * (k1 + 2 * (k2 + k3) + k4)
    return {"seconds": time.perf_counter() - began, "end": c.ravel().tolist()}


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
