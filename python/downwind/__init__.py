"""Downwind, a laboratory for the superconvergence of the discontinuous Galerkin method.

Every function takes the keys of a link as keyword arguments, a link itself, or both. `downwind --help` lists the
keys. A bad value or an unknown key raises `ValueError`, and the lab's warnings are of the class `LabWarning`.
"""

from __future__ import annotations

import io
import math
import os
from pathlib import Path
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _lab
from ._links import link_of
from ._results import Check, LabWarning, Result, Run

__all__ = ["Check", "LabWarning", "Result", "Run", "check", "operator", "run", "study"]


def run(link: str = "", /, **settings: Any) -> Run:
    """Solves one problem to the time `t`, and measures its error.

    With `view="modes"` or another view, the result has that view's values and tables.

    >>> run(p=3, n=12, t=0.5).coefficients.shape
    (12, 4)
    """
    return Run(link_of(link, settings))


def study(link: str = "", /, **settings: Any) -> Result:
    """Runs a convergence study over the meshes `ns`, to the time `at`.

    >>> round(float(study(p=2).tables["convergence"]["downwind_order"][-1]))
    5
    """
    return Result(link_of(link, {"view": "convergence", **settings}))


def check(*solutions: Union[ArrayLike, str, os.PathLike[str]], link: str = "", **settings: Any) -> Check:
    """Checks the output of your own code, with one array or path for each mesh.

    The settings state the problem that it solves, with its final time `t`. An array may have any layout that a
    file may, such as one row of Legendre coefficients for each cell, or the pair `(x, u)`. A link may stand among
    the solutions too. The result's `values["correct"]` is 1 or 0, or `None` if the lab cannot tell.
    """
    files = []
    for solution in solutions:
        if isinstance(solution, str) and "=" in solution and not os.path.exists(solution):
            link = solution
        elif isinstance(solution, (str, os.PathLike)):
            files.append((os.fspath(solution), Path(solution).read_bytes()))
        else:
            array, saved = np.asarray(solution), io.BytesIO()
            if array.dtype.kind not in "fiu":
                raise ValueError(f"A solution is an array of real numbers, and this one has the type {array.dtype}.")
            np.save(saved, array if array.dtype == np.float32 else array.astype(float))
            files.append((f"array {len(files) + 1}", saved.getvalue()))
    return Check(link_of(link, {**settings, "view": "check"}), files)


def operator(link: str = "", /, **settings: Any) -> NDArray[np.float64]:
    """The matrix M of dc/dt = M c for a linear problem.

    The vector c holds the Legendre coefficients cell after cell, as `run(...).coefficients.ravel()` does. In 2D
    it is `coefficients.transpose(1, 3, 0, 2).ravel()`. For waves, the velocity's follow the pressure's.
    A source or an inflow adds a term that is not part of M.

    >>> operator(p=1, n=4).shape
    (8, 8)
    """
    entries = np.frombuffer(_lab.operator(link_of(link, settings)))
    return entries.reshape(math.isqrt(entries.size), -1).T.copy()
