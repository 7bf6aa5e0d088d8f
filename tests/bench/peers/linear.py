"""Convection–diffusion by LDG, or acoustics with the upwind flux, in vectorised NumPy. The speed is 1.

It reads a start as JSON, and writes the end and the seconds. Acoustics has all its pressures first.
"""

import json
import sys
import time

import numpy as np

job = json.load(sys.stdin)
c, dt, viscosity, cells = np.array(job["start"]), job["dt"], job.get("viscosity"), len(job["widths"])
m, k = np.indices((c.shape[1],) * 2)
stiffness, signs = 2.0 * ((m < k) & ((k - m) % 2 == 1)), (-1.0) ** k[0]
gains = (2 * k[0] + 1) / np.array(job["widths"])[:, None]


def sides(u):
    """The values on the left and on the right of each cell's right face."""
    return u.sum(axis=1), np.roll(u @ signs, -1)


def derivative(u, faces):
    return gains * (faces[:, None] - signs * np.roll(faces, 1)[:, None] - u @ stiffness)


def diffuse(u):
    upwind = u.sum(axis=1)
    gradient = viscosity * derivative(u, upwind)
    return derivative(gradient - u, np.roll(gradient @ signs, -1) - upwind)


def propagate(u):
    p, v = u[:cells], u[cells:]
    (pl, pr), (vl, vr) = sides(p), sides(v)
    return -np.concatenate([derivative(v, (vl + vr + pl - pr) / 2), derivative(p, (pl + pr + vl - vr) / 2)])


rate = diffuse if viscosity else propagate
start = time.perf_counter()
for _ in range(job["steps"]):
    k1 = rate(c)
    k2 = rate(c + dt / 2 * k1)
    k3 = rate(c + dt / 2 * k2)
    c = c + dt / 6 * (k1 + 2 * (k2 + k3) + rate(c + dt * k3))
json.dump({"seconds": time.perf_counter() - start, "end": c.tolist()}, sys.stdout)
