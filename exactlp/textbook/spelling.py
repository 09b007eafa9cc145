"""A text as one line of characters, for terminals, JSON and error messages."""

from __future__ import annotations

import unicodedata

from exactlp.text import printable
from exactlp.textbook.formula import Atom, Name, Number, Symbol, Text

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
        return printable(piece.shown + sub + sup)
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
