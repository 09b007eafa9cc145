from exactlp import Problem, solve
from exactlp.fuzz.drawing import numbered
from exactlp.fuzz.shape import admits, exact_in_doubles, shape_of
from exactlp.fuzz.shrinking import smallest


def has_fraction(problem):
    result = solve(problem)
    return result.status == "optimal" and any(value.denominator > 1 for value in result.values.values())


def test_any_family_shrinks_to_the_plainest_case():
    shape = shape_of()
    starts = [p for k in range(60) if has_fraction(p := numbered(shape, 1)(k)[0])]
    assert len(starts) > 3
    for start in starts:
        small = smallest(start, shape, has_fraction)
        assert has_fraction(small)
        assert (len(small.rows), len(small.cost)) == (1, 1)


def test_the_solver_is_shown_only_problems_of_its_own_form():
    shape = shape_of(row_kinds=["="], bound_kinds=["nonnegative"], senses=["max"], min_rows=2)
    tried = []
    start = Problem(
        [3, 1, 4], [[2, 5, 0], [1, 1, 7], [4, 0, 1]], row_lower=[9, 8, 3], row_upper=[9, 8, 3], sense="max"
    )
    small = smallest(start, shape, lambda problem: tried.append(problem) or has_fraction(problem))
    assert (len(small.rows), len(small.cost)) == (2, 1)
    assert all(p.sense == "max" and p.row_lower == p.row_upper and set(p.lower) == {0} for p in tried)
    assert all(admits(shape, p) and exact_in_doubles(p) for p in tried)


def test_a_large_number_comes_down_in_few_tries():
    tried = []
    start = Problem([1], [[987_654_321_987]], row_upper=1)
    small = smallest(start, shape_of(), lambda p: tried.append(p) or p.rows[0].get(0, 0) > 123_456_789)
    assert small.rows[0][0] == 2**27
    assert len(tried) < 500
