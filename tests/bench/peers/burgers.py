"""Burgers' equation in vectorised NumPy. It reads a start as JSON, and writes the end and the seconds."""

import json
import sys
import time

import numpy as np
from numpy.polynomial import legendre

job = json.load(sys.stdin)
c, h, dt = np.array(job["start"]), np.array(job["widths"])[:, None], job["dt"]
modes = c.shape[1]
points, weights = legendre.leggauss(3 * modes // 2 - 1)
values = legendre.legvander(points, modes - 1).T
slopes = weights[:, None] * np.array([legendre.legval(points, legendre.legder(row)) for row in np.eye(modes)]).T
signs, gains = (-1.0) ** np.arange(modes), (2 * np.arange(modes) + 1) / h


def rate(c):
    left, right = c.sum(axis=1), np.roll(c @ signs, -1)
    godunov = np.maximum(np.maximum(left, 0) ** 2, np.minimum(right, 0) ** 2)[:, None] / 2
    return gains * ((c @ values) ** 2 / 2 @ slopes - godunov + signs * np.roll(godunov, 1, axis=0))


start = time.perf_counter()
for _ in range(job["steps"]):
    k1 = rate(c)
    k2 = rate(c + dt / 2 * k1)
    k3 = rate(c + dt / 2 * k2)
    c = c + dt / 6 * (k1 + 2 * (k2 + k3) + rate(c + dt * k3))
json.dump({"seconds": time.perf_counter() - start, "end": c.tolist()}, sys.stdout)
