"""Exact numbers in: from text and from every kind of Python number to Fraction, and between it and mpq."""

from __future__ import annotations

import numbers
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import chain, count, repeat
from math import isfinite
from operator import is_not
from reprlib import repr as brief
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from gmpy2 import mpq, mpz

from exactlp.base import limits
from exactlp.base.errors import InputError

Floats = Literal["decimal", "binary"]
ZERO = Fraction(0)
ONE = Fraction(1)

_T = TypeVar("_T")
_U = TypeVar("_U")
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([+-]?)([0-9]+))?")
_INFINITIES = {"inf": 1, "infinity": 1, "oo": 1, "∞": 1}
# Ordinary numbers are far inside any sensible limit, and skip the cost of looking the limits up.
_SHORT = 40


class _Coprime(NamedTuple):
    """Fraction copies a Rational's parts as they are, which spares a slow gcd on huge integers."""

    numerator: int
    denominator: int


numbers.Rational.register(_Coprime)


def from_mpq(value: mpq) -> Fraction:
    """A gmpy2 rational or integer as a Fraction of plain ints."""
    numerator, denominator = int(value.numerator), int(value.denominator)
    if denominator.bit_length() < 256:
        return Fraction(numerator, denominator)
    return Fraction(_Coprime(numerator, denominator))  # type: ignore[call-overload, no-any-return]


def to_mpq(value: Fraction) -> mpq:
    numerator, denominator = value.as_integer_ratio()
    # The first way is the quicker but for its gcd.
    return mpq(numerator, denominator) if denominator.bit_length() < 256 else mpq(value)


def parse_number(text: str) -> Fraction:
    """Read `12`, `-0.1`, `1e-400`, `2.5D+01` or a quotient of two such numbers, exactly as written."""
    top, slash, bottom = text.partition("/")
    numerator, denominator = _parse_decimal(top, text)
    if slash:
        divisor, divisor_scale = _parse_decimal(bottom, text)
        if not divisor:
            raise InputError(f"{brief(text)} divides by zero")
        numerator, denominator = numerator * divisor_scale, denominator * divisor
    if len(text) > _SHORT:
        return from_mpq(mpq(numerator, denominator))
    return Fraction(numerator, denominator)


def _parse_decimal(part: str, text: str) -> tuple[int, int]:
    match = _DECIMAL.fullmatch(part)
    if match is None:
        raise InputError(f"{brief(text)} is not a number")
    sign, whole, decimals, exponent_sign, exponent = match.groups("")
    if len(part) > _SHORT:
        limits.DIGITS.enforce(len(whole) + len(decimals), f"the number {brief(text)}")
        digits = int(mpz(whole + decimals))
    else:
        digits = int(whole + decimals)
    shift = -len(decimals)
    if exponent:
        size = int(exponent.lstrip("0")[:20] or "0")
        if size > _SHORT:
            limits.EXPONENT.enforce(size, f"the exponent of {brief(text)}")
        shift += -size if exponent_sign == "-" else size
    if sign == "-":
        digits = -digits
    return (digits * 10**shift, 1) if shift >= 0 else (digits, 10**-shift)


def infinity_sign(value: object) -> int:
    """1 or -1 for an infinity of any library or spelling, and 0 for anything else."""
    if isinstance(value, int | Fraction | numbers.Rational):
        return 0
    text = str(value).strip().lower().replace("−", "-")
    size = _INFINITIES.get(text[1:] if text[:1] in ("+", "-") else text, 0)
    return -size if text.startswith("-") else size


def to_fraction(value: Any, floats: Floats = "decimal") -> Fraction:
    """Any finite number as a Fraction. A float means its shortest decimal, unless `floats` is "binary"."""
    if type(value) is int:
        return _from_integer(value)
    if isinstance(value, float) and isfinite(value):
        return _from_double(float(value), floats)
    if type(value) is Fraction and type(value.numerator) is int:
        return value
    if isinstance(value, numbers.Rational):
        return from_mpq(mpq(int(value.numerator), int(value.denominator)))
    if infinity_sign(value):
        raise InputError(f"{value} is infinite, where a finite number is needed")
    if isinstance(value, str | Decimal):
        return parse_number(re.sub(r"\s*/\s*", "/", str(value).strip(), count=1).replace("−", "-"))
    library = type(value).__module__.partition(".")[0]
    if library == "numpy" and getattr(value, "shape", None) == () and not isinstance(value, numbers.Real):
        return to_fraction(value.item(), floats)
    if library == "sympy" and getattr(value, "is_Float", False):
        return _from_float(value, value._prec, floats)
    if isinstance(value, numbers.Real) and hasattr(value, "as_integer_ratio"):
        return _from_float(value, 53 if isinstance(value, float) else getattr(value, "precision", 0), floats)
    raise InputError(f"{brief(value)} is not a rational number")


# Entries of a matrix repeat. Sharing their Fractions saves making them, and converting them later.
_from_integer = lru_cache(4096)(Fraction)


@lru_cache(4096)
def _from_double(value: float, floats: Floats) -> Fraction:
    return Fraction(Decimal(repr(value)) if floats == "decimal" else value)


def _from_float(value: Any, precision: int, floats: Floats) -> Fraction:
    """Parsing comes first even for binary: it refuses NaN, and exponents past the limit."""
    is_double = precision == 53 and float(value) == value
    decimal = parse_number(repr(float(value)) if is_double else str(value))
    if floats == "decimal":
        return decimal
    if hasattr(value, "as_integer_ratio"):
        return Fraction(*map(int, value.as_integer_ratio()))
    negative, mantissa, exponent, _ = value._mpf_
    return Fraction(-int(mantissa) if negative else int(mantissa)) * Fraction(2) ** int(exponent)


class Shared(Generic[_T]):
    """A long sequence of few objects, as readers make them: each object once, and the key of each place."""

    def __init__(self, objects: dict[int, _T], keys: list[int]) -> None:
        self._objects, self._keys = objects, keys

    @property
    def distinct(self) -> Iterable[_T]:
        return self._objects.values()

    def map(self, convert: Callable[[_T], _U]) -> Shared[_U]:
        """Calls `convert` once for each object."""
        return Shared(dict(zip(self._objects, map(convert, self.distinct), strict=True)), self._keys)

    def __iter__(self) -> Iterator[_T]:
        return map(self._objects.__getitem__, self._keys)


def shared(values: Iterable[_T]) -> Shared[_T]:
    """Goes by identity, which is far quicker than hashing rationals."""
    items = list(values)
    if items and not any(map(is_not, items, repeat(items[0]))):
        return Shared({0: items[0]}, [0] * len(items))
    first: dict[int, int] = {}
    keys = list(map(first.setdefault, map(id, items), count()))
    return Shared({k: items[k] for k in first.values()}, keys)


def entries_of(rows: Iterable[Mapping[int, _T]]) -> Shared[_T]:
    """Row after row."""
    return shared(chain.from_iterable(row.values() for row in rows))


def convert_all(convert: Callable[[_T], _U], values: Iterable[_T]) -> list[_U]:
    return list(shared(values).map(convert))


def like_rows(rows: Iterable[Iterable[int]], entries: Iterable[_T]) -> list[dict[int, _T]]:
    """Sparse rows with the same places, and other entries."""
    remaining = iter(entries)
    return [dict(zip(row, remaining, strict=False)) for row in rows]


def convert_rows(convert: Callable[[_T], _U], rows: Sequence[Mapping[int, _T]]) -> list[dict[int, _U]]:
    return like_rows(rows, entries_of(rows).map(convert))
