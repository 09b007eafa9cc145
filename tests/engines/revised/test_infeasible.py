"""The short ways to a proof of infeasibility: from bounds alone, and from the first duals that will do."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings

from benchmarks import families
from exactlp import Problem, solve
from exactlp.base.budget import Budget
from exactlp.engines.revised import engine, tightening
from exactlp.engines.revised.form import form_of
from exactlp.model.certificate import certify
from exactlp.model.unchecked import Answer, Vector, crossed_bounds
from tests.engines.tableau.support import problems


def from_bounds(problem):
    return tightening.farkas_from_bounds(form_of(problem), Budget())


def chain(length, last, factor=2):
    """x0 >= 1, and each later one is at least `factor` times the one before. The last is at most `last`."""
    rows = [{j: -factor, j + 1: 1} for j in range(length)]
    return Problem(
        [0] * (length + 1), rows, row_lower=0, lower=[1] + [None] * length, upper=[None] * length + [last]
    )


def test_a_chain_of_rows_gives_its_own_multipliers():
    found = from_bounds(chain(4, 15))
    assert [found[i] / found[3] for i in range(4)] == [8, 4, 2, 1]
    assert found[3] > 0
    assert from_bounds(chain(4, 16)) is None


def test_a_row_that_fails_only_in_doubles_is_no_proof():
    big = 10**13
    parts = [big + Fraction(9, 10**4), -big, 0]
    problem = Problem([0] * 3, [[1, 1, 1]], row_lower=Fraction(9, 10**4), lower=parts, upper=parts)
    form = form_of(problem)
    assert tightening._search(tightening.doubles_of(form), form, Budget()) is not None
    assert from_bounds(problem) is None


def test_rows_that_tighten_each_other_for_ever_are_left_to_the_simplex():
    problem = Problem([0, 0], [[1, -1], [-1, 1]], row_lower=1)
    assert from_bounds(problem) is None
    assert solve(problem, method="revised").status == "infeasible"


def test_multipliers_that_grow_too_long_are_given_up(monkeypatch):
    problem = chain(40, 1, factor=1 + Fraction(1, 10**6))
    problem = replace(problem, upper=[*problem.upper[:-1], Fraction(1, 2)])
    assert len(from_bounds(problem)) == 40
    monkeypatch.setattr(tightening, "_LONGEST", 100)
    assert from_bounds(problem) is None


@settings(max_examples=300)
@given(problems(size=5))
def test_whatever_the_bounds_give_is_accepted(problem):
    if crossed_bounds(problem) is None and (found := from_bounds(problem)) is not None:
        farkas = Vector([found.get(i, 0) for i in range(len(problem.rows))])
        assert certify(problem, Answer("infeasible", farkas=farkas)).status == "infeasible"


def test_a_proof_by_duals_needs_no_point(monkeypatch):
    """A point may have thousands of digits, where the contradiction has none."""
    monkeypatch.setattr(engine, "nearest_vertex", None)
    cycle = Problem([0] * 3, [[1, -1, 0], [0, 1, -1], [-1, 0, 1]], row_lower=1, lower=None)
    result = solve(cycle, method="revised")
    assert result.status == "infeasible"
    assert len(set(result.farkas.values())) == 1


@pytest.mark.parametrize("method", ["bounds", "duals"])
def test_one_of_many_contradictions_is_enough(monkeypatch, method):
    """The least violation's own duals would use a row of every block."""
    if method == "duals":
        monkeypatch.setattr(tightening, "farkas_from_bounds", lambda form, budget: None)
    problem = replace(families.sparse(400, 0), lower=10)
    result = solve(problem)
    assert (result.status, result.pivots) == ("infeasible", 0)
    assert len({i // 5 for i, weight in enumerate(result.farkas.values()) if weight}) < 200
    assert solve(replace(problem, lower=0), basis=result).status == "optimal"
