"""The one way in: choose an engine, run it within the limits, and believe only the checker."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, Literal, get_args

from exactlp.base.budget import Budget, Stopped
from exactlp.base.errors import InputError
from exactlp.bridges import as_problem
from exactlp.model.basis import Basis, Position, basis_positions
from exactlp.model.certificate import certify, state
from exactlp.model.problem import Problem, numbers_of
from exactlp.model.result import Result
from exactlp.model.unchecked import Answer, crossed_bounds

Method = Literal["auto", "tableau", "revised"]

# The most rows times variables for which "auto" takes the tableau, as measured in docs/benchmarks.md.
TABLEAU_CELLS = 300


def solve(
    problem: Problem | Any,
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
    """Solve exactly, and return an answer whose certificate the checker has accepted.

    `method` is the engine; "auto" takes the tableau for small problems, or when a `rule` or `start` is given,
    since those are the tableau's. `basis`, or an earlier result's, is a warm start. With `floating_point`
    off, the revised engine takes no hint. At `time_limit` seconds, or `pivot_limit` exact pivots, the
    status is "undecided". `progress` is called now and then with a line of text.
    """
    problem = as_problem(problem)
    if isinstance(basis, Result):
        basis = basis.basis
    if not isinstance(basis, Basis | None):
        raise InputError(f"basis must be a Basis or a Result, not {type(basis).__name__}")
    return solve_within(
        problem,
        Budget(time_limit, pivot_limit, progress),
        method=method,
        rule=rule,
        start=start,
        positions=None if basis is None else basis_positions(problem, basis),
        floating_point=floating_point,
    )


def solve_within(
    problem: Problem,
    budget: Budget,
    *,
    method: Method = "auto",
    rule: str | None = None,
    start: str | None = None,
    positions: Sequence[Position] | None = None,
    floating_point: bool = True,
) -> Result:
    """`solve`, for callers that share one budget among several solves."""
    engine = _engine(problem, method, rule is not None or start is not None)

    def search() -> Answer:
        if (answer := crossed_bounds(problem)) is not None:
            return answer
        if engine == "tableau":
            from exactlp.engines.tableau import solve_tableau

            budget.stage("tableau simplex")
            return solve_tableau(
                problem, budget, rule=rule or "bland", start=start or "two-phase", positions=positions
            )
        from exactlp.engines.revised import solve_revised

        return solve_revised(
            problem, budget, positions=positions, floating_point=floating_point, numbers=numbers()
        )

    numbers = cache(partial(numbers_of, problem))
    stated = cache(lambda: state(problem, numbers()))
    budget.chores = [stated]
    budget.entries = sum(map(len, problem.rows)) + len(problem.rows) + len(problem.cost)
    try:
        answer = budget.enforce(search)
        budget.stage("checking the certificate")
        certificate = budget.enforce(lambda: certify(problem, answer, stated()))
        return Result(problem, certificate, engine, budget.pivots, _positions=answer.positions)
    except Stopped as stop:
        return Result(problem, None, engine, budget.pivots, str(stop))
    finally:
        budget.chores = []


def _engine(problem: Problem, method: Method, tableau_options: bool) -> str:
    if method not in get_args(Method):
        raise InputError(f"method must be one of {', '.join(get_args(Method))}, not {method!r}")
    if method == "revised" and tableau_options:
        raise InputError("a pivot rule and a start are options of the tableau method, not of the revised one")
    if method != "auto":
        return method
    is_small = max(len(problem.rows), 1) * max(len(problem.cost), 1) <= TABLEAU_CELLS
    return "tableau" if tableau_options or is_small else "revised"


def checked_result(problem: Problem, answer: Answer, method: str, pivots: int) -> Result:
    return Result(problem, certify(problem, answer), method, pivots, _positions=answer.positions)
