"""Two problems that always have an optimum, and whose optima prove a problem infeasible or unbounded."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

from exactlp.engines.revised.form import ONE, ZERO, Form
from exactlp.model.basis import Position


def _stretches(form: Form) -> list[tuple[int, mpq]]:
    """For each row bound, the row and the coefficient of a variable that makes up for missing it."""
    sides = ((form.lower, ONE), (form.upper, -ONE))
    return [(i, sign) for i in range(form.m) for bounds, sign in sides if bounds[form.n + i] is not None]


def least_violation(form: Form) -> Form:
    """Minimise the total violation of the rows. Duals that prove it positive are Farkas multipliers."""
    n, stretches = form.n, _stretches(form)
    rows = [dict(row) for row in form.rows]
    for j, (i, sign) in enumerate(stretches, n):
        rows[i][j] = sign
    count = len(stretches)
    return Form(
        rows,
        [ZERO] * n + [ONE] * count,
        [*form.lower[:n], *[ZERO] * count, *form.lower[n:]],
        [*form.upper[:n], *[None] * count, *form.upper[n:]],
    )


def without_stretches(form: Form, positions: Sequence[Position]) -> list[Position]:
    """From a basis of `least_violation` to one of the problem: a row takes its basic stretch's place."""
    n, stretches = form.n, _stretches(form)
    result = [*positions[:n], *positions[n + len(stretches) :]]
    for j, (i, _) in enumerate(stretches, n):
        if positions[j] == "basic":
            result[n + i] = "basic"
    return result


def steepest_ray(form: Form) -> Form:
    """Minimise the cost over directions in a unit box that meet no bound. If negative, that is a ray."""

    def limits(bounds: Sequence[mpq | None], box: mpq) -> list[mpq | None]:
        return [ZERO if bound is not None else box if k < form.n else None for k, bound in enumerate(bounds)]

    return Form(form.rows, form.cost, limits(form.lower, -ONE), limits(form.upper, ONE))
