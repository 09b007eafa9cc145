"""Sparse LU over the rationals. Any nonzero pivot is stable, so pivots are chosen for sparsity alone."""

from __future__ import annotations

from heapq import heapify, heappop, heappush
from math import prod
from typing import NamedTuple

from gmpy2 import mpq

from exactlp.base.budget import Budget
from exactlp.engines.revised.form import Sparse, subtract


class Elimination(NamedTuple):
    """One pivot: `rest` is the remainder of its row, and row i had `multipliers[i]` times that taken away."""

    row: int
    column: int
    pivot: mpq
    rest: Sparse
    multipliers: Sparse


def eliminate(matrix: dict[int, Sparse], budget: Budget, max_work: int | None) -> list[Elimination] | None:
    """As many pivots as the matrix has rank; None if that takes more than `max_work` short operations.

    Each pivot is in a shortest column and, within it, a shortest row: Markowitz's rule, searched cheaply.
    """
    rows = {i: dict(row) for i, row in matrix.items()}
    columns: dict[int, set[int]] = {}
    for i, row in rows.items():
        for j in row:
            columns.setdefault(j, set()).add(i)
    queue = [(len(members), j) for j, members in columns.items()]
    heapify(queue)
    steps: list[Elimination] = []
    work = 0
    while queue:
        length, j = heappop(queue)
        if not length or len(columns.get(j, ())) != length:
            continue
        members = columns.pop(j)
        i = min(members, key=lambda member: len(rows[member]))
        members.remove(i)
        rest = rows.pop(i)
        pivot = rest.pop(j)
        multipliers = {member: rows[member].pop(j) / pivot for member in members}
        for member, factor in multipliers.items():
            cost = len(rest) * _effort(factor)
            work += cost
            if cost > 100:
                budget.check()
            if max_work is not None and work > max_work:
                return None
            _update(rows[member], member, -factor, rest, columns)
        for k in rest:
            columns[k].discard(i)
            heappush(queue, (len(columns[k]), k))
        steps.append(Elimination(i, j, pivot, rest, multipliers))
        if not len(steps) % 64:
            budget.check()
    return steps


def _effort(value: mpq) -> int:
    """The cost of a multiply-add on numbers of this length, in units of one on short numbers."""
    words: int = value.denominator.bit_length() >> 6
    return 1 + words + (words * words >> 5)


def _update(row: Sparse, i: int, factor: mpq, rest: Sparse, columns: dict[int, set[int]]) -> None:
    for k, a in rest.items():
        if k not in row:
            row[k] = factor * a
            columns[k].add(i)
        elif value := row[k] + factor * a:
            row[k] = value
        else:
            del row[k]
            columns[k].remove(i)


def solve_work(steps: list[Elimination]) -> int:
    """About how many short operations a solve takes, whose numbers may grow as long as the determinant."""
    determinant = prod([step.pivot for step in steps], start=mpq(1))
    return _effort(determinant) * sum(len(step.rest) + len(step.multipliers) for step in steps)


def solve(steps: list[Elimination], right: Sparse, budget: Budget) -> Sparse:
    """x with `matrix·x = right`."""
    right = dict(right)
    for step in steps:
        if value := right.get(step.row):
            subtract(right, value, step.multipliers)
            budget.check()
    x: Sparse = {}
    for step in reversed(steps):
        if value := right.get(step.row, 0) - sum([a * x[j] for j, a in step.rest.items() if j in x]):
            x[step.column] = value / step.pivot
            budget.check()
    return x


def solve_transposed(steps: list[Elimination], right: Sparse, budget: Budget) -> Sparse:
    """y with `y·matrix = right`."""
    right = dict(right)
    y: Sparse = {}
    for step in steps:
        if value := right.get(step.column):
            y[step.row] = value = value / step.pivot
            subtract(right, value, step.rest)
            budget.check()
    for step in reversed(steps):
        if change := sum([factor * y[i] for i, factor in step.multipliers.items() if i in y]):
            y[step.row] = y.get(step.row, 0) - change
            budget.check()
    return {i: value for i, value in y.items() if value}
