"""For each condition of the three proofs, a certificate that breaks that condition and no other."""

from fractions import Fraction

import pytest

import checker
from checker.proofs import read_ahead
from tests.checker.support import STATUSES, certificate, fixture, optimal, rejection, row, variable, vector

both_senses = pytest.mark.parametrize(("sense", "sign"), [("min", 1), ("max", -1)])
both_kinds = pytest.mark.parametrize("kind", ["variable", "row"])


def bounded(kind, lower, upper, cost=0):
    """Variables and rows in which only the variable x, or only the row x (equal to it), has bounds."""
    if kind == "variable":
        return [variable("x", cost, lower, upper)], [row("x", {"x": 1})]
    return [variable("x", cost)], [row("x", {"x": 1}, lower, upper)]


@pytest.mark.parametrize("name", STATUSES)
def test_version_1_is_accepted_for_ever(name):
    document = fixture(name)
    assert checker.check(document) == STATUSES[name]
    assert document == fixture(name)


@both_kinds
@pytest.mark.parametrize("status", ["optimal", "unbounded"])
@pytest.mark.parametrize(
    ("inside", "outside", "message"),
    [
        ("7/3", 2, "the point is below the lower bound of {} 'x' by 1/21"),
        ("7/2", 4, "the point is above the upper bound of {} 'x' by 1/14"),
    ],
)
def test_point_outside_a_bound(kind, status, inside, outside, message):
    variables, rows = bounded(kind, "1/3", "1/2")

    def claim(x):
        if status == "optimal":
            return optimal(variables, rows, point=vector(7, x=x))
        return certificate(
            status, [*variables, variable("z", -1)], rows, point=vector(7, x=x), ray=vector(z=1)
        )

    assert checker.check(claim(inside)) == status
    assert rejection(claim(outside)) == message.format(kind)


@both_kinds
@pytest.mark.parametrize(("lower", "upper"), [(1, None), (None, -1)])
def test_entry_left_out_is_zero_and_still_checked(kind, lower, upper):
    assert rejection(optimal(*bounded(kind, lower, upper))).endswith(f"bound of {kind} 'x' by 1")


@pytest.mark.parametrize(("lower", "upper"), [(1, None), (None, -1)])
def test_empty_row_is_still_checked(lower, upper):
    assert rejection(optimal([], [row("r", {}, lower, upper)])).endswith("bound of row 'r' by 1")


@both_kinds
@both_senses
@pytest.mark.parametrize("cost", [Fraction(1, 3), Fraction(-1, 3)])
def test_multiplier_or_reduced_cost_needs_an_absent_bound(kind, sense, sign, cost):
    def claim(lower, upper):
        duals = vector(3, x=3 * cost if kind == "row" else 0)
        return optimal(*bounded(kind, lower, upper, cost), duals=duals, sense=sense)

    side, right, wrong = (
        ("lower", (0, None), (None, 0)) if cost * sign > 0 else ("upper", (None, 0), (0, None))
    )
    what = "multiplier" if kind == "row" else "reduced cost"
    assert checker.check(claim(*right)) == "optimal"
    assert rejection(claim(*wrong)) == f"the {what} of {kind} 'x' is {cost}, but it has no {side} bound"


@both_kinds
@both_senses
def test_feasible_point_that_is_not_the_best(kind, sense, sign):
    def claim(x):
        duals = vector(5, x=5 * sign if kind == "row" else 0)
        return optimal(*bounded(kind, "1/3", 1, sign), sign * x, vector(2, x=2 * x), duals, sense=sense)

    assert checker.check(claim(Fraction(1, 3))) == "optimal"
    message = rejection(claim(Fraction(1, 2)))
    assert message == "the objective at the point and the bound from the duals differ by 1/6"


