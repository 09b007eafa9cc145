"""Exact numbers from text, brought over one denominator so that checking needs no gcd per entry."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import lcm
from reprlib import repr as brief

from .errors import Rejected, Unreadable

Number = int | Fraction
MAX_DIGITS = 100_000
NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")


@lru_cache(maxsize=256)
def power_of_ten(exponent: int) -> int:
    return int(10**exponent)


def integer(digits: str) -> int:
    """Read digits in pieces, since int() may be limited to as few as 640 of them."""
    if len(digits) <= 600:
        return int(digits)
    half = len(digits) // 2
    return integer(digits[:-half]) * power_of_ten(half) + integer(digits[-half:])


def ratio(text: object, where: str, max_digits: int) -> tuple[int, int]:
    """The numerator and the positive denominator of "p" or "p/q"."""
    match = NUMBER.fullmatch(text) if isinstance(text, str) else None
    if match is None:
        raise Rejected(f'{where}: {brief(text)} is not a string of the form "p" or "p/q"')
    minus, top, bottom = match.groups("1")
    if len(top) > max_digits or len(bottom) > max_digits:
        raise Unreadable(f"{where}: a number has more than {max_digits} digits (see --max-digits)")
    numerator, denominator = integer(top), integer(bottom)
    if denominator == 0:
        raise Rejected(f"{where}: {brief(text)} has a zero denominator")
    return -numerator if minus else numerator, denominator


def common_denominator(denominators: list[int], where: str, max_digits: int) -> int:
    """The least common multiple, taken by halves so that a runaway is stopped early."""
    if len(denominators) < 2:
        return lcm(*denominators)
    half = len(denominators) // 2
    result = lcm(
        *(common_denominator(d, where, max_digits) for d in (denominators[:half], denominators[half:]))
    )
    if result.bit_length() * 3 > max_digits * 10:
        raise Unreadable(
            f"{where}: the common denominator has more than {max_digits} digits (see --max-digits)"
        )
    return result


def scaled(texts: Iterable[object], where: str, max_digits: int) -> tuple[int, dict[object, Number]]:
    """A positive scale, and each text's value times that scale: an integer, unless that wastes memory."""
    try:
        ratios = {text: ratio(text, where, max_digits) for text in dict.fromkeys(texts)}
    except TypeError:
        raise Rejected(f"{where}: a list or an object stands where a number belongs") from None
    scale = common_denominator(list({q for _, q in ratios.values()}), where, max_digits)
    if scale.bit_length() > max(1024, 2**22 // (len(ratios) + 1)):
        return 1, {text: Fraction(p, q) for text, (p, q) in ratios.items()}
    return scale, {text: p * (scale // q) for text, (p, q) in ratios.items()}


def show(numerator: Number, denominator: int) -> str:
    """The quotient in lowest terms. Decimal prints integers of any length, where str() refuses."""
    value = Fraction(numerator, denominator)
    return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}".removesuffix("/1")
