"""Writes Python values as the text of a link."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any
from urllib.parse import quote, urldefrag

import numpy as np

# The keys whose lists have something else than commas between their items.
_SEPARATORS = {"u0": ";", **dict.fromkeys(["domain", "window", "zoom", "zoomy", "mesh", "mode", "basis"], ":")}


def link_of(link: str, settings: dict[str, Any]) -> str:
    """A link with some settings in place of its own. A setting of `None` keeps its default."""
    if "://" in link:
        link = urldefrag(link).fragment or link.partition("?")[2]
    given = {key: value for key, value in settings.items() if value is not None}
    kept = [pair for pair in link.lstrip("#?").split("&") if pair and pair.partition("=")[0] not in given]
    return "&".join(kept + [f"{quote(key)}={quote(_text(key, value), safe='')}" for key, value in given.items()])


def _text(key: str, value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(int(value))
    if isinstance(value, (float, np.floating)):
        return repr(float(value))
    if isinstance(value, Iterable) and not isinstance(value, str):
        return _SEPARATORS.get(key, ",").join(_text(key, item) for item in value)
    return str(value)