@pytest.mark.parametrize(
    ("stated", "amount"), [("8", "1/6"), ("7", "5/6"), ("-47/6", "47/3"), ("25/3", "1/2"), ("0", "47/6")]
)
def test_wrong_objective(stated, amount):
    message = rejection(fixture("optimal") | {"objective": stated})
    assert message == f"the stated objective and the objective at the point differ by {amount}"


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize(("upper", "spare"), [("1/3", "0"), ("1/2", "1/42")])
def test_farkas_without_a_contradiction(sense, upper, spare):
    def claim(upper):
        rows = [row("r", {"x": 1}, lower="1/3")]
        return certificate("infeasible", [variable("x", 9, 0, upper)], rows, sense, 9, farkas=vector(7, r=1))

    assert checker.check(claim("1/4")) == "infeasible"
    message = rejection(claim(upper))
    assert message == f"the combined row can be met within the variables' bounds, with {spare} to spare"


def test_farkas_of_zeros():
    assert rejection(fixture("infeasible") | {"farkas": vector()}).endswith("with 0 to spare")


@pytest.mark.parametrize(
    ("y", "x_bounds", "r_bounds", "message"),
    [
        (1, (None, -1), (None, 0), "the multiplier of row 'r' is 1/2, but it has no lower bound"),
        (-1, (1, None), (0, None), "the multiplier of row 'r' is -1/2, but it has no upper bound"),
        (1, (0, None), (1, None), "the reduced cost of variable 'x' is -1/2, but it has no upper bound"),
        (-1, (None, 0), (None, -1), "the reduced cost of variable 'x' is 1/2, but it has no lower bound"),
    ],
)
def test_farkas_needs_an_absent_bound(y, x_bounds, r_bounds, message):
    problem = [variable("x", 0, *x_bounds)], [row("r", {"x": 1}, *r_bounds)]
    assert rejection(certificate("infeasible", *problem, farkas=vector(2, r=y))) == message


@both_kinds
@pytest.mark.parametrize(
    ("lower", "upper", "message"),
    [
        ("1/3", "2/6", "the bounds of {} 'x' do not cross: the upper is 0 above the lower"),
        ("-1/2", "-1/3", "the bounds of {} 'x' do not cross: the upper is 1/6 above the lower"),
        (1, None, "{} 'x' lacks a bound, so its bounds do not cross"),
        (None, -1, "{} 'x' lacks a bound, so its bounds do not cross"),
    ],
)
def test_bounds_that_do_not_cross(kind, lower, upper, message):
    def claim(lower, upper):
        return certificate("infeasible", *bounded(kind, lower, upper), crossed={"kind": kind, "name": "x"})

    assert checker.check(claim(1, 0)) == "infeasible"
    assert rejection(claim(lower, upper)) == message.format(kind)


@both_kinds
@both_senses
@pytest.mark.parametrize(("rate", "behind", "ahead"), [(1, (0, None), (None, 0)), (-1, (None, 0), (0, None))])
def test_ray_that_meets_a_bound(kind, sense, sign, rate, behind, ahead):
    def claim(bounds):
        problem = bounded(kind, *bounds, cost=-sign * rate)
        return certificate("unbounded", *problem, sense, point=vector(), ray=vector(3, x=rate))

    assert checker.check(claim(behind)) == "unbounded"
    assert rejection(claim(ahead)) == f"the ray moves {kind} 'x' toward a bound, at rate {rate}/3"


@both_senses
@pytest.mark.parametrize(("cost", "step"), [(1, 1), (0, 1), (1, 0)])
def test_ray_that_does_not_improve(sense, sign, cost, step):
    proof = {"point": vector(), "ray": vector(3, x=step)}
    message = rejection(certificate("unbounded", [variable("x", sign * cost)], [], sense, -sign, **proof))
    rate = Fraction(sign * cost * step, 3)
    assert message == f"the ray does not improve the objective, which changes at rate {rate}"


def test_a_problem_that_was_read_ahead_serves_for_no_other():
    true, false = (optimal([variable("x", 1, lower)], objective=0) for lower in (0, -1))
    ahead = read_ahead(true["problem"], 100)
    assert checker.check(true, _ahead=ahead) == "optimal"
    with pytest.raises(checker.Rejected, match="the duals differ by 1"):
        checker.check(false, _ahead=ahead)
