"""The problem as this engine sees it: minimise `cost·z` with `[A -I] z = 0` and `lower <= z <= upper`.

Variables 0..n-1 are the user's. Variable n + i is the activity of row i, so rows have bounds like any other.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from gmpy2 import mpq

from exactlp.base.rational import entries_of, like_rows, shared, to_mpq
from exactlp.model.basis import Position
from exactlp.model.problem import Numbers, Problem, numbers_of

Sparse = dict[int, mpq]
ZERO = mpq(0)
ONE = mpq(1)


@dataclass(frozen=True, eq=False)
class Form:
    """`rows` are those of A. The bounds are the variables', then the rows'."""

    rows: Sequence[Sparse]
    cost: Sequence[mpq]
    lower: Sequence[mpq | None]
    upper: Sequence[mpq | None]

    @property
    def n(self) -> int:
        return len(self.cost)

    @property
    def m(self) -> int:
        return len(self.rows)

    @cached_property
    def columns(self) -> list[Sparse]:
        """The columns of `[A -I]`."""
        columns: list[Sparse] = [{} for _ in self.cost]
        for i, row in enumerate(self.rows):
            for j, a in row.items():
                columns[j][i] = a
        return columns + [{i: -ONE} for i in range(self.m)]

    @cached_property
    def numbers(self) -> Numbers:
        return Numbers(entries_of(self.rows), shared(self.cost), shared(self.lower), shared(self.upper))

    @cached_property
    def sizes(self) -> tuple[int, int]:
        """The least and the greatest magnitude of an entry."""
        sizes = list(map(magnitude, self.numbers.entries.distinct))
        return min(sizes, default=0), max(sizes, default=0)

    @property
    def growth(self) -> int:
        """The sizes in any row or column sum to less than two to this power."""
        return max(self.sizes[1], 0) + 1 + max(self.m, self.n).bit_length()

    def slack_basis(self) -> list[Position]:
        positions: list[Position] = ["lower"] * self.n
        return positions + ["basic"] * self.m

    def at_bounds(self, positions: Sequence[Position]) -> list[Position]:
        """Move each nonbasic variable that is said to be at an absent bound to one that it has."""
        return [
            position
            if position == "basic" or (position == "upper" and upper is not None)
            else ("lower" if lower is not None else "upper" if upper is not None else "zero")
            for position, lower, upper in zip(positions, self.lower, self.upper, strict=True)
        ]

    def combine(self, multipliers: Sparse) -> Sparse:
        """`multipliers·[A -I]`. Entries that cancel stay, as zeros."""
        total: Sparse = {}
        for i, weight in multipliers.items():
            for j, a in self.rows[i].items():
                total[j] = total[j] + a * weight if j in total else a * weight
        n = self.n
        total.update({n + i: -weight for i, weight in multipliers.items()})
        return total

    def is_refuted_by(self, multipliers: Sparse) -> bool:
        """The combined rows are zero at every point, so they cannot be negative all over the bounds' box."""
        combined = self.combine(multipliers)
        ends = [(a, (self.upper if a > 0 else self.lower)[k]) for k, a in combined.items() if a]
        return all(end is not None for _, end in ends) and sum([a * end for a, end in ends]) < 0


def form_of(problem: Problem, numbers: Numbers | None = None) -> Form:
    """`numbers` are the problem's, if they are at hand."""

    def bound(value: Fraction | None) -> mpq | None:
        return None if value is None else to_mpq(value)

    numbers = numbers or numbers_of(problem)
    cost = numbers.cost.map((lambda value: -to_mpq(value)) if problem.sense == "max" else to_mpq)
    entries, lower, upper = numbers.entries.map(to_mpq), numbers.lower.map(bound), numbers.upper.map(bound)
    form = Form(like_rows(problem.rows, entries), list(cost), list(lower), list(upper))
    vars(form)["numbers"] = Numbers(entries, cost, lower, upper)
    return form


def magnitude(value: mpq) -> int:
    """log2 of a nonzero value's size, to within one."""
    return int(value.numerator.bit_length() - value.denominator.bit_length())


def times(value: mpq, power: int) -> mpq:
    """`value * 2**power`; None stays None."""
    return value and (value * (1 << power) if power >= 0 else mpq(value) / (1 << -power))


def subtract(target: Sparse, factor: mpq, source: Sparse) -> None:
    """`target -= factor * source`. Entries that cancel stay, as zeros."""
    factor = -factor
    for k, value in source.items():
        target[k] = target[k] + factor * value if k in target else factor * value
