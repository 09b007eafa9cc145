"""A problem in doubles, as HiGHS takes it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, chain
from math import copysign, inf
from typing import NamedTuple

from gmpy2 import mpq

from exactlp.base.rational import Shared
from exactlp.engines.revised.form import ZERO, Form, Sparse

# HiGHS refuses matrix entries of 1e15, and takes costs and bounds of 1e20 as infinite.
_LARGEST = 1e14


class Doubles(NamedTuple):
    """Row i has the `entries` and `indices` from `starts[i]`. Bounds are the variables', then the rows'."""

    starts: list[int]
    indices: list[int]
    entries: list[float]
    cost: list[float]
    lower: list[float]
    upper: list[float]
    smallest: float  # Of the entries' sizes.

    @property
    def n(self) -> int:
        return len(self.cost)

    @property
    def m(self) -> int:
        return len(self.starts) - 1


def near(value: mpq) -> float:
    try:
        top, bottom = value.numerator, value.denominator
        double = int(top) / int(bottom)  # Far quicker than gmpy2's own conversion.
    except OverflowError:
        double = inf if value > 0 else -inf
    return double if -_LARGEST < double < _LARGEST else copysign(_LARGEST, double)


def _bounds(values: Shared[mpq | None], absent: float) -> list[float]:
    return list(values.map(lambda value: absent if value is None else near(value)))


def doubles_of(form: Form) -> Doubles:
    numbers = form.numbers
    entries = numbers.entries.map(near)
    return Doubles(
        [0, *accumulate(map(len, form.rows))],
        list(chain.from_iterable(form.rows)),
        list(entries),
        list(numbers.cost.map(near)),
        _bounds(numbers.lower, -inf),
        _bounds(numbers.upper, inf),
        min(map(abs, entries.distinct), default=1),
    )


def equations(rows: Sequence[Sparse], n: int) -> Doubles:
    """`rows·x = 0` in n free variables, with no costs."""
    bounds = [None] * n + [ZERO] * len(rows)
    return doubles_of(Form(rows, [ZERO] * n, bounds, bounds))
