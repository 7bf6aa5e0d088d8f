"""The results of the lab, as NumPy arrays and for notebooks."""

from __future__ import annotations

import html
import json
import sys
import time
import warnings
from collections.abc import Sequence
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _lab

# Work shows its progress once it has taken so many seconds, and a notebook shows so many rows of a table.
_PATIENCE = 2.0
_MAX_ROWS = 20


class LabWarning(UserWarning):
    """A setting that the lab accepts, but that may mislead."""


class Result:
    """The report of one link. `print` gives it as the command does, and a notebook shows its table and figure."""

    link: str
    """The link that opens the same result in the page."""
    settings: dict[str, str]
    """Every key, with the text that is in force."""
    values: dict[str, Optional[float]]
    """The single numbers, with `None` for those that are not defined."""
    tables: dict[str, dict[str, NDArray[Any]]]
    """Each table as a dict of columns, ready for `pandas.DataFrame`. A number that is not defined is NaN."""

    def __init__(self, link: str, files: Sequence[tuple[str, bytes]] = ()) -> None:
        self._request = (link, list(files))
        # In a notebook the figure is drawn at once, so that showing it does not repeat the work.
        self._is_drawn = "ipykernel" in sys.modules
        report, self._text, self._figure = self._work()
        self._report, columns = json.loads(report)
        for notice in self._report["notices"]:
            if notice["level"] == "error":
                raise ValueError(f"{notice['key']}: {notice['text']}")
        for notice in self._report["notices"]:
            warnings.warn(f"{notice['key']}: {notice['text']}", LabWarning, stacklevel=3)
        self.link, self.settings, self.values = (self._report[part] for part in ("link", "settings", "values"))
        tables = zip(self._report.pop("tables").items(), columns)
        self.tables = {name: _columns(rows, names) for (name, rows), names in tables}

    def _work(self) -> tuple[str, str, Optional[str]]:
        start, shown = time.monotonic(), ""

        def show(share: float) -> None:
            nonlocal shown
            line = f"Downwind: {share:4.0%}"
            if time.monotonic() - start > _PATIENCE and line != shown:
                shown = line
                print(f"\r{line}", end="", file=sys.stderr, flush=True)

        try:
            return _lab.report(*self._request, self._is_drawn, show)
        finally:
            if shown:
                print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)

    @property
    def figure(self) -> Optional[str]:
        """The main figure as the text of an SVG file, if the view has one."""
        if not self._is_drawn:
            self._is_drawn = True
            self._figure = self._work()[2]
        return self._figure

    def __repr__(self) -> str:
        return self._text

    def _main_table(self) -> dict[str, Sequence[Any]]:
        """The view's first table, with only those measures that the settings list."""
        table = next(iter(self.tables.values()), {})
        unlisted = {name for name in table if f"{name}_order" in table} - {*self.settings["measures"].split(","), "difference"}
        return {name: column.tolist() for name, column in table.items() if name.removesuffix("_order") not in unlisted}

    def _repr_html_(self) -> str:
        table = self._main_table()
        rows = [_row("th", table), *(_row("td", row) for row in list(zip(*table.values()))[:_MAX_ROWS])]
        verdict = f"<p>{html.escape(self._report['verdict'])}</p>" if "verdict" in self._report else ""
        return f"{verdict}<table>{''.join(rows)}</table>{self.figure or ''}<p><code>{html.escape(self.link)}</code></p>"


class Run(Result):
    """One solution. Calling it gives U at some points."""

    @property
    def faces(self) -> NDArray[np.float64]:
        """The N+1 ends of the cells, which in 2D are the same each way."""
        cells, count = self.tables["cells"], int(self.settings["n"])
        return np.append(cells["left"][:count], cells["right"][count - 1])

    @property
    def coefficients(self) -> NDArray[np.float64]:
        """The Legendre coefficients, of the shape (N, p+1). In 2D, `[i, j, k, l]` is that of P_k(ξ) P_l(η) in cell (i, j)."""
        cells, count, modes = self.tables["cells"], int(self.settings["n"]), int(self.settings["p"]) + 1
        rows = np.column_stack([column for name, column in cells.items() if name.startswith("c")])
        return rows.reshape(count, count, modes, modes).swapaxes(0, 1) if "i" in cells else rows

    def __call__(self, x: ArrayLike, y: Optional[ArrayLike] = None) -> NDArray[np.float64]:
        """U at the points x, or in 2D at (x, y). On a face it is the value of the cell to the right."""
        coefficients = self.coefficients
        if (y is None) != (coefficients.ndim == 2):
            raise ValueError("A solution in 1D takes x, and one in 2D takes x and y.")
        if y is None:
            cell, basis = self._locate(x)
            return np.einsum("...k,...k", coefficients[cell], basis)
        (i, along_x), (j, along_y) = map(self._locate, np.broadcast_arrays(x, y))
        return np.einsum("...kl,...k,...l", coefficients[i, j], along_x, along_y)

    def _locate(self, positions: ArrayLike) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
        """The cell of each position, and the Legendre polynomials there."""
        x, faces = np.asarray(positions, float), self.faces
        slack = 1e-12 * (faces[-1] - faces[0])
        if np.any((x < faces[0] - slack) | (x > faces[-1] + slack)):
            raise ValueError(f"A point lies outside the domain, which runs from {faces[0]} to {faces[-1]}.")
        cell = np.clip(np.searchsorted(faces, x, side="right") - 1, 0, len(faces) - 2)
        xi = (2 * x - faces[cell] - faces[cell + 1]) / (faces[cell + 1] - faces[cell])
        return cell, np.polynomial.legendre.legvander(xi, int(self.settings["p"])).reshape(*x.shape, -1)

    def _main_table(self) -> dict[str, Sequence[Any]]:
        known = {name: value for name, value in self.values.items() if value is not None}
        return {name: [value] for name, value in known.items() if name in ("t", *self.settings["measures"].split(","))} if "cells" in self.tables else super()._main_table()


class Check(Result):
    """The check of another code's output."""

    @property
    def verdict(self) -> str:
        """What the lab has found, in words."""
        return self._report.get("verdict", "There is no solution to check.")


def _columns(rows: list[dict[str, Any]], names: list[str]) -> dict[str, NDArray[Any]]:
    return {name: np.array([np.nan if row[name] is None else row[name] for row in rows]) for name in names}


def _row(tag: str, entries: Any) -> str:
    texts = (f"{entry:.4g}".replace("nan", "–") if isinstance(entry, float) else str(entry) for entry in entries)
    return "<tr>" + "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts) + "</tr>"
