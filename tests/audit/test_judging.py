"""The rule, in both directions: no alarm on a fair answer, and no pass for a wrong one."""

import json
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import exactlp
from exactlp import Basis, InputError, Problem, audit
from exactlp.audit import Claim, Tolerances
from exactlp.formats.solutions import claim_text, parse_claim

# The optimum is 2 at (1/2, 1/2, 0), and the duals are (1/2, 1/2).
SMALL = Problem([2, 2, -1], [[3, 1, 0], [1, 3, 1]], row_upper=2, sense="max", variable_names=["x", "y", "z"])
POINT = [F(1, 2), F(1, 2), 0]
FACE = Problem([1, 1], [[1, 1]], row_upper=1, sense="max")
THIRD = Problem([1], [[3]], row_upper=1, sense="max", variable_names=["x"])
INFEASIBLE = Problem([1, 1], [[1, -1], [1, -1]], row_lower=[1, None], row_upper=[None, 0])
BARELY = Problem([1, 2], [[3, 3], [1, 1]], row_lower=[1, None], row_upper=[None, "0.33333333"])
UNBOUNDED = Problem([-1, 0], [[1, -1]], row_upper=1)
BOTH = Problem([-1, -1], [[1, -1], [1, -1]], row_lower=[1, None], row_upper=[None, 0])
MILLIONS = Problem([1, -1], [[1, -1]], row_upper=0, upper=10**6, sense="max")
FLAT = Problem(["1e-8"], upper=10**9, sense="max")
OPTIMAL_BASIS = Basis({"x": "basic", "y": "basic"}, {"r1": "upper", "r2": "upper"})

CASES = {
    "status": (SMALL, Claim("optimal"), "exact"),
    "value": (SMALL, Claim(objective=2), "exact"),
    "point": (SMALL, Claim(values=POINT), "exact"),
    "omitted zero": (SMALL, Claim(values={"x": 0.5, "y": 0.5}), "exact"),
    "duals": (SMALL, Claim(duals=[0.5, 0.5], reduced_costs=[0, 0, -1.5]), "exact"),
    "basis": (SMALL, Claim(basis=OPTIMAL_BASIS), "exact"),
    "one vertex": (FACE, Claim(values=[1, 0]), "exact"),
    "other vertex": (FACE, Claim(values=[0, 1]), "exact"),
    "inside the face": (FACE, Claim(values=["1/3", "2/3"]), "exact"),
    "roundoff": (THIRD, Claim(objective=1 / 3, values=[1 / 3], duals=[1 / 3]), "within-tolerance"),
    "slightly outside": (SMALL, Claim(values=[0.5 + 1e-8, 0.5, -1e-8]), "within-tolerance"),
    "outside": (SMALL, Claim(values=[0.5001, 0.5, 0]), "infeasible-point"),
    "below a bound": (SMALL, Claim(values=[0.5, 0.5, -1e-4]), "infeasible-point"),
    "not optimal": (SMALL, Claim(values=[0.4999, 0.5, 0]), "wrong-value"),
    "value too low": (SMALL, Claim(objective=1.9999), "wrong-value"),
    "value too high": (SMALL, Claim(objective=2.0001), "wrong-value"),
    "value unlike the point's": (SMALL, Claim(objective=2.1, values=POINT), "wrong-value"),
    "infeasible duals": (SMALL, Claim(duals=[0.4, 0.5]), "bad-duals"),
    "duals with a gap": (SMALL, Claim(values=POINT, duals=[1, 1]), "bad-duals"),
    "reduced costs unlike the duals'": (
        SMALL,
        Claim(duals=[0.5, 0.5], reduced_costs=[0, 0, -1]),
        "bad-duals",
    ),
    "activities": (SMALL, Claim(values=POINT, activities=[2, 1.9]), "bad-activities"),
    "slack basis": (SMALL, Claim(basis=Basis()), "bad-basis"),
    "singular basis": (SMALL, Claim(basis=Basis({"x": "basic"})), "bad-basis"),
    "basis unlike the point": (SMALL, Claim(values=POINT, basis=Basis()), "bad-basis"),
    "infeasible": (INFEASIBLE, Claim("infeasible"), "exact"),
    "not infeasible": (SMALL, Claim("infeasible"), "wrong-status"),
    "not unbounded": (SMALL, Claim("unbounded"), "wrong-status"),
    "not optimal but infeasible": (INFEASIBLE, Claim("optimal"), "wrong-status"),
    "a far point buys nothing": (INFEASIBLE, Claim(values=[1e20, 1e20]), "wrong-status"),
    "not optimal but unbounded": (UNBOUNDED, Claim("optimal"), "wrong-status"),
    "barely infeasible": (BARELY, Claim(objective=1 / 3, values=[1 / 3, 0]), "within-tolerance"),
    "barely infeasible, value": (BARELY, Claim(objective=1 / 3), "within-tolerance"),
    "barely infeasible, poor point": (BARELY, Claim(values=[0, 1 / 3]), "wrong-value"),
    "barely infeasible, high value": (BARELY, Claim(objective=0.34), "wrong-value"),
    "barely infeasible, low value": (BARELY, Claim(objective=0.33), "wrong-value"),
    "barely unbounded": (Problem(["-1e-9"]), Claim(objective=0, values=[0]), "within-tolerance"),
    "either, infeasible": (INFEASIBLE, Claim("infeasible or unbounded"), "exact"),
    "either, unbounded": (UNBOUNDED, Claim("infeasible or unbounded"), "exact"),
    "either, but optimal": (SMALL, Claim("infeasible or unbounded"), "wrong-status"),
    "dual infeasible, both": (BOTH, Claim("dual infeasible"), "exact"),
    "dual infeasible, without a ray": (INFEASIBLE, Claim("dual infeasible"), "wrong-status"),
    "unbounded, but both infeasible": (BOTH, Claim("unbounded"), "wrong-status"),
    "gave up": (SMALL, Claim("gave up", objective=5), "gave-up"),
    "ray": (UNBOUNDED, Claim(values=[0, 0], ray=[2, 2]), "exact"),
    "ray that leaves": (UNBOUNDED, Claim(ray=[1e-9, 0]), "bad-ray"),
    "level ray": (UNBOUNDED, Claim(ray=[0, 1]), "bad-ray"),
    "ray from outside": (UNBOUNDED, Claim(values=[2, 0], ray=[1, 1]), "infeasible-point"),
    "farkas": (INFEASIBLE, Claim(farkas=[1, -1]), "exact"),
    "farkas turned round": (INFEASIBLE, Claim(farkas=[-1, 1]), "exact"),
    "farkas of one row": (INFEASIBLE, Claim(farkas=[1, 0]), "bad-ray"),
    "zero farkas": (INFEASIBLE, Claim(farkas=[0, 0]), "bad-ray"),
    "roundoff in large terms": (MILLIONS, Claim(values=[5e5 + 1e-5, 5e5]), "within-tolerance"),
    "gain hidden in large terms": (MILLIONS, Claim(values=[5e5 + 0.25, 5e5]), "wrong-value"),
    "cost below the tolerance": (FLAT, Claim(values=[0]), "within-tolerance"),
    "the same without a point": (FLAT, Claim(objective=0), "wrong-value"),
    "large constant": (Problem([1], lower=1, constant=10**9), Claim(values=[3]), "wrong-value"),
    "big M": (Problem([0, 0], [[1, -(10**6)]], row_upper=0), Claim(values=[0.5, 0]), "infeasible-point"),
}


