"""What the readers of an MPS file's sections share: the line in hand, and the rows declared so far."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from reprlib import repr as brief

from exactlp.errors import InputError
from exactlp.formats.draft import Draft, Terms
from exactlp.formats.mps_layout import Section, fixed_fields


class Records:
    """An error raised without a source is about `line`."""

    def __init__(self, draft: Draft, fixed: bool) -> None:
        self.draft = draft
        self.split: Callable[[str], list[str]] = fixed_fields if fixed else str.split
        self.line = 0
        self.merges_sets = self.bounds_declare = False
        self.kinds: dict[str, str] = {}
        self.entries: dict[str, Terms] = {}

    def of(self, section: Section) -> Iterator[list[str]]:
        split = self.split
        for self.line, line in enumerate(section.body.split("\n"), section.line):
            if line and line[0] != "*" and (fields := split(line)):
                yield fields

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


def uncommented(fields: list[str], counts: Iterable[int]) -> list[str]:
    """A `$` after a full line starts a comment, and so does an indented `*` on a line that is no data."""
    if fields and fields[0].startswith("*"):
        return []
    return next((fields[:k] for k in counts if fields[k : k + 1] and fields[k].startswith("$")), fields)


def malformed(fields: list[str], wanted: str) -> InputError:
    if len(fields) == 1:
        return InputError(f"{brief(fields[0])} is not an MPS section, nor {wanted}")
    return InputError(f"expected {wanted}, but found {brief(' '.join(fields))}")
