"""Numbers in model files: each spelling is parsed once, and equal spellings share one Fraction."""

from __future__ import annotations

import re
from fractions import Fraction
from reprlib import repr as brief

from exactlp import limits
from exactlp.errors import InputError
from exactlp.rational import ONE, ZERO, from_mpq, parse_number, to_mpq

HUGE = 10**30
_COMMA = re.compile(r"[+-]?[0-9.]*+,[0-9]").match
_EXPONENT = re.compile("[eEdD]").search


class Numerals(dict[str, Fraction]):
    """Spelling to value. Zero is always the object ZERO, so `is` finds it without Fraction's slow `==`."""

    def __init__(self) -> None:
        # The spellings that are the customary stand-in for infinity.
        self.huge: set[str] = set()

    def __missing__(self, text: str) -> Fraction:
        whole, _, decimals = text.partition(".")
        digits = whole + decimals
        if len(text) < 30 and text.isascii() and (digits[1:] if whole[:1] == "-" else digits).isdigit():
            top = int(digits)
            value = (Fraction(top, 10 ** len(decimals)) if decimals else Fraction(top)) if top else ZERO
        elif _COMMA(text):
            raise InputError(comma_cause(text))
        else:
            value = parse_number(text.replace("−", "-")) or ZERO
            if abs(value.numerator) >= HUGE * value.denominator and _EXPONENT(text):
                self.huge.add(text)
        self[text] = value
        return value


class Negated(dict[str, Fraction]):
    """Spelling to minus its value."""

    def __init__(self, numerals: Numerals) -> None:
        self._numerals = numerals

    def __missing__(self, text: str) -> Fraction:
        value = self[text] = self._numerals[f"-{text}"]
        return value


def comma_cause(text: str) -> str:
    return f"{brief(text)} has a comma: write a decimal point, and no separator between thousands"


def add(a: Fraction, b: Fraction) -> Fraction:
    if a is ZERO or b is ZERO:
        return b if a is ZERO else a
    return _bounded(to_mpq(a) + to_mpq(b))


def multiply(a: Fraction, b: Fraction) -> Fraction:
    if a is ONE or b is ONE:
        return b if a is ONE else a
    return _bounded(to_mpq(a) * to_mpq(b))


def negate(a: Fraction) -> Fraction:
    return a if a is ZERO else -a


def _bounded(value: object) -> Fraction:
    """Sums and products in a file could otherwise build numbers of any size from short text."""
    result = from_mpq(value)
    bits = max(result.numerator.bit_length(), result.denominator.bit_length())
    if bits > 128:
        limits.DIGITS.enforce(bits * 3 // 10, "a sum or product")
    return result or ZERO
