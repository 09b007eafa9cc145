"""The checker's arithmetic against Fraction, and numbers longer than Python will convert."""

import random
import sys
from decimal import Decimal
from fractions import Fraction

import pytest

import checker
from checker.numbers import MAX_DIGITS, Arithmetic, show
from tests.checker.support import optimal, rejection, row, variable, vector


def test_arithmetic_agrees_with_fraction():
    rng = random.Random(1)
    for _ in range(300):
        exact = Arithmetic(MAX_DIGITS)
        factors = [1, 1, 2, 6, 10, *(rng.getrandbits(bits) + 1 for bits in (20, 63, 70, 300, 2200))]

        def number(factors=factors):
            return rng.randint(-3, 3) * rng.choice(factors), rng.choice(factors) * rng.choice(factors[:6])

        pairs = [(number(), number()) for _ in range(rng.randint(0, 10))]
        left, right, scale = number(), number(), rng.choice(factors)
        for (p, q), value in [
            (exact.dot(iter(pairs)), sum(Fraction(*a) * Fraction(*b) for a, b in pairs)),
            (exact.add(left, right), Fraction(*left) + Fraction(*right)),
            (exact.minus(left, right, scale), Fraction(*left) - Fraction(*right) * scale),
        ]:
            assert q > 0
            assert Fraction(p, q) == value


@pytest.fixture
def strictest_int_limit():
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(640)
    yield
    after = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(before)
    assert after == 640


@pytest.mark.usefixtures("strictest_int_limit")
@pytest.mark.parametrize("length", [1, 511, 512, 513, 641, 1024, 1025, 4301, 7000])
def test_long_numbers_are_read_and_written(length):
    digits = "7" + "".join(random.Random(length).choices("0123456789", k=length - 1))
    for text in digits, "-" + digits, "2" + "0" * (length - 1), "9" * length:
        number = Arithmetic(MAX_DIGITS).read(text, "")
        assert number == (int(Decimal(text)), 1)
        assert show(number) == text


@pytest.mark.usefixtures("strictest_int_limit")
def test_last_of_7000_digits_decides():
    power = "1" + "0" * 7000

    def claim(x):
        rows = [row("r", {"x": 1}, lower=f"{'3' * 7000}/{power}")]
        return optimal([variable("x", 1)], rows, f"{x}/{power}", vector(power, x=x), vector(power, r=power))

    assert checker.check(claim("3" * 7000)) == "optimal"
    assert rejection(claim("3" * 6999 + "2")) == f"the point is below the lower bound of row 'r' by 1/{power}"
    assert rejection(claim("3" * 6999 + "4")).endswith(f"the duals differ by 1/{power}")


def test_amount_too_long_to_reduce_is_given_by_its_size():
    assert show((-(2**400_000), 2**10), 2**5) == "about -2^399985"
    assert show((1, 2**400_000)) == "about 2^-400000"
    assert show((2**399_999, 2**399_998)) == "2"
    assert show((0, 2**400_000)) == "0"