@pytest.mark.parametrize("name", CASES)
def test_verdict(name):
    problem, claim, expected = CASES[name]
    report = audit(problem, claim)
    assert (report.kind or report.verdict) == expected
    assert (report.verdict == "wrong") == (expected not in ("exact", "within-tolerance", "gave-up"))
    assert exactlp.check(report.certificate.to_dict(), problem).status == report.status
    assert str(report).startswith(f"verdict: {report.verdict}")
    saved = audit(problem, parse_claim(claim_text(claim, problem).encode(), problem))
    assert json.dumps(saved.to_dict()) == json.dumps(report.to_dict())


def test_the_report_has_exact_errors_and_names_the_worst_violations():
    report = audit(SMALL, Claim(objective="2.3", values=["0.6", "0.5", "-0.1"], basis=OPTIMAL_BASIS))
    assert (report.objective, report.absolute_error, report.relative_error) == (2, F(3, 10), F(3, 20))
    assert [(v.name, v.side, v.amount) for v in report.violations] == [
        ("r1", "upper", F(3, 10)),
        ("z", "lower", F(1, 10)),
    ]
    assert report.basis == "optimal"
    assert [v.name for v in audit(SMALL, Claim(duals=[0, 0.5])).dual_violations] == ["x", "y"]


def test_a_status_that_differs_within_tolerance_is_said_plainly():
    assert "The exact status differs: the problem is infeasible" in str(audit(BARELY, "optimal"))
    assert audit(BARELY, "optimal", tolerances=Tolerances(feasibility="1e-10")).verdict == "wrong"


def test_strict_accepts_only_exact():
    assert audit(THIRD, F(1, 3), strict=True)
    assert audit(THIRD, 1 / 3)
    assert not audit(THIRD, 1 / 3, strict=True)


def test_a_tighter_objective_tolerance_is_a_hard_limit():
    assert audit(THIRD, [0.33333334], tolerances=Tolerances(objective=1e-9)).kind == "wrong-value"


