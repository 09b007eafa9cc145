"""Worked solutions, from the steps that the tableau engine really took. See docs/textbook.md."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from exactlp.textbook.explanation import Explanation, explain
    from exactlp.textbook.ranging import CostRange, RightSideRange, Sensitivity
    from exactlp.textbook.worksheet import Worksheet

__all__ = ["CostRange", "Explanation", "RightSideRange", "Sensitivity", "Worksheet", "explain"]

# Loaded on first use: `solve --sensitivity` needs nothing of the pages.
_HOMES = {
    "Explanation": "explanation",
    "CostRange": "ranging",
    "RightSideRange": "ranging",
    "Sensitivity": "ranging",
    "Worksheet": "worksheet",
    "explain": "explanation",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
