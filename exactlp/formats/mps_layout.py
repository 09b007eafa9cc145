"""How an MPS file is laid out: its sections, and the fields of a line in the fixed format."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from exactlp.errors import InputError

UNSUPPORTED = {
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION", "QUADS", "DMATRIX", "HESSIAN"), "quadratic terms"),
    "QCMATRIX": "quadratic constraints",
    "CSECTION": "conic constraints",
    **dict.fromkeys(("SOS", "SETS"), "SOS constraints"),
    "INDICATORS": "indicator constraints",
    "LAZYCONS": "lazy constraints",
    "USERCUTS": "user cuts",
    "GENCONS": "general constraints",
    **dict.fromkeys(("PWLOBJ", "PWLNAM", "PWLCON"), "piecewise-linear terms"),
}
_PLAIN = ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_WITH_VALUE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION")
_HEADERS = frozenset((*_PLAIN, *_WITH_VALUE, *UNSUPPORTED))
# A first word of letters alone, which few data lines have.
_CANDIDATE = re.compile(r"\n([ \t]*+)([A-Za-z]{3,10}+)(?!\S)([^\n]*+)")


class Section(NamedTuple):
    """`value` is the rest of the header's line. `body` starts with the line break that ends that line."""

    name: str
    value: str
    line: int
    body: str


def sections(text: str) -> Iterator[Section]:
    """The sections in order, after one without a name for whatever comes before the first header."""
    text = "\n" + text
    name, value, line, start, margin = "", "", 0, 0, 0
    for match in _CANDIDATE.finditer(text):
        word = match[2].upper()
        if word not in _HEADERS:
            continue
        indent, rest = match[1], match[3].strip()
        # A data line may begin with a name such as RHS, but has more fields than a header.
        if word == "NAME":
            is_header = name in ("", "OBJSENSE", "OBJSENS") or (name == "ENDATA" and not indent)
        elif word == "ENDATA" and match.end(2) == len(text) and len(indent) > margin:
            # This could be all that is left of a data line in a truncated file.
            is_header = False
        elif word in _WITH_VALUE:
            is_header = len(rest.split()) <= 1 or (word == "CSECTION" and not indent)
        else:
            is_header = not rest or rest.startswith(("$", "*")) or (len(rest) < 9 and match[3][:60].isspace())
        if is_header:
            body = text[start : match.start()]
            yield Section(name, value, line, body)
            name, value, line, start = word, rest, line + body.count("\n") + 1, match.end()
            margin = len(indent)
    yield Section(name, value, line, text[start:])


def fixed_fields(line: str) -> list[str]:
    """The fields of a line by their columns. A blank name in columns 5 to 12 is kept, as an empty field."""
    line = line.expandtabs().rstrip()
    # Columns 73 to 80 numbered the cards. A long number that runs into them is kept whole.
    if 72 < len(line) <= 80 and " " in line[71:73]:
        line = line[:72]
    if not line.strip() or (line.lstrip().startswith("*") and line[:4].strip()):
        return []
    for start in (14, 39):
        if (
            line[start : start + 1] == "$"
            and not line[start + 10 : start + 22].strip().lstrip("+-.")[:1].isdigit()
        ):
            line = line[:start]
    if (line[0] + line[3:4] + line[12:14] + line[22:24] + line[38:39] + line[47:49]).strip():
        raise InputError("this line does not keep to the columns of fixed MPS")
    kind, name = line[1:3].strip(), line[4:12].strip()
    rest = [line[14:22].strip(), line[24:38].strip(), line[39:47].strip(), line[49:].strip()]
    while rest and not rest[-1]:
        rest.pop()
    if rest[:2] == ["'MARKER'", ""]:
        del rest[1]
    return [kind, name, *rest] if kind else [name, *rest]
