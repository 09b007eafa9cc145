"""Cuts an LP file into tokens. Programs put spaces between them, so most words need no more cutting."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import chain

# Decoded text has no NUL, so neither of these can be a word of the file.
NEWLINE, END = "\0", "\0\0"
RELATIONS = frozenset(("<=", ">=", "="))

_SPELLINGS = {
    **dict.fromkeys(("<", "=<"), "<="),
    **dict.fromkeys((">", "=>"), ">="),
    "==": "=",
    "**": "^",
}
_SIGNS = {
    **dict.fromkeys("≤≦⩽", "<="),
    **dict.fromkeys("≥≧⩾", ">="),
    **dict.fromkeys("−–‐‑‒—－", "-"),
    **dict.fromkeys("×·⋅∗", "*"),
    **dict.fromkeys("⁄∕÷", "/"),
    **dict(zip("＋＝＜＞：；，", "+=<>:;,", strict=True)),
    "∞": "inf",
    "≠": "!=",
}
_COMMENT = re.compile(r"\\[^\n]*+")
_TYPED_COMMENT = re.compile(
    r"\\[^\n]*+|//[^\n]*+|(?<!\S)#(?!\S)[^\n]*+|^#[^\n]*+|/\*(?s:.*?)(\*/|\Z)", re.MULTILINE
)
# The first lines that GLPK, CPLEX, Gurobi, SCIP and HiGHS write. Their names may hold / , ; ( and ).
_BANNER = re.compile(
    r"\\(?:\* Problem:|ENCODING=| LP format| Model .*\n\\ LP format| SCIP STAT| File written by Hi)"
)

_DIGITS = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)"
_NUMBER = (
    rf"{_DIGITS}(?:[eE][+-]?+[0-9]++|[dD][+-][0-9]{{2,}}+(?![\w.])|(?<=\.[0-9])[dD][+-][0-9](?![\w.]))?+"
)
_LETTER = r"[^\0-\x20\x7f-\x9f+\-*^<>=:\[\]/,;()²³]"
_INDEX = r"\[[^\[\]\0]*+\]|\((?:[^()+\-*<>=:\0]|\([^()+\-*<>=:\0]*+\))*+\)"
_TYPED_NAME = rf"(?![0-9.]|!=){_LETTER}(?:(?!!=){_LETTER}|{_INDEX}|/(?![0-9.(]){_LETTER})*+"
_STRICT_NAME = rf"(?![0-9.])(?:{_LETTER}|[/,;()])(?:{_LETTER}|[/,;()]|\[[^\[\]\0]*+\])*+"
_PLAIN_NAME = r"[A-Za-z_][\w.]*+"
_LABEL = re.compile(r"(?![+-])([^:;<>=]++):(?!:)")
_SEMI = re.compile(r"semi-(?:continuous|integers?)", re.IGNORECASE)


@dataclass
class Tokens:
    """The tokens of a file in order, and which of them are numbers and names.

    `doubts` maps a token to a name: that of the variable that it would hold if it were cut another way.
    """

    items: list[str] = field(default_factory=list)
    numbers: set[str] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    doubts: dict[str, str] = field(default_factory=dict)
    strict: bool = False

    def line_of(self, position: int) -> int:
        return self.items[:position].count(NEWLINE) + 1


def _blank(comment: re.Match[str]) -> str:
    """What stands for a comment: its line breaks, or a token that nothing accepts if it is never closed."""
    return " \0/* " if comment[1] == "" else " " + "\n" * comment[0].count("\n")


def without_comments(text: str) -> str:
    if not _BANNER.match(text) and ("/*" in text or "//" in text or "#" in text):
        return _TYPED_COMMENT.sub(_blank, text)
    return _COMMENT.sub("", text) if "\\" in text else text


def tokenize(text: str) -> Tokens:
    tokens = Tokens(strict=bool(_BANNER.match(text)))
    text = without_comments(text)
    if not text.isascii():
        for sign, plain in _SIGNS.items():
            if sign != "·" or not tokens.strict:
                text = text.replace(sign, plain)
    words = text.replace("\n", f" {NEWLINE} ").split()
    distinct = set(words) - {NEWLINE, "\0/*", "+", "-", *RELATIONS}
    tokens.names = set(filter(re.compile(_PLAIN_NAME, re.ASCII).fullmatch, distinct))
    distinct -= tokens.names
    tokens.numbers = set(filter(re.compile(rf"{_DIGITS}(?:/{_DIGITS})?+").fullmatch, distinct))
    distinct -= tokens.numbers
    cutter = _Cutter(tokens)
    pieces = {word: cutter.cut(word) for word in distinct}
    tokens.items = list(chain.from_iterable(map(pieces.get, words, zip(words)))) if pieces else words
    # Looking a few tokens ahead is then always safe.
    tokens.items += [END] * 4
    return tokens


class _Cutter:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.pattern: re.Pattern[str] | None = None

    def cut(self, word: str) -> tuple[str, ...]:
        label = _LABEL.match(word)
        if label and label.end() == len(word):
            return label[1], ":"
        if _SEMI.fullmatch(word):
            return ("semi",)
        if self.pattern is None:
            name = _STRICT_NAME if self.tokens.strict else _TYPED_NAME
            self.pattern = re.compile(
                rf"(?P<comma>{_DIGITS},[0-9][0-9.,]*+)|(?P<number>{_NUMBER})|(?P<name>{name})"
                r"|<->|->|[<>=!]=|=[<>]|\*\*|::|(?s:.)"
            )
        pieces = [label[1], ":"] if label else []
        for match in self.pattern.finditer(word, label.end() if label else 0):
            pieces.append(_SPELLINGS.get(match[0], match[0]))
            if match.lastgroup == "name":
                self.tokens.names.add(match[0])
            elif match.lastgroup == "number":
                self.tokens.numbers.add(match[0])
                exponent = re.search("[eEdD][0-9]*", match[0])
                if exponent:
                    self.tokens.doubts[match[0]] = exponent[0]
        return tuple(pieces)
