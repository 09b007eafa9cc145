"""How far a printed number may lie from the one that the solver had."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from gmpy2 import mpq

from exactlp.rational import ZERO, to_mpq

# What C's %g prints. A shorter number has lost trailing zeros, not accuracy.
_FEWEST_DIGITS = 6


@dataclass(frozen=True)
class Precision:
    """Numbers rounded to `digits` significant digits (None: not at all), or by up to `step`."""

    digits: int | None = None
    step: Fraction = ZERO

    def radius(self, value: mpq) -> mpq:
        if self.digits is None or not value:
            return to_mpq(self.step)
        size = abs(value)
        exponent = size.numerator.num_digits() - size.denominator.num_digits() + 1
        while size < mpq(10) ** exponent:
            exponent -= 1
        return max(mpq(10) ** (exponent + 1 - self.digits) / 2, to_mpq(self.step))


def decimals(places: int) -> Precision:
    return Precision(None, Fraction(1, 2 * 10**places))


def shown_precision(texts: Iterable[str]) -> Precision:
    """The precision of numbers from an unknown writer, going by the longest of them."""
    digits = places = 0
    for text in texts:
        if "/" in text:
            return Precision()
        mantissa, marker, _ = text.lower().replace("d", "e").partition("e")
        whole, _, fraction = mantissa.lstrip("+-").partition(".")
        digits = max(digits, len((whole + fraction).lstrip("0")))
        places = max(places, 0 if marker else len(fraction))
    # 0.333 and 2.67 look cut off at a fixed place; 3, 2.5 and 0.25 do not.
    step = decimals(places).step if (places >= 2 and digits >= 3) or places >= _FEWEST_DIGITS else ZERO
    return Precision(max(digits, _FEWEST_DIGITS), step)


def printed_precision(values: Iterable[float]) -> Precision:
    """The precision of floats that a library may have read from a solver's file, with tiny ones as zero."""
    shown = shown_precision(repr(float(value)).removesuffix(".0") for value in values)
    return Precision(shown.digits, Fraction(1, 10**9))
