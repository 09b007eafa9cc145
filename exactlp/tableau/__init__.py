"""The tableau simplex method over exact rationals, with bounds handled in the ratio test."""

from __future__ import annotations

from collections.abc import Sequence

from exactlp.answer import Answer
from exactlp.basis import Position
from exactlp.budget import Budget
from exactlp.errors import InputError
from exactlp.problem import Problem
from exactlp.tableau.names import RULES, STARTS
from exactlp.tableau.phases import solve_dual, solve_primal
from exactlp.tableau.simplex import Simplex
from exactlp.tableau.tableau import Tableau

__all__ = ["solve_tableau"]


def solve_tableau(
    problem: Problem,
    budget: Budget,
    *,
    rule: str = "bland",
    start: str = "two-phase",
    positions: Sequence[Position] | None = None,
) -> Answer:
    """Solve a problem with no crossed bounds. `positions` is a warm start, which is repaired as needed."""
    for kind, name, names in (("rule", rule, RULES), ("start", start, STARTS)):
        if name not in names:
            raise InputError(f"the {kind} {name!r} is unknown; use one of {', '.join(names)}")
    tableau = Tableau(problem, budget.check)
    simplex = Simplex(tableau, budget, rule)
    if positions is None:
        return solve_primal(simplex, start)

    from exactlp.tableau.warm import install_basis

    install_basis(tableau, positions)
    tableau.price_out(tableau.objective)
    if not tableau.violations() or not tableau.improving():
        return solve_dual(simplex)
    return solve_primal(simplex, start)
