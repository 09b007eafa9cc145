from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from exactlp import CertificateRejected, Problem, solve
from exactlp.fuzz.drawing import numbered
from exactlp.fuzz.shape import exact_in_doubles, shape_of
from exactlp.strategies import FAMILIES, ROW_KINDS, Planted, linear_programs, planted_programs

ENGINES = [{"method": "tableau"}, {"method": "revised"}, {"method": "revised", "floating_point": False}]


def some(count, **form):
    nth = numbered(shape_of(**form), 0, planted=True)
    return [Planted(problem, status, **proof) for problem, status, proof in map(nth, range(count))]


def numbers_of(p):
    entries = [a for row in p.rows for a in row.values()]
    return [v for v in (*p.cost, *entries, *p.row_lower, *p.row_upper, *p.lower, *p.upper, p.constant) if v]


@pytest.mark.parametrize("family", FAMILIES)
def test_every_engine_finds_the_planted_answer(family):
    for planted in some(12, families=[family], min_rows=0, row_kinds=ROW_KINDS):
        for options in ENGINES:
            result = solve(planted.problem, **options)
            assert (result.status, result.objective) == (planted.status, planted.objective), planted


def test_each_status_is_common_and_every_number_is_a_double():
    seen = Counter()

    @settings(max_examples=300)
    @given(linear_programs())
    def count(problem):
        assert all(Fraction(float(value)) == value for value in numbers_of(problem))
        seen[solve(problem).status] += 1

    count()
    assert min(seen[status] for status in ("optimal", "infeasible", "unbounded")) >= 0.15 * seen.total()


@pytest.mark.parametrize(
    ("value", "exact"), [("1/10", False), (2**53 + 1, False), (2**1024, False), (3 * 2**60, True)]
)
def test_what_is_exact_in_doubles(value, exact):
    assert exact_in_doubles(Problem([1], [[value]])) == exact


@settings(max_examples=60)
@given(
    linear_programs(
        min_rows=5,
        max_rows=6,
        min_variables=5,
        max_variables=7,
        statuses={"optimal", "unbounded"},
        senses=["max"],
        row_kinds=["<="],
        bound_kinds=["nonnegative"],
        allow_constant=False,
    )
)
def test_every_argument_is_obeyed(p):
    assert len(p.rows) in (5, 6)
    assert len(p.cost) in (5, 6, 7)
    assert (p.sense, p.constant, {*p.row_lower, *p.upper}, set(p.lower)) == ("max", 0, {None}, {0})
    assert None not in p.row_upper
    assert solve(p).status != "infeasible"


@pytest.mark.parametrize("row_kind", ROW_KINDS)
@pytest.mark.parametrize("bound_kind", ["nonnegative", "free", "upper", "boxed", "fixed"])
def test_a_proof_is_planted_whatever_the_kinds(row_kind, bound_kind):
    for planted in some(8, row_kinds=[row_kind], bound_kinds=[bound_kind], max_rows=4, max_variables=4):
        assert planted.certificate.status == planted.status


def test_the_extreme_sizes():
    assert {len(planted.problem.rows) for planted in some(10, max_rows=0)} == {0}
    for planted in some(3, min_rows=100, min_variables=100):
        assert (len(planted.problem.rows), planted.certificate.status) == (100, planted.status)


@settings(max_examples=30)
@given(
    linear_programs(
        coefficients=st.sampled_from([7, "1/3", -0.1]), statuses=["optimal"], max_rows=2, max_variables=2
    )
)
def test_every_number_comes_from_the_coefficients(problem):
    assert set(numbers_of(problem)) <= {7, Fraction(1, 3), Fraction(-0.1)}
    assert solve(problem).status == "optimal"


@settings(max_examples=30)
@given(planted_programs(coefficients=st.fractions(-3, 3, max_denominator=7), max_rows=4, max_variables=4))
def test_a_planted_example_can_be_pasted(planted):
    pasted = eval(repr(planted))
    assert pasted == planted
    assert pasted.objective == solve(planted.problem).objective


