"""Builds a problem around a certificate: choose the proof first, then the bounds and costs that make it true.

Everything here minimises. A positive multiplier takes a lower bound, and a negative one an upper bound.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from exactlp.fuzz.shape import CLOSED, EQUAL, WITH_LOWER, WITH_UPPER
from exactlp.fuzz.sketch import Line, Number, Sketch, grow, size

Sides = tuple[Number | None, Number | None]


@dataclass
class Draft:
    """A problem with the vectors that prove its `status`, which is None if nothing was planted."""

    cost: list[Number]
    matrix: list[list[Number]]
    row_sides: list[Sides]
    sides: list[Sides]
    status: str | None = None
    proof: dict[str, list[Number]] = field(default_factory=dict)


def complete(sketch: Sketch) -> Draft:
    if sketch.loose:
        return _as_drawn(sketch)
    if sketch.status == "optimal":
        return optimal(sketch)
    return infeasible(sketch) if sketch.status == "infeasible" else unbounded(sketch)


def _as_drawn(sketch: Sketch) -> Draft:
    def sides(line: Line) -> Sides:
        if line.kind in CLOSED - EQUAL:
            return _distinct(sketch, line)
        value = 0 if line.kind == "nonnegative" else line.value
        return value if line.kind in WITH_LOWER else None, value if line.kind in WITH_UPPER else None

    # A draft's costs are negated for "max", after which these are the drawn ones again.
    cost = [line.weight if sketch.sense == "min" else -line.weight for line in sketch.variables]
    return Draft(cost, sketch.matrix, list(map(sides, sketch.rows)), list(map(sides, sketch.variables)))


def _distinct(sketch: Sketch, line: Line) -> Sides:
    other = line.other
    for _ in range(8):
        if other != line.value:
            break
        other = sketch.dice.number()
    return min(line.value, other), max(line.value, other)


def multiplier(kind: str, wish: Number) -> Number:
    """The wish, with a sign that takes a bound which this kind has."""
    if kind in CLOSED:
        return wish
    return size(wish) if kind in WITH_LOWER else -size(wish) if kind in WITH_UPPER else 0


def _step(kind: str, wish: Number) -> Number:
    """The wish, with a sign along which this kind meets no bound."""
    return 0 if kind in CLOSED else wish if kind == "free" else multiplier(kind, wish)


def _dot(left: Sequence[Number], right: Sequence[Number]) -> Number:
    return sum(a * b for a, b in zip(left, right, strict=True) if a and b)


def combined(sketch: Sketch, weights: Sequence[Number]) -> list[Number]:
    """The sum of the rows, each times its weight."""
    return [_dot(weights, [row[j] for row in sketch.matrix]) for j in range(len(sketch.variables))]


def _sides(line: Line, level: Number, weight: Number) -> Sides:
    """Bounds of the line's kind that hold at `level`, and are reached on the side that `weight` takes."""
    if line.kind == "nonnegative":
        return 0, None
    below = above = 0 if weight or line.kind in EQUAL else size(line.other)
    if line.kind in CLOSED - EQUAL:
        width = size(line.other) or 1
        below, above = (width, 0) if weight < 0 else (below, width)
    return (
        level - below if line.kind in WITH_LOWER else None,
        level + above if line.kind in WITH_UPPER else None,
    )


def _around(sketch: Sketch, duals: Sequence[Number], reduced: Sequence[Number]) -> Draft:
    """A problem with a feasible point at which every row and variable with a multiplier is at its bound."""
    pairs = list(zip(sketch.variables, reduced, strict=True))
    point = [line.value if line.kind != "nonnegative" else 0 if d else size(line.value) for line, d in pairs]
    rows = zip(sketch.rows, sketch.matrix, duals, strict=True)
    return Draft(
        [line.weight for line in sketch.variables],
        sketch.matrix,
        [_sides(line, _dot(entries, point), y) for line, entries, y in rows],
        [_sides(line, x, d) for (line, d), x in zip(pairs, point, strict=True)],
        proof={"point": point},
    )


def _make_optimal(sketch: Sketch, draft: Draft, duals: list[Number], reduced: Sequence[Number]) -> Draft:
    """With c = y·A + d and complementary slackness, the point and the duals are optimal."""
    draft.cost = [a + d for a, d in zip(combined(sketch, duals), reduced, strict=True)]
    draft.status, draft.proof["duals"] = "optimal", duals
    return draft


def optimal(sketch: Sketch) -> Draft:
    weights = [multiplier(line.kind, line.weight) for line in sketch.rows + sketch.variables]
    # More multipliers than variables would make nearly every optimum degenerate.
    for k in [k for k, weight in enumerate(weights) if weight][len(sketch.variables) :]:
        weights[k] = 0
    duals, reduced = weights[: len(sketch.rows)], weights[len(sketch.rows) :]
    return _make_optimal(sketch, _around(sketch, duals, reduced), duals, reduced)


