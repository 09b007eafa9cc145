"""One small adapter for each solver. It hands over the problem unchanged, and brings the signs to ours."""

from __future__ import annotations

import importlib
import importlib.util
import shutil
from collections.abc import Callable
from fractions import Fraction
from math import inf
from typing import NamedTuple

from exactlp.errors import ExactLPError, InputError
from exactlp.formats.solutions.claim import Claim
from exactlp.problem import Problem
from exactlp.text import approximate


class Reply(NamedTuple):
    """A claim, and the solver's answer in its own words if it has any."""

    claim: Claim
    output: str = ""


class Adapter(NamedTuple):
    """`solve` takes a problem, and an empty folder for its files."""

    version: str
    solve: Callable[[Problem, str], Reply]


class Unfit(ExactLPError):
    """The solver's interface cannot express the problem, so it is not asked."""


class Crashed(ExactLPError):
    """The solver's program ended in failure."""


class _Entry(NamedTuple):
    module: str
    factory: str
    needs: str
    install: str


_GLPK = "apt install glpk-utils, or brew install glpk, or conda install -c conda-forge glpk"
_CLP = "apt install coinor-clp, or brew install clp, or conda install -c conda-forge coin-or-clp"
ADAPTERS = {
    "highs": _Entry("highs", "adapter", "highspy", "pip install highspy"),
    "scipy": _Entry("scipy", "adapter", "scipy", "pip install scipy"),
    "glpk": _Entry("glpk", "adapter", "glpsol", _GLPK),
    "glpk-exact": _Entry("glpk", "exact_adapter", "glpsol", _GLPK),
    "clp": _Entry("clp", "adapter", "clp", _CLP),
    "sympy": _Entry("sympy", "adapter", "sympy", "pip install sympy"),
}


def load_adapter(name: str) -> Adapter:
    module, factory, needs, install = ADAPTERS[name]
    if not (importlib.util.find_spec(needs) if install.startswith("pip") else shutil.which(needs)):
        raise InputError(f"the solver {name} needs {needs}, which is not installed; get it with: {install}")
    adapter: Adapter = getattr(importlib.import_module(f"{__name__}.{module}"), factory)()
    return adapter


def is_small(problem: Problem) -> bool:
    """Whether an adapter is to print its call, which the solver's maintainers could paste."""
    return len(problem.cost) * (len(problem.rows) + 1) <= 200


def double(value: Fraction | None, absent: float = inf) -> float:
    """The nearest double. A number that would become infinite or zero would make another problem."""
    if value is None:
        return absent
    try:
        near = float(value)
    except OverflowError:
        near = 0.0
    if not near and value:
        raise Unfit(f"the number {approximate(value, 3)} is outside the range of a double")
    return near
