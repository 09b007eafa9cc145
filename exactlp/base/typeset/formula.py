"""Prose with formulas in it, in a form that every format can set. Users' names are data, never markup."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby
from typing import Any

from gmpy2 import mpq

from exactlp.base.bigm import WithM, powers
from exactlp.base.text import approximate, exact, printable


@dataclass(frozen=True)
class Number:
    value: mpq


@dataclass(frozen=True)
class Symbol:
    base: str
    sub: str = ""
    sup: str = ""
    barred: bool = False

    @property
    def name(self) -> str:
        """As it is typed on a command line and written in JSON: x1, x+, x'."""
        return self.base + self.sub + self.sup

    @property
    def shown(self) -> str:
        """The base, in quotes if it could be read as a number or a term: MPS files have columns named 2."""
        return f'"{self.base}"' if re.match(r"[-+.]?[0-9]|[-+]", self.base) else self.base


@dataclass(frozen=True)
class Name:
    """The name of a row or a problem, which is set as a word."""

    text: str


@dataclass(frozen=True)
class Operator:
    """One sign. It has a space on each side if it stands between two operands."""

    text: str
    optional: bool = False


Atom = Number | Symbol | Operator
Text = tuple[str | Name | Atom, ...]

TIMES, PLUS, MINUS, NEGATIVE = Operator(" "), Operator(" + "), Operator(" − "), Operator("−")
INFINITY, COMMA, ROUNDED = Operator("∞"), Operator(", "), Operator("≈")
# For a fraction that is written with a slash. One that is stacked does without them.
SLASH_BRACKETS = Operator("(", optional=True), Operator(")", optional=True)
_TOKEN = re.compile(r"(\{\})|([A-Za-zε])(?:_(\w))?(?:\^(-1|[\dT]))?|(\d+)|( [-+=≤≥<>·×÷←≈] |, |.)")


def symbol(name: str) -> Symbol:
    """A user's variable. A letter with digits after it is set with a subscript."""
    return Symbol(name[0], name[1:]) if re.fullmatch(r"[A-Za-z][0-9]{1,6}", name) else Symbol(name)


def say(template: str, *values: Any) -> Text:
    """Fill each `{}` with a value. Between dollar signs, letters, digits and signs are mathematics."""
    pieces: list[str | Name | Atom] = []
    remaining = iter(values)
    for position, part in enumerate(template.split("$")):
        if position % 2 == 0:
            for words in filter(None, re.split(r"(\{\})", part)):
                pieces += as_text(next(remaining)) if words == "{}" else [words]
            continue
        for gap, base, sub, sup, digits, sign in _TOKEN.findall(part):
            if gap:
                pieces += as_text(next(remaining))
            elif base:
                pieces.append(Symbol(base, sub, sup))
            else:
                pieces.append(Number(mpq(digits)) if digits else Operator(sign.replace("-", "−")))
    return tuple(pieces)


def as_text(value: Any) -> Text:
    if isinstance(value, tuple):
        return value
    if isinstance(value, str | Name | Atom):
        return (value,) if value else ()
    if isinstance(value, WithM):
        return polynomial(value.coefficients, "M", falling=value > 0)
    return (Number(mpq(value)),)


def brief(value: Fraction) -> Text:
    """The exact number if it is short enough to read, and otherwise a decimal that is marked as rounded."""
    is_short = value.denominator < 10**20 and len(exact(value)) <= 20
    return as_text(value) if is_short else (ROUNDED, decimal(value, 10))


def decimal(value: Fraction, digits: int) -> Operator:
    return Operator(approximate(value, digits).replace("-", "−"))


def polynomial(coefficients: Sequence[mpq], letter: str, *, falling: bool = False) -> Text:
    terms = [
        (value, Symbol(letter, sup=str(power) if power > 1 else "") if power else None)
        for power, value in enumerate(coefficients)
    ]
    return linear(reversed(terms) if falling else terms)


