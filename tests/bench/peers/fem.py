"""Upwind DG with classic RK4 in NGSolve, on one thread.

Usage: python fem.py < problem.json > result.json, after pip install ngsolve
The problem is {left, right, start, speed, dt, steps}; the result is {seconds, end}.
"""

import json
import sys
import time
from typing import Any

import ngsolve as ng
import numpy as np
from netgen import meshing

WARM_UP_STEPS = 100


def periodic_mesh(nodes: list[float]) -> ng.Mesh:
    mesh = meshing.Mesh(dim=1)
    points = [mesh.Add(meshing.MeshPoint(meshing.Pnt(x, 0, 0))) for x in nodes]
    region = mesh.AddRegion("domain", dim=1)
    # Points numbered from left to right make NGSolve's basis P_k(ξ), with our signs.
    for left, right in zip(points, points[1:]):
        mesh.Add(meshing.Element1D([left, right], index=region))
    mesh.Add(meshing.Element0D(points[0], index=1))
    mesh.Add(meshing.Element0D(points[-1], index=2))
    mesh.AddPointIdentification(points[0], points[-1], 1, meshing.IdentificationType.PERIODIC)
    return ng.Mesh(mesh)


def operator(space: ng.L2, speed: float) -> ng.BaseMatrix:
    """The inverse mass times the convection, as one sparse matrix.

    In one dimension this is over ten times as fast as the matrix-free form, and over
    twice as fast as applying space.Mass(1).Inverse() at every stage.
    """
    u, v = space.TnT()
    flow = speed * ng.specialcf.normal(1)[0]
    flux = flow * ng.IfPos(flow, u, u.Other())
    form = speed * u * ng.grad(v)[0] * ng.dx - flux * (v - v.Other()) * ng.dx(skeleton=True)
    convection = ng.BilinearForm(form).Assemble().mat
    mass = ng.BilinearForm(u * v * ng.dx, diagonal=True).Assemble().mat
    # Assembly leaves a block of zeros for the downwind neighbour.
    return (mass.Inverse().CreateSparseMatrix() @ convection).DeleteZeroElements(0)


def solve(problem: dict[str, Any]) -> dict[str, Any]:
    start = np.array(problem["start"], dtype=float)
    dt, steps = problem["dt"], problem["steps"]
    ng.SetNumThreads(1)
    mesh = periodic_mesh([*problem["left"], problem["right"][-1]])
    slope = operator(ng.L2(mesh, order=start.shape[1] - 1, dgjumps=True), problem["speed"])
    c, stage, k1, k2, k3, k4 = (slope.CreateColVector() for _ in range(6))

    def advance(count: int) -> None:
        for _ in range(count):
            k1.data = slope * c
            stage.data = c + dt / 2 * k1
            k2.data = slope * stage
            stage.data = c + dt / 2 * k2
            k3.data = slope * stage
            stage.data = c + dt * k3
            k4.data = slope * stage
            c.data += dt / 6 * k1 + dt / 3 * k2 + dt / 3 * k3 + dt / 6 * k4

    coefficients = c.FV().NumPy().reshape(start.shape)
    coefficients[:] = start
    advance(min(steps, WARM_UP_STEPS))
    coefficients[:] = start
    began = time.perf_counter()
    advance(steps)
    return {"seconds": time.perf_counter() - began, "end": coefficients.tolist()}


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
