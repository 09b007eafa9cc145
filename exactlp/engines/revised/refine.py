"""LP iterative refinement: move the origin to a vertex, magnify what is wrong there, and ask for a new hint.

The moved problem has the reduced costs as its costs, so it has the same bases and the same optimal ones.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from math import inf
from typing import NamedTuple

from gmpy2 import mpq, mpz

from exactlp.base.budget import Budget
from exactlp.engines.revised import highs
from exactlp.engines.revised.doubles import equations, near
from exactlp.engines.revised.form import ONE, Form, Sparse, magnitude, times
from exactlp.engines.revised.vertex import Vertex, nearest_vertex
from exactlp.model.basis import Position

# Give up after this many rounds that leave the violations no smaller and no fewer.
_PATIENCE = 3


class _Lens(NamedTuple):
    """As powers of two: the worst violation is magnified to between `least` and `most`, and within those
    limits no further than keeps all numbers under `cut`. Larger ones are cut off there.
    """

    least: int
    most: int
    cut: int


# HiGHS's ratio test fails among large costs, so they get less room than bounds.
_BOUNDS, _COSTS = _Lens(10, 10, 40), _Lens(-14, 10, 22)


def refine(vertex: Vertex, budget: Budget, *, brief: bool) -> tuple[Vertex, highs.Guess]:
    """The last vertex reached, and what the hints made of the problem if that is not optimal.

    If `brief`, it ends as soon as HiGHS is slow or fails.
    """
    form = vertex.form
    matrix = equations([row | {form.n + i: -ONE} for i, row in enumerate(form.rows)], form.n + form.m)
    primal_zoom = dual_zoom = 0
    seen: set[tuple[Position, ...]] = set()
    records: list[int] = []
    setbacks = 0
    while not vertex.optimal and setbacks <= _PATIENCE and tuple(vertex.positions) not in seen:
        seen.add(tuple(vertex.positions))
        budget.stage(f"refining the hint, round {len(seen)}")
        slacks = chain(*map(dict.values, vertex.slacks))
        primal_zoom = _zoom(vertex.primal_violations, slacks, vertex.x.scale, primal_zoom, _BOUNDS)
        dual_zoom = _zoom(vertex.dual_violations, vertex.prices.values(), vertex.y.scale, dual_zoom, _COSTS)
        scores = [primal_zoom + dual_zoom, -len(vertex.primal_violations) - len(vertex.dual_violations)]
        setbacks += bool(records) and all(
            score <= record for score, record in zip(scores, records, strict=True)
        )
        records = list(map(max, scores, records or scores))
        cost, lower, upper = _moved(vertex, primal_zoom, dual_zoom)
        moved = matrix._replace(cost=cost, lower=lower, upper=upper)
        hint = highs.suggest(moved, vertex.positions + ["lower"] * form.m, budget, brief=brief)
        if hint.positions is None or hint.guess not in ("optimal", "optimal" if brief else "unknown"):
            return vertex, hint.guess
        vertex = nearest_vertex(form, _merged(form, hint.positions), budget, lifting=True, rough=True)
    return vertex, "unknown"


def _zoom(violations: Sparse, others: Iterable[mpq], scale: mpz, before: int, lens: _Lens) -> int:
    """A side with no violation keeps its zoom, or the other side's repair would spoil it again.

    The repair of one side can move the other a long way, and it goes astray among numbers that were cut off.
    """
    if not violations:
        return before
    worst, largest = max(map(magnitude, violations.values())), magnitude(max(map(abs, others)))
    return max(min(lens.cut - largest, lens.most - worst), lens.least - worst) + int(scale.bit_length())


def _magnified(value: mpq, zoom: int, lens: _Lens = _BOUNDS) -> float:
    size = magnitude(value) + zoom
    if not value or size < -100:
        return 0.0
    if size > lens.cut:
        return 2.0**lens.cut if value > 0 else -(2.0**lens.cut)
    return near(times(value, zoom))


def _moved(vertex: Vertex, primal_zoom: int, dual_zoom: int) -> tuple[list[float], list[float], list[float]]:
    """Costs and bounds. The activities become columns, since they have costs now."""
    form, size = vertex.form, len(vertex.positions)
    cost, lower, upper = [0.0] * size, [-inf] * size + [0.0] * form.m, [inf] * size + [0.0] * form.m
    primal_zoom -= vertex.x.scale.bit_length()
    dual_zoom -= vertex.y.scale.bit_length()
    for k, price in vertex.prices.items():
        cost[k] = _magnified(price, dual_zoom, _COSTS)
        low, high = form.lower[k], form.upper[k]
        span = inf if low is None or high is None else _magnified((high - low) * vertex.x.scale, primal_zoom)
        if vertex.positions[k] != "zero":
            lower[k], upper[k] = (0.0, span) if vertex.positions[k] == "lower" else (-span, 0.0)
    vertex.budget.check()
    above, below = vertex.slacks
    for k, slack in above.items():
        lower[k] = -_magnified(slack, primal_zoom)
    for k, slack in below.items():
        # Rounding must not cross the bounds of a fixed variable.
        upper[k] = max(_magnified(slack, primal_zoom), lower[k])
    return cost, lower, upper


def _merged(form: Form, positions: Sequence[Position]) -> list[Position]:
    """A row of the moved problem has the same column as its activity, so either one may be the basic one."""
    merged = list(positions[: form.n + form.m])
    for i, position in enumerate(positions[form.n + form.m :]):
        if position == "basic":
            merged[form.n + i] = "basic"
    return merged
