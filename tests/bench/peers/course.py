"""Upwind DG with classic RK4 in NumPy, as a course would write it.

Usage: python course.py < problem.json > result.json
The problem is {left, right, start, speed, dt, steps}; the result is {seconds, end}.
"""

import json
import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

WARM_UP_STEPS = 100


def cell_matrices(size: int) -> tuple[Array, Array]:
    """The matrices in (h/a) dc_j/dt = c_j @ own + c_{j-1} @ upwind, for rows c_j."""
    m, k = np.indices((size, size))
    stiffness = 2.0 * ((m < k) & ((k - m) % 2 == 1))
    return (2 * k + 1) * (stiffness - 1), (2 * k + 1) * (-1.0) ** k


def solve(problem: dict[str, Any]) -> dict[str, Any]:
    start = np.array(problem["start"], dtype=float)
    dt, steps = problem["dt"], problem["steps"]
    own, upwind = cell_matrices(start.shape[1])
    widths = np.subtract(problem["right"], problem["left"])
    # At full size, because broadcasting along rows this short is slow.
    rate = np.outer(problem["speed"] / widths, np.ones(start.shape[1]))

    def slope(c: Array) -> Array:
        return rate * (c @ own + np.roll(c, 1, axis=0) @ upwind)

    def advance(c: Array, count: int) -> Array:
        for _ in range(count):
            k1 = slope(c)
            k2 = slope(c + dt / 2 * k1)
            k3 = slope(c + dt / 2 * k2)
            k4 = slope(c + dt * k3)
            c = c + dt / 6 * (k1 + 2 * (k2 + k3) + k4)
        return c

    advance(start, min(steps, WARM_UP_STEPS))
    began = time.perf_counter()
    end = advance(start, steps)
    return {"seconds": time.perf_counter() - began, "end": end.tolist()}


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