def _pivot(lines: Sequence[Line], kinds: Sequence[str], unfit: frozenset[str]) -> int:
    """The last line that is not of an unfit kind. If all are, the last one changes its kind."""
    if all(line.kind in unfit for line in lines):
        lines[-1].kind = next(kind for kind in kinds if kind not in unfit)
    return max(k for k, line in enumerate(lines) if line.kind not in unfit)


def _unit(wish: Number) -> int:
    return -1 if wish < 0 else 1


def farkas_weights(sketch: Sketch) -> tuple[list[Number], int]:
    """A multiplier for each row, and a pivot row whose multiplier is 1 or -1, and so divides exactly."""
    grow(sketch, 1, 1)
    p = _pivot(sketch.rows, sketch.shape.row_kinds, frozenset({"free"}))
    weights = [multiplier(line.kind, line.weight) for line in sketch.rows]
    weights[p] = multiplier(sketch.rows[p].kind, _unit(sketch.rows[p].weight))
    return weights, p


def cancel(sketch: Sketch, weights: Sequence[Number], p: int, exactly: Sequence[Number] = ()) -> list[Number]:
    """Change the pivot row until y·A + d = 0 for some d that the bounds can bear, and give that d.

    It is zero where `exactly` is not.
    """
    reduced = []
    for j, (line, total) in enumerate(zip(sketch.variables, combined(sketch, weights), strict=True)):
        d = -total
        if exactly and exactly[j]:
            d = 0
        elif multiplier(line.kind, d) != d:
            d = multiplier(line.kind, line.weight)
        sketch.matrix[p][j] -= (total + d) * weights[p]
        reduced.append(d)
    return reduced


def _shifted(sides: Sides, amount: Number) -> Sides:
    lower, upper = sides
    return None if lower is None else lower + amount, None if upper is None else upper + amount


def infeasible(sketch: Sketch, margin: Number = 0, *, with_ray: bool = False) -> Draft:
    """The weighted bounds sum to exactly 0 >= 0; moving the pivot row by the margin makes that 0 >= margin.

    `with_ray` adds an improving ray, which makes the dual infeasible too.
    """
    weights, p = farkas_weights(sketch)
    ray = _open_ray(sketch, weights) if with_ray else []
    draft = _around(sketch, weights, cancel(sketch, weights, p, ray))
    draft.row_sides[p] = _shifted(
        draft.row_sides[p], weights[p] * (margin or size(sketch.rows[p].value) or 1)
    )
    draft.status, draft.proof = "infeasible", {"farkas": weights}
    return draft


def barely_feasible(sketch: Sketch, margin: Number) -> Draft:
    """As `infeasible`, but the pivot row moves the other way, or if it is an equation not at all."""
    weights, p = farkas_weights(sketch)
    reduced = cancel(sketch, weights, p)
    draft = _around(sketch, weights, reduced)
    if sketch.rows[p].kind not in EQUAL:
        draft.row_sides[p] = _shifted(draft.row_sides[p], -weights[p] * margin)
    # Any multiples that are not negative keep the signs, and so stay complementary to the point.
    duals = [0 if i == p else y * sketch.dice.below(3) for i, y in enumerate(weights)]
    return _make_optimal(sketch, draft, duals, [d * sketch.dice.below(3) for d in reduced])


def _open_ray(sketch: Sketch, level: Sequence[Number]) -> list[Number]:
    """Change one column and its cost, until a ray improves, meets no bound, and moves no row of `level`."""
    q = _pivot(sketch.variables, sketch.shape.bound_kinds, CLOSED)
    pivot = sketch.variables[q]
    ray = [_step(line.kind, sketch.dice.number()) for line in sketch.variables]
    ray[q] = _step(pivot.kind, _unit(ray[q]))
    for line, entries, stays in zip(sketch.rows, sketch.matrix, level, strict=True):
        rate = _dot(entries, ray)
        if stays or _step(line.kind, rate) != rate:
            entries[q] += ((0 if stays else _step(line.kind, line.value)) - rate) * ray[q]
    if (rate := _dot([line.weight for line in sketch.variables], ray)) >= 0:
        pivot.weight -= (rate + (size(pivot.weight) or 1)) * ray[q]
    return ray


def unbounded(sketch: Sketch, level: Sequence[Number] = ()) -> Draft:
    zeros: list[Number] = [0] * len(sketch.rows)
    ray = _open_ray(sketch, level or zeros)
    draft = _around(sketch, zeros, [0] * len(ray))
    draft.status, draft.proof["ray"] = "unbounded", ray
    return draft