def term(coefficient: Any, factor: Any, *, first: bool) -> tuple[Text, Text]:
    """The sign and the rest of one term of a sum. A factor of None makes it the constant."""
    if sum(map(bool, powers(coefficient))) > 1:
        body = as_text(coefficient) if factor is None and first else say("$({})$", coefficient)
        return (() if first else (PLUS,)), body + (() if factor is None else (TIMES, *as_text(factor)))
    size = abs(coefficient)
    if factor is None:
        body = as_text(size)
    else:
        body = as_text(factor) if size == 1 else (*as_text(size), TIMES, *as_text(factor))
    if first:
        return (), (NEGATIVE, *body) if coefficient < 0 else body
    return (MINUS if coefficient < 0 else PLUS,), body


def linear(terms: Iterable[tuple[Any, Any]]) -> Text:
    """A sum, from (coefficient, factor) pairs."""
    text: Text = ()
    for coefficient, factor in terms:
        if coefficient:
            sign, body = term(coefficient, factor, first=not text)
            text += sign + body
    return text or as_text(0)


def bracketed(value: Any) -> Text:
    """A number as a factor in a product."""
    return say("$({})$", value) if value < 0 or isinstance(value, WithM) else as_text(value)


def divisor(value: Any) -> Text:
    """A number beside a division sign, in brackets unless it is a natural number."""
    if value < 0 or isinstance(value, WithM) or value.denominator == 1:
        return bracketed(value)
    return SLASH_BRACKETS[0], *as_text(value), SLASH_BRACKETS[1]


def joined(items: Iterable[Any], separator: Any) -> Text:
    return tuple(piece for item in items for piece in (*as_text(separator), *as_text(item)))[
        len(as_text(separator)) :
    ]


def listing(items: Iterable[Any], conjunction: str = "and") -> Text:
    """`a`, `a and b`, `a, b and c`."""
    *others, last = items
    return (*joined(others, ", "), f" {conjunction} ", *as_text(last)) if others else as_text(last)


def vector(items: Iterable[Any], brackets: str = "()") -> Text:
    return (Operator(brackets[0]), *joined(items, COMMA), Operator(brackets[1]))


def assignments(pairs: Iterable[tuple[Any, Any]]) -> Text:
    """`x = 1 and y = 2`."""
    return listing(say("${} = {}$", name, value) for name, value in pairs)


def runs(text: Text) -> Iterator[str | Name | list[Atom]]:
    """The words and names one by one, and each formula whole."""
    for is_formula, pieces in groupby(text, key=lambda piece: isinstance(piece, Atom)):
        if is_formula:
            yield [piece for piece in pieces if isinstance(piece, Atom)]
        else:
            yield from (piece for piece in pieces if isinstance(piece, str | Name))


_ASCII = str.maketrans(
    {"−": "-", "≤": "<=", "≥": ">=", "×": "*", "·": "*", "÷": "/", "←": "<-", "∞": "inf", "≈": "~"}
)


def spelled(text: Text) -> str:
    """Our own signs are ASCII, and users' names have their control characters escaped."""
    return "".join(map(spelled_piece, text))


def spelled_piece(piece: str | Name | Atom) -> str:
    if isinstance(piece, str):
        return piece
    if isinstance(piece, Number):
        return str(piece.value)
    if isinstance(piece, Name):
        return printable(piece.text)
    if isinstance(piece, Symbol):
        sub = piece.sub if piece.sub.isdigit() or not piece.sub else f"_{piece.sub}"
        sup = f"^{piece.sup}" if piece.sup[-1:].isalnum() else piece.sup
        return printable(piece.shown + "\u0304" * piece.barred + sub + sup)
    return piece.text.translate(_ASCII)


def width(line: str) -> int:
    """In terminal cells: Chinese takes two, and a combining accent none."""
    if line.isascii():
        return len(line)
    return sum(
        0 if unicodedata.category(c) in ("Mn", "Me") else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in line
    )


def padded(line: str, align: str, size: int) -> str:
    gap = size - width(line)
    left = {"l": 0, "c": gap // 2, "r": gap}[align]
    return " " * left + line + " " * (gap - left)