def test_the_opposite_dual_sign_is_said_and_is_a_fault_only_in_a_live_run():
    claim = Claim(values=POINT, duals=[-0.5, -0.5])
    given, live = audit(SMALL, claim), audit(SMALL, solver=lambda problem: claim)
    assert (given.verdict, live.kind) == ("exact", "bad-duals")
    assert "opposite sign" in str(given)
    assert "opposite sign" in str(live)
    assert audit(SMALL, parse_claim(claim_text(live.claim, SMALL).encode(), SMALL)).kind == "bad-duals"


@pytest.mark.parametrize(
    ("problem", "claim", "hint"),
    [
        (SMALL, Claim(values=[0, 0, 2]), "fits minimising"),
        (Problem([1], lower=1, constant=5), Claim(objective=1), "constant, which it leaves out"),
        (Problem([0], [[10]], row_upper=1, lower="0.1"), Claim("infeasible"), "rounded to doubles"),
        (SMALL, Claim(values={"x": 0.5}), "(2 of 3) were taken as zero"),
    ],
)
def test_a_wrong_answer_gets_its_likely_cause(problem, claim, hint):
    report = audit(problem, claim)
    assert report.verdict == "wrong"
    assert hint in str(report)


def test_no_verdict_without_time():
    report = audit(SMALL, 2, time_limit=0)
    assert (report.verdict, report.kind, report.certificate) == ("undecided", "unsolved", None)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: audit(SMALL, {"w": 1}), "another model"),
        (lambda: audit(SMALL, [1, 2]), "2 entries"),
        (lambda: audit(SMALL, {"status": "optimal", "colour": 1}), "no 'colour'"),
        (lambda: audit(SMALL, {"status": "great"}), "status must be one of"),
        (lambda: audit(SMALL, float("nan")), "not a number"),
        (lambda: audit(SMALL), "nothing to audit"),
        (lambda: audit(SMALL, 2, solver="highs"), "not both"),
        (lambda: audit(SMALL, 2, truth=exactlp.solve(FACE)), "another problem"),
        (lambda: audit(7, 2), "audit takes a Problem"),
        (lambda: Tolerances(dual=-1), "must not be negative"),
        (Claim, "empty"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()


@st.composite
def scaled_problems(draw):
    """Feasible and bounded, with rows and columns scaled by up to a thousand either way."""
    m, n = draw(st.integers(1, 4)), draw(st.integers(1, 4))
    small, scales = st.integers(-9, 9), st.integers(-3, 3).map(F(10).__pow__)
    columns, factors = ([draw(scales) for _ in range(size)] for size in (n, m))
    return Problem(
        [draw(small) * scale for scale in columns],
        [[draw(small) * scale * factor for scale in columns] for factor in factors],
        row_upper=[draw(st.integers(0, 9)) * factor for factor in factors],
        lower=[-3 / scale for scale in columns],
        upper=[7 / scale for scale in columns],
        sense=draw(st.sampled_from(["min", "max"])),
    )


@settings(max_examples=150)
@given(scaled_problems(), st.sampled_from([".6g", ".8g", ".17g", ".2f", ".3f", ".6f", ".5e"]), st.data())
def test_a_printed_optimum_passes_and_a_moved_one_does_not(problem, style, data):
    truth = exactlp.solve(problem)

    def verdict(values):
        text = "".join(f"{name} {float(value):{style}}\n" for name, value in values.items())
        return audit(problem, parse_claim(text.encode(), problem), truth=truth).verdict

    # Fixed decimals may leave too few digits to tell that they were cut.
    if style[-1] != "f" or any(abs(value) >= F(1, 10) for value in truth.values.values()):
        assert verdict(truth.values) != "wrong"
    j = data.draw(st.integers(0, len(problem.cost) - 1))
    if problem.cost[j] and style[-1] != "f":
        moved = truth.values[problem.variable_names[j]] + max(1, abs(truth.objective)) / problem.cost[j] / 100
        assert verdict({**truth.values, problem.variable_names[j]: moved}) == "wrong"


def test_a_flat_dict_may_hold_a_status_beside_the_values():
    problem = Problem([1, 1], lower=[1, 2], variable_names=["x", "y"])
    assert audit(problem, {"status": "optimal", "objective": 3, "x": 1, "y": 2}).verdict == "exact"
    assert audit(problem, {"status": "optimal", "x": 1, "y": 1}).kind == "infeasible-point"


def test_a_large_bound_taken_for_infinity_is_named():
    report = audit(Problem([-1], upper=[10**20]), "unbounded")
    assert report.verdict == "wrong"
    assert "1e20 or more taken as infinite" in report.notes[-1]
