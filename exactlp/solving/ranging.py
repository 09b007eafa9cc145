"""Sensitivity: how far one cost or one right side can move before the optimal basis changes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress, repeat
from typing import Any, Literal

from gmpy2 import lcm, mpq, mpz

from exactlp.base.budget import Budget
from exactlp.base.errors import InputError, InternalError
from exactlp.base.rational import convert_rows, from_mpq, to_mpq
from exactlp.engines.revised.core import Singular
from exactlp.engines.revised.form import ONE, Sparse
from exactlp.engines.revised.inverse import Integers, Inverse
from exactlp.engines.revised.ratios import Interval, Room, narrow
from exactlp.model.basis import Position, basis_positions
from exactlp.model.result import Result
from exactlp.solving.sensitivity import CostRange, RightSideRange, Sensitivity


def sensitivity(
    result: Result, *, variables: Iterable[Any] | None = None, rows: Iterable[str] | None = None
) -> Sensitivity:
    """Shadow prices, and the exact range of each cost and right side, for an optimal result's basis.

    If names of `variables` or of `rows` are given, only those are ranged, at the cost of one solve each.
    """
    return sensitivity_of(result, Budget(), variables, rows)


def sensitivity_within(result: Result, budget: Budget) -> Sensitivity:
    """`sensitivity`, for callers that set limits or show progress."""
    return sensitivity_of(result, budget, None, None)


def sensitivity_of(
    result: Result, budget: Budget, variables: Iterable[Any] | None, rows: Iterable[str] | None
) -> Sensitivity:
    """`sensitivity_within`, for some names."""
    if not isinstance(result, Result):
        raise InputError(f"sensitivity takes the Result of a solve, not {type(result).__name__}")
    if result.status != "optimal":
        raise InputError(f"sensitivity needs an optimal result, and this one is {result.status}")
    problem, n, whole = result.problem, len(result.problem.cost), variables is None and rows is None
    columns = range(n) if whole else _places(variables, problem.variable_names, "variable")
    lines = range(len(problem.rows)) if whole else _places(rows, problem.row_names, "row")
    budget.stage("sensitivity")
    vertex = optimal_vertex(result)
    try:
        costs, sides = _ranges(convert_rows(to_mpq, problem.rows), vertex, columns, lines, budget)
    except Singular:
        raise InternalError("the optimal basis is singular. This is a bug in exactlp.") from None

    of_variables = {}
    for j in columns:
        entry, cost = vertex[j], problem.cost[j]
        value, price, ends = from_mpq(entry.value), from_mpq(entry.price), costs[j].around(to_mpq(cost))
        of_variables[problem.variable_names[j]] = CostRange(value, price, cost, *ends)
    of_rows = {}
    for i in lines:
        entry = vertex[n + i]
        if bounds := [bound for bound in (entry.upper, entry.lower) if bound is not None]:
            nearest = min(bounds, key=lambda bound: abs(bound - entry.value))
            of_rows[problem.row_names[i]] = _right_side(entry, nearest, sides[i])
    return Sensitivity(
        of_variables,
        of_rows,
        degenerate=any(each.basic and each.value in (each.lower, each.upper) for each in vertex),
        dual_degenerate=any(each.is_indifferent for each in vertex),
    )


def _places(wanted: Any, names: Sequence[str], kind: str) -> list[int]:
    """In the problem's order. One name may stand alone, and a `Variable` stands for its name."""
    index = {name: k for k, name in enumerate(names)}
    places = set()
    is_one = isinstance(wanted, str) or not isinstance(wanted, Iterable)
    for item in () if wanted is None else [wanted] if is_one else wanted:
        name = getattr(item, "name", item)
        if not isinstance(name, str) or name not in index:
            raise InputError(f"the problem has no {kind} named {name!r}")
        places.add(index[name])
    return sorted(places)


@dataclass(frozen=True)
class Standing:
    """A variable or a row's activity at the optimum. `price` is its reduced cost or its dual.

    `keeps` is the sign that the price must keep if it is at the lower bound: 1 for min, and -1 for max.
    """

    position: Position
    value: mpq
    price: mpq
    lower: mpq | None
    upper: mpq | None
    keeps: int

    @property
    def basic(self) -> bool:
        return self.position == "basic"

    @property
    def fixed(self) -> bool:
        return self.lower is not None and self.lower == self.upper

    @property
    def is_indifferent(self) -> bool:
        """Nonbasic, and yet free to move at no cost."""
        return not (self.basic or self.fixed or self.price)

    @property
    def price_limits(self) -> tuple[mpq | None, mpq | None]:
        """The prices at which a nonbasic variable is right to stay where it is."""
        if self.fixed:
            return None, None
        if self.position == "zero":
            return 0, 0
        return (0, None) if (self.position == "lower") == (self.keeps > 0) else (None, 0)


