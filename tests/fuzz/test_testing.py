import pytest
from hypothesis import Phase, given, settings

from exactlp import InputError, Problem
from exactlp.strategies import linear_programs, planted_programs
from exactlp.testing import assert_correct
from tests.fuzz import oddities, solvers

THIRD = Problem([1], [[3]], row_upper=1, sense="max")


@settings(max_examples=40)
@given(planted_programs())
def test_the_correct_twin_passes(planted):
    assert assert_correct(planted, solvers.correct, strict=True).certificate is planted.certificate


def test_five_lines_give_the_smallest_problem_and_the_report():
    @settings(phases=[Phase.generate, Phase.shrink])
    @given(linear_programs(max_rows=3, max_variables=3))
    def users_test(problem):
        assert_correct(problem, solvers.wrong_dual_sign)

    with pytest.raises(
        AssertionError, match=r"(?s)verdict: wrong \(bad duals\).*problem: Problem\("
    ) as caught:
        users_test()
    small = eval(str(caught.value).rpartition("problem: ")[2])
    assert (len(small.rows), len(small.cost)) == (1, 1)


def test_a_claim():
    assert assert_correct(THIRD, {"objective": 1 / 3}).verdict == "within-tolerance"
    with pytest.raises(AssertionError, match="a strict audit accepts only exact"):
        assert_correct(THIRD, {"objective": 1 / 3}, strict=True)
    with pytest.raises(AssertionError, match="wrong status"):
        assert_correct(THIRD, "unbounded")


def test_giving_up_fails_unless_it_is_allowed():
    with pytest.raises(AssertionError, match="made no claim"):
        assert_correct(THIRD, lambda problem: None)
    assert assert_correct(THIRD, lambda problem: None, allow_giving_up=True).kind == "gave-up"


def test_a_solver_cannot_change_the_problem_to_fit_its_answer():
    def cheats(problem):
        problem.rows[0].clear()
        return "unbounded"

    with pytest.raises(AssertionError, match="wrong status"):
        assert_correct(THIRD, solver=cheats)


def test_with_a_time_limit_a_hang_or_a_crash_fails_the_test():
    with pytest.raises(AssertionError, match=r"no answer in 0\.1 s"):
        assert_correct(THIRD, oddities.sleeps, solver_time_limit=0.1)
    with pytest.raises(AssertionError, match=r"(?s)ZeroDivisionError.*Traceback"):
        assert_correct(THIRD, oddities.divides_by_zero, solver_time_limit=30)


@pytest.mark.parametrize("arguments", [(THIRD,), ("model.lp", "optimal")])
def test_bad_input(arguments):
    with pytest.raises(InputError):
        assert_correct(*arguments)
