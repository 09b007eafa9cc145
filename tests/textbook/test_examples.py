"""Worked examples from books and courses, compared step for step."""

from fractions import Fraction

import pytest

import exactlp
from tests.textbook.support import dictionaries, explained, prose, step_texts, tableau_cells


def column(explanation, key):
    return [step[key] for step in explanation.to_dict()["steps"]]


def test_dictionaries():
    page = explained("dictionaries", view="dictionary", rule="dantzig")
    assert page.pivots == [("y", "s3"), ("x", "s1")]
    assert dictionaries(page) == [
        ["z = -x - 2 y", "s1 = 3 - x - y", "s2 = 2 - x", "s3 = 2 - y"],
        ["z = -4 - x + 2 s3", "s1 = 1 - x + s3", "s2 = 2 - x", "y = 2 - s3"],
        ["z = -5 + s1 + s3", "x = 1 - s1 + s3", "s2 = 1 + s1 - s3", "y = 2 - s3"],
    ]
    assert list(page.result.duals.values()) == [-1, 0, -1]
    assert (
        "Maximise v = 3 u1 + 2 u2 + 2 u3 subject to u1 + u2 <= -1 x u1 + u3 <= -2 y with u1, u2, u3 <= 0."
        in prose(page)
    )


def test_two_phases():
    page = explained("two-phase", view="dictionary")
    assert page.pivots == [("x", "z1"), ("y", "x"), ("s2", "s4"), ("x", "s1")]
    first, _, second, *_, last = dictionaries(page)
    assert first == [
        "w = 1 - x - y + s2",
        "s1 = 3 - x - y",
        "z1 = 1 - x - y + s2",
        "s3 = 2 - x",
        "s4 = 2 - y",
    ]
    assert second == ["z = -1 - y - s2", "s1 = 2 - s2", "x = 1 - y + s2", "s3 = 1 + y - s2", "s4 = 2 - y"]
    assert last[0] == "z = -5 + s1 + s4"


def test_big_m():
    page = explained("big-m", view="dictionary", start="big-m", rule="dantzig")
    assert page.pivots == [("y", "z1"), ("s2", "s4"), ("x", "s1")]
    assert [lines[0] for lines in dictionaries(page)] == [
        "z = M + (-1 - M) x + (-2 - M) y + M s2",
        "z = -2 + x - 2 s2 + (M + 2) z1",
        "z = -2 + x - 2 s2",
        "z = -4 - x + 2 s4",
        "z = -5 + s1 + s4",
    ]


def test_big_m_does_not_take_a_ray_for_unboundedness():
    page = explained("big-m-ray", start="big-m")
    assert column(page, "kind") == ["ray", "pivot", "end"]
    assert page.result.status == "infeasible"
    assert explained("unbounded", start="big-m").result.status == "unbounded"


def test_bounded_variables():
    page = explained("bounded", view="dictionary", method="bounded")
    assert page.pivots == [("x", "x"), ("y", "s1"), ("x", "y")]
    assert ["".join(point.values()) for point in column(page, "point")] == ["00", "20", "21", "12"]
    assert [lines[0] for lines in dictionaries(page)[2:]] == ["z = -6 + x + 2 s1", "z = -3 - y + s1"]
    assert column(page, "objective") == ["0", "-2", "-4", "-5"]
    for words in ("x flips to its upper bound", "how far can x fall?", "y leaves at its upper bound"):
        assert words in prose(page)


def test_unbounded():
    page = explained("unbounded")
    assert page.pivots == [("x", "z1"), ("y", "x")]
    assert (
        "From the feasible point (x, y) = (0, 3), the objective improves for ever along the ray (0, 1)"
        in prose(page)
    )
    assert "r1 3 + t >= 3" in prose(page)


def test_optimal_before_the_test_says_so():
    page = explained("already-optimal", view="dictionary", basis="y")
    assert dictionaries(page) == [["z = -x", "y = -x"], ["z = y", "x = -y"]]
    assert column(page, "degenerate") == [True, False]
    assert "in fact optimal already" in prose(page)


def test_slack_form():
    page = explained("slack-form", view="dictionary", slacks="x", pivots="x1,x3,x2")
    assert page.pivots == [("x1", "x6"), ("x3", "x5"), ("x2", "x3")]
    assert column(page, "objective") == ["0", "27", "111/4", "28"]
    assert dictionaries(page)[-1] == [
        "z = 28 - 1/6 x3 - 1/6 x5 - 2/3 x6",
        "x4 = 18 - 1/2 x3 + 1/2 x5",
        "x2 = 4 - 8/3 x3 - 2/3 x5 + 1/3 x6",
        "x1 = 8 + 1/6 x3 + 1/6 x5 - 1/3 x6",
    ]
    assert list(page.result.values.values()) == [8, 4, 0]
    assert list(page.result.duals.values()) == [0, Fraction(1, 6), Fraction(2, 3)]