def optimal_vertex(result: Result) -> list[Standing]:
    """The variables, then the rows. The checker never sees a basis, so it is held to the certificate here."""
    problem, basis = result.problem, result.basis
    values = [*(result.values or {}).values(), *(result.activities or {}).values()]
    prices = [*(result.reduced_costs or {}).values(), *(result.duals or {}).values()]
    if basis is None:
        raise InputError("this result has no basis; solve the problem again")
    bounds = zip(problem.lower + problem.row_lower, problem.upper + problem.row_upper, strict=True)
    vertex = []
    for position, value, price, sides in zip(
        basis_positions(problem, basis), values, prices, bounds, strict=True
    ):
        if price if position == "basic" else value != {"lower": sides[0], "upper": sides[1]}.get(position, 0):
            raise InternalError("the basis does not fit the certificate. This is a bug in exactlp.")
        lower, upper = (None if side is None else to_mpq(side) for side in sides)
        vertex.append(
            Standing(
                position, to_mpq(value), to_mpq(price), lower, upper, 1 if problem.sense == "min" else -1
            )
        )
    return vertex


def _ranges(
    rows: Sequence[Sparse],
    vertex: Sequence[Standing],
    columns: Sequence[int],
    lines: Sequence[int],
    budget: Budget,
) -> tuple[dict[int, Interval], dict[int, Interval]]:
    """A row of B⁻¹ gives the rate at which one basic variable follows each binding right side and, times
    the matrix, the rate at which each reduced cost follows that variable's cost. So the rows serve for all
    ranges at once. For a few right sides, their columns of B⁻¹ are less work.
    """
    n, whole = len(vertex) - len(rows), len(lines) == len(rows)
    is_basic = [each.basic for each in vertex]
    basic = [{j: a for j, a in row.items() if is_basic[j]} for row in rows]
    binding = {i: row for i, row in enumerate(basic) if not is_basic[n + i]}
    inverse = Inverse(binding, [j for j in range(n) if is_basic[j]], budget, whole=whole)
    # A basic variable's room is that of its value, and any other's that of its price.
    rooms = [
        Room.of(each.value, each.lower, each.upper) if each.basic else Room.of(each.price, *each.price_limits)
        for each in vertex
    ]
    costs, sides = {j: Interval() for j in columns}, {i: Interval() for i in lines}
    for j in columns:
        if not is_basic[j]:
            costs[j].keep(rooms[j])
    free = [not (each.basic or each.fixed) for each in vertex]
    # A row's activity has the column -1, and a reduced cost falls by the duals times its column.
    others = {i: {j: -a for j, a in (rows[i] | {n + i: -ONE}).items() if free[j]} for i in binding}
    integers = _integer_columns(others, rooms)
    for k in range(len(vertex)) if whole else columns:
        if is_basic[k]:
            budget.check()
            rates, scale = inverse.times({k: ONE} if k < n else basic[k - n])
            if whole:
                narrow(map(sides.__getitem__, rates), repeat(rooms[k]), rates.values(), scale)
            if k in costs:
                moving = _price_rates(rates, integers, len(rooms))
                narrow(repeat(costs[k]), compress(rooms, moving), filter(None, moving), scale)
    for i in () if whole else binding.keys() & lines:
        budget.check()
        rates, scale = inverse.column(i)
        narrow(repeat(sides[i]), map(rooms.__getitem__, rates), rates.values(), scale)
        for r, row in enumerate(basic):
            if is_basic[n + r] and (rate := sum([a * rates[j] for j, a in row.items() if j in rates])):
                sides[i].keep(rooms[n + r], rate.numerator, scale * rate.denominator)
    return costs, sides


def _integer_columns(rows: dict[int, Sparse], rooms: list[Room]) -> dict[int, list[tuple[int, mpz]]]:
    """Scale each column to integers, and its room with it."""
    scales: dict[int, mpz] = {}
    for row in rows.values():
        for j, a in row.items():
            scales[j] = lcm(scales.get(j, 1), a.denominator)
    for j, scale in scales.items():
        rooms[j] = rooms[j].times(scale)
    return {i: [(j, (a * scales[j]).numerator) for j, a in row.items()] for i, row in rows.items()}


def _price_rates(duals: Integers, rows: dict[int, list[tuple[int, mpz]]], size: int) -> list[mpz]:
    rates = [0] * size
    for i, rate in duals.items():
        for j, a in rows[i]:
            rates[j] += rate * a
    return rates


def _right_side(row: Standing, bound: mpq, allowed: Interval) -> RightSideRange:
    side: Literal["lower", "upper", "both"] = (
        "both" if row.fixed else "upper" if bound == row.upper else "lower"
    )
    # A bound cannot pass a basic row's activity, nor the other bound of a binding row.
    below, above = (
        (row.value, row.value) if row.basic else (None, None) if row.fixed else (row.lower, row.upper)
    )
    allowed.keep(Room.of(bound, None if side == "lower" else below, None if side == "upper" else above))
    return RightSideRange(
        from_mpq(row.value), from_mpq(row.price), side, from_mpq(bound), *allowed.around(bound)
    )
