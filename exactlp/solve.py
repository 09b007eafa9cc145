"""The one way in: choose an engine, run it within the limits, and believe only the checker."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

from exactlp.answer import Answer, crossed_bounds
from exactlp.basis import Basis, basis_positions
from exactlp.budget import Budget, Stopped
from exactlp.certificate import certify
from exactlp.problem import Problem
from exactlp.result import Result

Method = Literal["auto", "tableau", "revised"]


def solve(
    problem: Problem,
    *,
    method: Method = "auto",
    rule: str | None = None,
    start: str | None = None,
    basis: Basis | Result | None = None,
    floating_point: bool = True,
    time_limit: float | None = None,
    pivot_limit: int | None = None,
    progress: Callable[[str], None] | None = None,
) -> Result:
    """Solve exactly, and return an answer whose certificate the checker has accepted."""
    from exactlp.tableau import solve_tableau

    budget = Budget(time_limit, pivot_limit, progress)
    if isinstance(basis, Result):
        basis = basis.basis
    positions = None if basis is None else basis_positions(problem, basis)
    try:
        answer = crossed_bounds(problem) or solve_tableau(
            problem, budget, rule=rule or "bland", start=start or "two-phase", positions=positions
        )
    except Stopped as stop:
        return Result(problem, None, "tableau", budget.pivots, str(stop))
    return checked_result(problem, answer, "tableau", budget.pivots)


def checked_result(problem: Problem, answer: Answer, method: str, pivots: int) -> Result:
    return Result(problem, certify(problem, answer), method, pivots, _positions=answer.positions)
