"""Sentences that must fit the view and the standard form that the student has in front of them."""

import pytest

from exactlp import InputError, Problem, explain
from tests.textbook.support import prose

# The dual method makes two rows of the equation, and ends with a reduced cost of 0 for one's slack.
DOUBLED = Problem([1, 1], [[1, 1], [1, -1]], row_lower=[2, 0], row_upper=[None, 0])
REDUNDANT = Problem([3, 2], [[1, 1], [2, 2]], row_lower=[4, 8], row_upper=[4, 8], sense="max")
FIXED = Problem([1, -1], [[1, 1]], row_lower=3, lower=[0, 2], upper=[None, 2])
SHIFTED = Problem([2, -3], [[1, 1]], row_upper=9, lower=[0, 1], upper=[None, 5], constant=7)
RANGED = Problem([1, 1], [[1, 1], [1, 2]], row_lower=[4, 1], row_upper=[5, 9])
PLAIN = Problem([3, 1], [[2, 1], [1, 1]], row_upper=[4, 1], sense="max")


@pytest.mark.parametrize(
    ("problem", "options", "words"),
    [
        (DOUBLED, {"method": "dual"}, "no room for s2. The optimum is unique: to move any other nonbasic"),
        (FIXED, {"method": "bounded"}, "cannot move: x2. The optimum is unique: to move any other nonbasic"),
        (PLAIN, {}, "x2 = 0. The optimum is unique: to move any nonbasic"),
        (DOUBLED, {"method": "dual"}, "takes the sum of their multipliers"),
        (DOUBLED, {"method": "dual"}, "as it was given: an equation is one row."),
        (REDUNDANT, {}, "An equation that was dropped takes 0. That gives y1 = 3 and y2 = 0"),
        (REDUNDANT, {}, "a redundant equation is kept, with a basic slack"),
        (PLAIN, {}, "The c_j - z_j of a surplus is its row's multiplier, and that of a slack is minus"),
        (PLAIN, {"objective_row": "z-c"}, "The z_j - c_j of a slack is its row's multiplier"),
        (PLAIN, {"view": "dictionary"}, "The coefficient in the objective of a surplus is its row's"),
        (SHIFTED, {}, "takes what is left over in its variable's dual row"),
        (SHIFTED, {}, "z includes the constant 4."),
        (SHIFTED, {"method": "bounded"}, "z includes the constant 7 and the cost of the nonbasic variables"),
        (RANGED, {"method": "bounded", "start": "auxiliary"}, "So for s1 and s2, the coefficient of x0"),
        (PLAIN, {"basis": "x1,x2"}, "may change the coefficients of z1."),
        (PLAIN, {"basis": "x1,x2", "start": "auxiliary"}, "may change the coefficients of x0."),
    ],
)
def test_what_is_said(problem, options, words):
    assert words in prose(explain(problem, **options))


def test_a_plain_problem_needs_no_asides():
    page = prose(explain(Problem([1, 1], [[1, 2]], row_lower=2)))
    assert not any(words in page for words in ("Besides", "rows meant", "This part reads", "any other"))


def test_a_name_is_never_taken_for_a_number():
    page = explain(
        Problem([3, 1], [[1, 1]], row_upper=4, sense="max", variable_names=["1", "2x"]), pivots="1"
    )
    assert 'Maximise z = 3 "1" + "2x"' in prose(page)
    assert "<var>&quot;1&quot;</var>" in page.render("html")
    assert r"\textquotedbl{}1\textquotedbl{}" in page.render("latex")
    assert page.pivots == [("1", "s1")]


def test_text_is_not_passed_off_as_a_pdf(tmp_path):
    with pytest.raises(InputError, match=r"not written as \.pdf; write \.tex"):
        explain(PLAIN).write(tmp_path / "solution.PDF")
    assert not list(tmp_path.iterdir())
