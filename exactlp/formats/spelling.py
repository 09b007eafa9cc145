"""Numbers as model files spell them, and what other programs would make of each."""

from __future__ import annotations

from fractions import Fraction

from exactlp import limits
from exactlp.formats.numerals import HUGE
from exactlp.text import exact, finite_decimal

_FIXED_FIELD = 12
_LONGEST_FOR_GLPK = 255
_INFINITE_FOR_HIGHS = 10**20
_DOUBLES = Fraction(1, 10**307), 10**308
_CAUTIONS = {
    "quotient": "no finite decimal, and is written as p/q, which other programs may refuse or misread",
    "range": "a size that no double has, so other programs read zero or infinity, or refuse it",
    "long": f"over {_LONGEST_FOR_GLPK} characters, which GLPK refuses",
    "huge": "a size of 1e20 or more as a bound or right-hand side, which other programs may take as infinite",
}


class Speller:
    """Spells each value once, and keeps those that other programs may not read as we do."""

    def __init__(self) -> None:
        self._texts: dict[tuple[int, int], str] = {}
        self._doubts: dict[str, dict[str, None]] = {kind: {} for kind in _CAUTIONS}

    def number(self, value: Fraction) -> str:
        key = value.as_integer_ratio()
        text = self._texts.get(key)
        if text is None:
            text = self._texts[key] = _shortened(finite_decimal(value) or exact(value))
            if "/" in text:
                self._doubts["quotient"][text] = None
            elif ("e" in text or len(text) > 300) and not _DOUBLES[0] <= abs(value) <= _DOUBLES[1]:
                self._doubts["range"][text] = None
            elif len(text) > _LONGEST_FOR_GLPK:
                self._doubts["long"][text] = None
        return text

    def side(self, value: Fraction) -> str:
        """A bound or right-hand side. From 1e30 up it is in digits, since an exponent means infinity."""
        text = self.number(value)
        size = abs(value.numerator) // value.denominator
        if size >= _INFINITE_FOR_HIGHS:
            self._doubts["huge"][text] = None
        return exact(value) if size >= HUGE and "e" in text else text

    def cautions(self) -> list[str]:
        causes = []
        for kind, texts in self._doubts.items():
            if texts:
                first = next(iter(texts))
                shown = first if len(first) <= 30 else f"{first[:12]}...{first[-12:]}"
                others = len(texts) - 1
                more = f" (as do {others:,} other values)" if others > 1 else " (as does 1 other value)"
                causes.append(f"{shown} has {_CAUTIONS[kind]}{more if others else ''}")
        return causes


def _shortened(text: str) -> str:
    """A long decimal with an exponent in place of its run of zeros, if that is shorter."""
    if len(text) <= _FIXED_FIELD or "/" in text:
        return text
    whole, _, decimals = text.lstrip("-").partition(".")
    digits = (whole + decimals).lstrip("0")
    exponent = len(digits) - len(decimals) - 1
    digits = digits.rstrip("0")
    short = f"{'-' * text.startswith('-')}{digits[0]}{'.' * (len(digits) > 1)}{digits[1:]}e{exponent:+d}"
    return short if len(short) < len(text) and abs(exponent) <= limits.EXPONENT.default else text