def test_a_false_plant_has_no_certificate():
    with pytest.raises(CertificateRejected):
        _ = Planted(Problem([1]), "optimal", point=[1], duals=[]).certificate


def test_families_are_what_their_names_say():
    for p in (planted.problem for planted in some(15, families=["doubly-infeasible"])):
        sides = {
            key: [side and 0 for side in getattr(p, key)]
            for key in ("lower", "upper", "row_lower", "row_upper")
        }
        assert solve(replace(p, **sides)).status == "unbounded"
    for p in (planted.problem for planted in some(15, families=["dependent"])):
        dense = [[float(row.get(j, 0)) for j in range(len(p.cost))] for row in p.rows]
        assert numpy.linalg.matrix_rank(dense) < len(p.rows)
    for p in (planted.problem for planted in some(15, families=["empty"])):
        assert not all(p.rows) or len(set().union(*p.rows)) < len(p.cost)
    for p in (planted.problem for planted in some(15, families=["barely-infeasible"], row_kinds=["<="])):
        assert solve(replace(p, row_upper=[b + Fraction(1, 100) for b in p.row_upper])).status != "infeasible"
    for p in (planted.problem for planted in some(15, families=["barely-feasible"], row_kinds=["<="])):
        assert solve(replace(p, row_upper=[b - Fraction(1, 100) for b in p.row_upper])).status == "infeasible"
    for p in (planted.problem for planted in some(4, families=["klee-minty"], max_rows=5)):
        assert solve(p, rule="dantzig").pivots == 2 ** len(p.cost) - 1


def test_examples_shrink_to_small_integers():
    def is_negative(problem):
        result = solve(problem)
        return result.status == "optimal" and result.objective < problem.constant

    small = find(
        linear_programs(),
        is_negative,
        settings=settings(phases=[Phase.generate, Phase.shrink]),
        random=Random(0),
    )
    assert (len(small.rows), len(small.cost)) == (1, 1)
    assert set(numbers_of(small)) <= {1, -1}


def test_a_failing_example_is_printed_as_code():
    @given(linear_programs(max_rows=1, max_variables=1))
    def always_fails(problem):
        raise ArithmeticError

    with pytest.raises(ArithmeticError) as caught:
        always_fails()
    assert "problem=Problem(cost=[0], rows=[[0]], row_upper=[0])" in "".join(caught.value.__notes__)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"min_rows": 3, "max_rows": 2}, "max_rows=2 is below min_rows=3"),
        ({"max_variables": 0}, "max_variables must be a whole number from 1"),
        ({"max_rows": 2.5}, "max_rows must be a whole number"),
        ({"statuses": "optimal"}, "statuses must be a collection"),
        ({"statuses": []}, "statuses is empty"),
        ({"row_kinds": ["<"]}, "row_kinds has '<'"),
        ({"statuses": ["unbounded"], "bound_kinds": ["boxed"]}, "needs a variable with an open side"),
        ({"statuses": ["infeasible"], "max_rows": 0}, "needs a row with a bound"),
        ({"families": ["cycling"], "max_variables": 3}, "cycling needs a size of 3 by 4"),
        ({"families": ["hilbert"], "statuses": ["unbounded"]}, "hilbert needs the status optimal"),
        ({"coefficients": [1, 2]}, "coefficients must be a strategy"),
        ({"allow_constant": 1}, "allow_constant must be True or False"),
    ],
)
def test_impossible_arguments_fail_at_once(arguments, words):
    for strategy in (linear_programs, planted_programs):
        with pytest.raises(InvalidArgument, match=words):
            strategy(**arguments)


def test_an_example_depends_on_its_seed_and_number_alone():
    forwards, backwards, other = (numbered(shape_of(), seed) for seed in (5, 5, 6))
    examples = [forwards(k)[0] for k in range(20)]
    assert examples == [backwards(k)[0] for k in reversed(range(20))][::-1]
    assert examples != [other(k)[0] for k in range(20)]
