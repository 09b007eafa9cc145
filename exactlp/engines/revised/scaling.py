"""Exact scaling by powers of two, which brings numbers like 1e-400 and 10^400 within reach of doubles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from exactlp.base.budget import Budget
from exactlp.base.rational import convert_rows
from exactlp.engines.revised.form import Form, magnitude, times
from exactlp.model.unchecked import Answer, Vector

# Within these powers of two, HiGHS's own scaling is enough.
_SMALLEST, _LARGEST = -28, 36
_NO_BOUND = 10**20
_PASSES = 8


class Scaling(NamedTuple):
    """Variable k is `2**variables[k]` times its scaled self, and the objective `2**objective` times its."""

    variables: Sequence[int]
    objective: int


def well_scaled(form: Form) -> bool:
    cost, lower, upper = (list(filter(None, part.distinct)) for part in form.numbers[1:])
    # Many files have 1e30 or the like for "no bound". That is no sign of the problem's scale.
    bounds = [b for b in lower if b > -_NO_BOUND] + [b for b in upper if b < _NO_BOUND] or lower + upper
    sizes = [*form.sizes, *map(magnitude, cost + bounds)]
    return min(sizes) >= _SMALLEST and max(sizes) <= _LARGEST


def _middle(sizes: list[int]) -> int:
    return sorted(sizes)[len(sizes) // 2] if sizes else 0


def choose_scaling(form: Form, budget: Budget) -> Scaling:
    """Centre the entries of each row and column on one, and then the bounds and the costs as a whole."""
    rows = convert_rows(magnitude, form.rows)
    columns = convert_rows(magnitude, form.columns[: form.n])
    of_rows, of_columns = [0] * form.m, [0] * form.n
    for _ in range(_PASSES):
        budget.check()
        before = of_columns
        of_rows = [_mean([size + of_columns[j] for j, size in row.items()]) for row in rows]
        of_columns = [-_mean([size - of_rows[i] for i, size in column.items()]) for column in columns]
        if of_columns == before:
            break
    of_rows = [max([size + of_columns[j] for j, size in row.items()], default=0) for row in rows]
    shifts = of_columns + of_rows
    bounds = chain(zip(form.lower, shifts, strict=True), zip(form.upper, shifts, strict=True))
    common = _middle([magnitude(bound) - shift for bound, shift in bounds if bound])
    shifts = [shift + common for shift in shifts]
    return Scaling(
        shifts, _middle([magnitude(c) + shift for c, shift in zip(form.cost, shifts, strict=False) if c])
    )


def _mean(sizes: list[int]) -> int:
    return (2 * sum(sizes) + len(sizes)) // (2 * len(sizes)) if sizes else 0


def scale(form: Form, scaling: Scaling) -> Form:
    n, shifts = form.n, scaling.variables
    return Form(
        [{j: times(a, shifts[j] - shifts[n + i]) for j, a in row.items()} for i, row in enumerate(form.rows)],
        [times(cost, shift - scaling.objective) for cost, shift in zip(form.cost, shifts, strict=False)],
        [times(bound, -shift) for bound, shift in zip(form.lower, shifts, strict=True)],
        [times(bound, -shift) for bound, shift in zip(form.upper, shifts, strict=True)],
    )


def unscale(answer: Answer, scaling: Scaling, n: int) -> Answer:
    def shifted(vector: Vector | None, powers: Sequence[int]) -> Vector | None:
        if vector is None:
            return None
        return Vector(
            [times(v, power) for v, power in zip(vector.numerators, powers, strict=True)], vector.denominator
        )

    primal, dual = scaling.variables[:n], [scaling.objective - shift for shift in scaling.variables[n:]]
    return replace(
        answer,
        point=shifted(answer.point, primal),
        ray=shifted(answer.ray, primal),
        duals=shifted(answer.duals, dual),
        farkas=shifted(answer.farkas, dual),
    )
