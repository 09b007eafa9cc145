"""Numbers and names out: as text of any length, and safe to show on a terminal."""

from __future__ import annotations

from collections.abc import Iterable, Sized
from fractions import Fraction

from gmpy2 import mpq, mpz, remove

_SHORT = 10**18


def exact(value: Fraction | int) -> str:
    """`p` or `p/q`. Use this in place of str(), which refuses integers of over 4,300 digits."""
    numerator, denominator = value.as_integer_ratio()
    if denominator == 1 and -_SHORT < numerator < _SHORT:
        return str(numerator)
    return str(mpz(numerator)) if denominator == 1 else f"{mpz(numerator)!s}/{mpz(denominator)!s}"


def finite_decimal(value: Fraction) -> str | None:
    """The value in plain decimal digits, or None if those never end."""
    rest, twos = remove(mpz(value.denominator), 2)
    rest, fives = remove(rest, 5)
    if rest != 1:
        return None
    places = max(twos, fives)
    digits = str(abs(value.numerator) * mpz(10) ** places // value.denominator).zfill(places + 1)
    sign = "-" if value < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def approximate(value: Fraction | int, digits: int = 12) -> str:
    """The value rounded to significant digits, like `%g`, at sizes that no float reaches too."""
    if not value:
        return "0"
    top, bottom = map(mpz, value.as_integer_ratio())
    # Some digits more than are wanted, and a last one that tells a tie from a near tie. This needs no gcd.
    shift = digits + 3 + bottom.num_digits() - top.num_digits()
    leading, rest = divmod(abs(top) * mpz(10) ** max(shift, 0), bottom * mpz(10) ** max(-shift, 0))
    spare = len(str(leading)) + 1 - digits
    rounded = str(round(mpq(10 * leading + bool(rest), 10**spare)))
    exponent = len(rounded) + spare - shift - 2
    mantissa, sign = rounded.rstrip("0"), "-" if top < 0 else ""
    if -5 < exponent < digits:
        padded, point = "0" * -exponent + mantissa.ljust(exponent + 1, "0"), max(exponent, 0) + 1
        return f"{sign}{padded[:point]}.{padded[point:]}".removesuffix(".")
    return f"{sign}{mantissa[0]}{'.' if mantissa[1:] else ''}{mantissa[1:]}e{exponent:+03d}"


def readable(value: Fraction | int, width: int | None = 40) -> str:
    """The exact value with a decimal beside it; past `width` characters, the decimal and the length."""
    text, decimal = exact(value), approximate(value)
    if width is not None and len(text) > width:
        return f"≈ {decimal} (exact: {sum(map(str.isdigit, text)):,} digits)"
    if value.denominator == 1 and len(text) <= 15:
        return text
    is_exact = mpq(decimal) == mpq(*value.as_integer_ratio())
    return f"{text} {'=' if is_exact else '≈'} {decimal}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def doubt_lines(doubts: Iterable[object], margin: int) -> list[str]:
    return [f"{'doubt:':<{margin}}{printable(str(doubt))}" for doubt in doubts]


def despite(doubts: Sized) -> str:
    """What follows the word "verified" where the reading of the file is in doubt."""
    return f", for the problem as read ({counted(len(doubts), 'doubt')})" if doubts else ""


def printable(text: str) -> str:
    """Users' text with control and format characters escaped, so that a terminal only shows it."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode("ascii") for c in text)


def linear(terms: Iterable[tuple[Fraction, str]]) -> str:
    """A sum such as `2 x - y + 1/3 z`, from (coefficient, name) pairs."""
    text = ""
    for coefficient, name in terms:
        size = abs(coefficient)
        number = exact(size) if len(exact(size)) <= 30 else f"(≈{approximate(size, 6)})"
        sign = (" - " if coefficient < 0 else " + ") if text else ("-" if coefficient < 0 else "")
        text += sign + (printable(name) if size == 1 else f"{number} {printable(name)}")
    return text or "0"
