"""Each way of solving a square system gives the solution, shown by multiplying back."""

import random

import numpy as np
import pytest
from gmpy2 import context, is_prime, mpfr, mpq, mpz

from exactlp.base.budget import Budget
from exactlp.engines.revised import core, integral, inverse, library, lifting, lu, modular, numeric
from exactlp.engines.revised.core import Core, Singular
from exactlp.engines.revised.packed import Packed


@pytest.fixture(params=["lu", "modular", "numeric", "numeric without HiGHS"])
def way(request, monkeypatch):
    if request.param != "lu":
        monkeypatch.setattr(core, "LU_WORK", 0)
        monkeypatch.setattr(core, "LU_WORK_PER_ENTRY", 0)
    if request.param.endswith("HiGHS"):
        monkeypatch.setattr(library, "with_core", None)
    if request.param.startswith("numeric"):
        monkeypatch.setattr(lifting, "_SMALL", 0)
        monkeypatch.setattr(lifting, "_LARGE", 0)
    return request.param


def random_matrix(size, digits, seed):
    generator = random.Random(seed)

    def number():
        return mpq(generator.choice([-1, 1]) * generator.randint(1, 10**digits), generator.choice([1, 10, 7]))

    return {
        i: {j: number() for j in {i, (i + 1) % size, *generator.sample(range(size), 3)}} for i in range(size)
    }


def assert_solves(rows, right):
    solver = Core(rows, rows, Budget(), lifting=True)
    x, scale = solver.solve(right)
    y, dual_scale = solver.solve(right, transposed=True)
    for k in rows:
        assert sum(a * x.get(j, 0) for j, a in rows[k].items()) == right.get(k, 0) * scale
        assert sum(row.get(k, 0) * y.get(i, 0) for i, row in rows.items()) == right.get(k, 0) * dual_scale
    return solver


@pytest.mark.parametrize("digits", [1, 8, 40])
@pytest.mark.parametrize("side", [mpq(1), mpq(-5, 3), mpq(10**90, 7), mpq(1, 10**90)])
def test_random_systems(way, digits, side):
    solver = assert_solves(random_matrix(20, digits, seed=digits), {0: side, 7: mpq(3)})
    assert solver.lifts == (way != "lu") or digits == 40


@pytest.mark.parametrize("digits", [8, 16, 17, 21, 26])
def test_residuals_in_words_are_the_exact_ones(digits):
    rows = random_matrix(140, digits, seed=digits)
    rows = {i: {j: a / 10**digits for j, a in row.items()} for i, row in rows.items()}
    columns = {j: {i: row[j] for i, row in rows.items() if j in row} for j in rows}
    lift = lifting.Lifting(rows, columns, Budget())
    system, solver = lift._system(False), lift._numeric(False)
    exact = [1] * len(rows)
    residual = numeric._Residual(np.array(exact, dtype=object))
    for _ in range(60):
        step, shift = solver._correction(residual)
        residual = solver._next_residual(residual, step, shift)
        products = [sum(a * int(step[k]) for k, a in line) for line in system.lines]
        exact = [(r << shift) - product for r, product in zip(exact, products, strict=True)]
        assert residual.low.dtype == np.int64
        assert residual.integers().tolist() == exact
    x, scale = solver.solve([mpz(1)] * len(rows), mpz(1))
    assert all(sum(a * x[k] for k, a in line) == scale for line in system.lines)


def test_a_solution_in_small_integers(way):
    rows = random_matrix(12, 2, seed=1)
    assert_solves(rows, {i: sum(row.values()) for i, row in rows.items()})


def test_hilbert_matrix_defeats_only_doubles(way):
    rows = {i: {j: mpq(1, i + j + 1) for j in range(25)} for i in range(25)}
    assert assert_solves(rows, {3: mpq(1)}).lifts == (way == "modular")


def test_singular_modulo_the_prime_only(way):
    assert is_prime(modular.PRIME)
    assert_solves({0: {0: mpq(1), 1: mpq(1)}, 1: {0: mpq(1), 1: mpq(1 + modular.PRIME)}}, {0: mpq(1)})


def test_singular_matrix_names_what_to_drop(way):
    rows = random_matrix(8, 1, seed=2)
    rows[5] = {j: 3 * a for j, a in rows[2].items()}
    with pytest.raises(Singular) as raised:
        Core(rows, rows, Budget(), lifting=True).solve({2: mpq(1)})
    assert raised.value.rows in ([2], [5])
    assert len(raised.value.columns) == 1


@pytest.mark.parametrize("bits", [10, 700, 9000])
def test_a_fraction_is_found_from_its_leading_bits(bits):
    generator = random.Random(bits)
    for _ in range(20):
        fraction = mpq(generator.getrandbits(bits + 5) - 2**bits, generator.getrandbits(bits) + 1)
        places = 2 * bits + 60
        value = (fraction.numerator << places) // fraction.denominator
        assert integral.denominator_of(value, places, mpz(2)) == fraction.denominator
    assert integral.denominator_of(mpz(generator.getrandbits(places)), places, mpz(2)) is None


@pytest.mark.parametrize("digits", [1, 12])
def test_the_whole_inverse_even_from_too_small_a_scale(digits):
    rows = random_matrix(25, digits, seed=3)
    whole = inverse._Dense(lu.eliminate(rows, Budget(), None), mpz(1), Budget())
    for k in rows:
        y, scale = whole.times({k: mpq(2, 3)})
        for j in rows:
            assert sum(row.get(j, 0) * y.get(i, 0) for i, row in rows.items()) == mpq(2, 3) * scale * (j == k)


def test_packed_pivots_invert_a_matrix_whose_entries_outgrow_their_slots():
    size = 30
    with context(precision=512):
        rows = [[1 / mpfr(i + j + 1) for j in range(size)] for i in range(size)]
        packed = Packed(rows, 512, Budget())
        for k in range(size):
            packed.exchange(k, k, packed.column(k))
        found = packed.floats()
        assert max(map(abs, found[20])) > 2**130
        for i in range(size):
            for j in range(size):
                assert (
                    abs(sum(a * line[j] for a, line in zip(rows[i], found, strict=True)) - (i == j)) < 2**-150
                )
