"""How an MPS file is laid out: its sections, the fields of a line, and the line in hand."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import chain
from reprlib import repr as brief
from typing import NamedTuple

from exactlp.base.errors import InputError
from exactlp.formats.draft import Draft, Terms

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
_BATCH = 2**15
_PLAIN = ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA")
_WITH_VALUE = ("NAME", "OBJSENSE", "OBJSENS", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION")
_HEADERS = frozenset((*_PLAIN, *_WITH_VALUE, *UNSUPPORTED))
# A first word of letters alone, which few data lines have. The lookahead spares backtracking over the indent.
_CANDIDATE = re.compile(r"\n(?=([ \t]*))\1([A-Za-z]{3,10})(?!\S)([^\n]*)")


class Section(NamedTuple):
    """`value` is the rest of the header's line. `body` starts with the line break that ends that line."""

    name: str
    value: str
    line: int
    body: str

    def lines(self) -> Iterator[str]:
        return chain.from_iterable(self._batches())

    def _batches(self) -> Iterator[list[str]]:
        """A few lines at a time stay in the processor's cache, and need no new memory."""
        start = 0
        while (end := self.body.find("\n", start + _BATCH)) >= 0:
            yield self.body[start:end].split("\n")
            start = end + 1
        yield self.body[start:].split("\n")


def sections(text: str) -> Iterator[Section]:
    """The sections in order, after one without a name for whatever comes before the first header."""
    text = "\n" + text
    name, value, line, start, margin = "", "", 0, 0, 0
    row_words: set[str] = set()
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
            is_remark = rest.startswith(("$", "*")) and rest.split()[0] not in row_words
            is_header = not rest or is_remark or (len(rest) < 9 and match[3][:60].isspace())
        if is_header:
            body = text[start : match.start()]
            yield Section(name, value, line, body)
            if name == "ROWS":
                row_words = (
                    set(re.findall(r"\n[ \t]*[A-Za-z][ \t]+([$*]\S*)", body))
                    if "$" in body or "*" in body
                    else set()
                )
            name, value, line, start = word, rest, line + body.count("\n") + 1, match.end()
            margin = len(indent)
    yield Section(name, value, line, text[start:])


def fixed_fields(line: str, is_declared: Callable[[str], bool]) -> list[str]:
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
            and not is_declared(line[start : start + 8].strip())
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


class Records:
    """An error raised without a source is about `line`."""

    def __init__(self, draft: Draft, fixed: bool) -> None:
        self.draft = draft
        self.split: Callable[[str], list[str]] = (
            partial(fixed_fields, is_declared=self.is_declared) if fixed else str.split
        )
        self.line = 0
        self.merges_sets = self.bounds_declare = False
        self.kinds: dict[str, str] = {}
        self.entries: dict[str, Terms] = {}

    def of(self, section: Section) -> Iterator[list[str]]:
        split = self.split
        for self.line, line in enumerate(section.lines(), section.line):
            if line and line[0] != "*" and (fields := split(line)):
                yield fields

    def is_declared(self, name: str) -> bool:
        return name in self.kinds or name in self.draft.columns

    def uncommented(self, fields: list[str], counts: Iterable[int]) -> list[str]:
        """An indented `*`, or a `$` after a full line, starts a comment unless it starts a declared name."""
        # A column is declared by its first entry.
        is_entry = (
            len(fields) > 3 and fields[0] != "*" and fields[1] in self.kinds and "$" in "".join(fields[3:])
        )
        if fields and fields[0].startswith("*") and not (is_entry or self.is_declared(fields[0])):
            return []
        starts = (
            k for k in counts if k < len(fields) and fields[k][:1] == "$" and not self.is_declared(fields[k])
        )
        return fields[: next(starts, None)]

    def check_rows(self, names: Iterable[str]) -> None:
        for name in names:
            if name not in self.entries:
                raise InputError(f"the row {brief(name)} is not declared in ROWS")

    def keeps_first(self, what: str, ours: str) -> bool:
        if "repeated-entry-refused" in self.draft.options.readings:
            raise InputError(f"{what} is given twice")
        return self.draft.takes("repeated-entry-first", f"{what} is given twice; {ours}", self.line)

    def repeated(self, first: Fraction, second: Fraction, column: str, row: str) -> Fraction:
        what = f"the entry of {brief(column)} in row {brief(row)}"
        return (
            first
            if self.keeps_first(what, "the values are summed")
            else self.draft.numerals.add(first, second)
        )


def malformed(fields: list[str], wanted: str) -> InputError:
    if len(fields) == 1:
        return InputError(f"{brief(fields[0])} is not an MPS section, nor {wanted}")
    return InputError(f"expected {wanted}, but found {brief(' '.join(fields))}")