def test_one_auxiliary_variable():
    page = explained("auxiliary", view="dictionary", slacks="x", start="auxiliary", rule="dantzig")
    assert page.pivots == [("x0", "x4"), ("x2", "x0"), ("x1", "x3")]
    assert dictionaries(page)[:2] == [
        ["w = -x0", "x3 = 2 - 2 x1 + x2 + x0", "x4 = -4 - x1 + 5 x2 + x0"],
        ["w = -4 - x1 + 5 x2 - x4", "x3 = 6 - x1 - 4 x2 + x4", "x0 = 4 + x1 - 5 x2 + x4"],
    ]
    assert dictionaries(page)[3][0] == "z = -4/5 + 9/5 x1 - 1/5 x4"
    assert page.result.objective == 2


def test_beales_cycle_is_caught_and_bland_finishes():
    page = explained("beale", rule="dantzig")
    assert page.pivots[:6] == [
        ("x1", "s1"),
        ("x2", "s2"),
        ("x3", "x1"),
        ("x4", "x2"),
        ("s1", "x3"),
        ("s2", "x4"),
    ]
    assert column(page, "basis")[6] == column(page, "basis")[0]
    assert column(page, "cycle")[:7] == [None] * 5 + [6, None]
    assert column(page, "rule") == ["dantzig"] * 6 + ["bland"] * 7
    assert page.pivots[6:] == explained("beale").pivots
    assert "that of step 1 again: a cycle of 6 pivots" in prose(page)
    assert page.result.objective == Fraction(-1, 20)


def test_the_lexicographic_rule_does_not_enter_the_cycle():
    page = explained("beale", rule="lexicographic")
    assert page.pivots == [("x1", "s2"), ("x3", "s3")]
    assert "s1: 4 ε s2: 2 ε^2" in prose(page)


@pytest.mark.parametrize("n", [1, 2, 3, 4, 6])
def test_klee_minty_visits_every_vertex(n):
    rows = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    cost = [10 ** (n - 1 - j) for j in range(n)]
    page = exactlp.explain(
        exactlp.Problem(cost, rows, row_upper=[100**i for i in range(n)], sense="max"), rule="dantzig"
    )
    assert len({frozenset(basis) for basis in column(page, "basis")}) == len(page.pivots) + 1 == 2**n
    assert page.result.objective == 100 ** (n - 1)


def test_klee_minty_in_the_corpus():
    values = column(explained("klee-minty", rule="dantzig"), "objective")
    assert values == ["0", "100", "900", "1000", "9000", "9100", "9900", "10000"]
    assert len(explained("klee-minty", rule="greatest-improvement").pivots) == 1


def test_both_signs_of_the_objective_row():
    for option, label, row, sign in (
        ("c-z", "c_j - z_j", "5", "positive"),
        ("z-c", "z_j - c_j", "-5", "negative"),
    ):
        first = step_texts(explained("furniture", objective_row=option), "markdown")[0]
        assert tableau_cells(first)[label]["tables"] == row
        assert f"have a {sign} {label}" in first


def test_the_dual_simplex_method():
    page = explained("dual-simplex", method="dual", rule="dantzig")
    assert page.pivots == [("x", "s2"), ("y", "s1")]
    assert column(page, "ratios")[:2] == [{"x": "1", "y": "4"}, {"y": "9/5", "s2": "3"}]
    assert column(page, "objective") == ["0", "6", "57/5"]


def test_artificials_are_driven_out_and_redundant_rows_dropped():
    assert "drive-out" in column(explained("artificial-at-zero"), "kind")
    page = explained("redundant-equalities")
    assert "the equation r3 follows from the others" in prose(page)
    assert len(column(page, "basis")[-1]) == 2


def test_the_revised_view():
    second = " ".join(step_texts(explained("furniture", view="revised"))[1].split())
    for words in (
        "The basis is (s1, s2, tables)",
        "[ 1 0 3 ] [ 1 0 -3/2 ] B = [ 0 1 1 ] B^-1 = [ 0 1 -1/2 ] [ 0 0 2 ] [ 0 0 1/2 ]",
        "x_B = B^-1 b = (3/2, 13/2, 15/2)",
        "y^T = c_B^T B^-1 = (0, 0, 5/2)",
        "chairs (2, 2, 1) 4 5/2 3/2",
        "d_B = -B^-1 A_j = (-1/2, -3/2, -1/2)",
    ):
        assert words in second


def test_the_scores_of_the_rules_that_have_them():
    def scores(rule):
        return column(explained("slack-form", rule=rule), "scores")[:2]

    assert scores("greatest-improvement")[0] == {"x1": "27", "x2": "12", "x3": "48/5"}
    assert scores("steepest-edge")[0] == {"x1": "9/22", "x2": "1/7", "x3": "4/39"}
    assert scores("devex") == [{"x1": "9", "x2": "1", "x3": "4"}, {"x2": "1/16", "x3": "1/4"}]
    # The list holds x1 and x2, so x3 is not looked at, though it would be the better choice at step 2.
    assert scores("partial") == [{"x1": "3", "x2": "1"}, {"x2": "1/4"}]


def test_a_devex_weight_grows_with_the_pivot_row():
    problem = exactlp.Problem([2, 1], [[1, -3], [0, 1]], row_upper=[1, 5], sense="max")
    assert column(exactlp.explain(problem, rule="devex"), "scores")[1] == {"x2": "49/9"}
