"""Exact products of a problem's matrix with a vector, keeping the vector's one denominator."""

from __future__ import annotations

from gmpy2 import mpq

from exactlp.answer import Vector
from exactlp.problem import Problem
from exactlp.rational import convert_rows, to_mpq


def activities(problem: Problem, point: Vector) -> Vector:
    """`rows·point`."""
    x = point.numerators
    totals = [
        sum([a * x[j] for j, a in row.items() if x[j]], mpq(0)) for row in convert_rows(to_mpq, problem.rows)
    ]
    return Vector(totals, point.denominator)


def combined_row(problem: Problem, multipliers: Vector) -> Vector:
    """`multipliers·rows`."""
    used = [i for i, weight in enumerate(multipliers.numerators) if weight]
    totals = [mpq(0)] * len(problem.cost)
    for i, row in zip(used, convert_rows(to_mpq, [problem.rows[i] for i in used]), strict=True):
        weight = multipliers.numerators[i]
        for j, a in row.items():
            totals[j] += a * weight
    return Vector(totals, multipliers.denominator)
