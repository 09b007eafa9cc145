import sys
from decimal import Context, Decimal
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exactlp import InputError
from exactlp.base.rational import parse_number, to_fraction
from exactlp.base.text import approximate, exact, finite_decimal, linear, printable, readable

TENTH = Fraction(1, 10)


@pytest.mark.parametrize(
    "value",
    [
        *("0.1", " 1 / 10 ", "1e-1", ".1", "1.D-01", "+0.10", 0.1, TENTH, Decimal("0.1")),
        *(gmpy2.mpq(1, 10), gmpy2.mpfr("0.1"), np.float64(0.1), np.float32(0.1), np.array(0.1)),
        *(sympy.Rational(1, 10), sympy.Float(0.1), sympy.Float("0.1", 40)),
    ],
    ids=repr,
)
def test_every_kind_of_a_tenth(value):
    result = to_fraction(value)
    assert result == TENTH
    assert (type(result), type(result.numerator)) == (Fraction, int)


@pytest.mark.parametrize(
    "value", [7, gmpy2.mpz(7), np.int8(7), np.uint64(7), sympy.Integer(7), Fraction(np.int64(7))]
)
def test_integers_become_plain(value):
    assert type(to_fraction(value).numerator) is int
    assert to_fraction(value) * 2**70 == 7 * 2**70


@pytest.mark.parametrize("value", [0.1, np.float64(0.1), gmpy2.mpfr(0.1), sympy.Float(0.1)], ids=repr)
def test_binary_floats(value):
    assert to_fraction(value, "binary") == Fraction(3602879701896397, 2**55)
    assert to_fraction("0.1", "binary") == TENTH


@pytest.mark.parametrize(
    "value",
    [
        "",
        "x",
        "1/0",
        "1,5",
        "1_0",
        "٣",
        "1e",
        float("nan"),
        float("inf"),
        None,
        1j,
        [1],
        sympy.sqrt(2),
        sympy.oo,
    ],
    ids=repr,
)
def test_what_is_no_rational_number(value):
    with pytest.raises(InputError):
        to_fraction(value)


def test_limits_are_named_and_adjustable(monkeypatch):
    with pytest.raises(InputError, match="EXACTLP_MAX_EXPONENT"):
        parse_number("1e999999999")
    with pytest.raises(InputError, match="EXACTLP_MAX_EXPONENT"):
        to_fraction(Decimal("1e-999999999"))
    with pytest.raises(InputError, match="EXACTLP_MAX_DIGITS"):
        parse_number("1" * 100_001)
    monkeypatch.setenv("EXACTLP_MAX_EXPONENT", "20000")
    assert parse_number("1e20000") == 10**20000
    monkeypatch.setenv("EXACTLP_MAX_EXPONENT", "many")
    with pytest.raises(InputError, match="whole number"):
        parse_number("1e100")


def test_long_numbers_leave_the_hosts_limit_alone():
    limit, value = sys.get_int_max_str_digits(), Fraction(10**7000 + 1, 3**9000)
    assert parse_number(exact(value)) == value
    assert sys.get_int_max_str_digits() == limit


@given(st.floats(allow_nan=False, allow_infinity=False).filter(bool))
def test_rounding_agrees_with_python(value):
    assert Fraction(approximate(Fraction(value))) == Fraction(f"{value:.12g}")
    assert Fraction(finite_decimal(Fraction(value))) == value


def test_text_forms():
    assert finite_decimal(Fraction(1, 3)) is None
    assert approximate(Fraction(-2, 3 * 10**400)) == "-6.66666666667e-401"
    assert [readable(Fraction(n, 12)) for n in (24, 3, 4)] == ["2", "1/4 = 0.25", "1/3 ≈ 0.333333333333"]
    assert readable(Fraction(10**50 + 1, 10**50)) == "≈ 1 (exact: 102 digits)"
    assert linear([(Fraction(-1), "x"), (Fraction(1, 3), "y"), (Fraction(-2), "z")]) == "-x + 1/3 y - 2 z"
    assert printable("a\x1b[2J\n中\u202e") == "a\\x1b[2J\\n中\\u202e"


@given(
    st.fractions(max_denominator=10**6).filter(bool) | st.integers(1, 999).map(lambda k: Fraction(k, 200)),
    st.integers(-30, 30),
    st.integers(1, 17),
)
def test_decimals_round_half_to_even(value, power, digits):
    value *= Fraction(10) ** power
    rounded = Context(prec=digits).divide(Decimal(value.numerator), Decimal(value.denominator))
    assert Decimal(approximate(value, digits)) == rounded
