"""Reads MPS files, fixed and free."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from reprlib import repr as brief

from exactlp.base.errors import InputError
from exactlp.base.rational import ONE, ZERO
from exactlp.formats.banners import writer_of
from exactlp.formats.draft import INFINITY, Draft, Extended
from exactlp.formats.mps.layout import UNSUPPORTED, Records, Section, sections
from exactlp.formats.mps.matrix import read_columns, read_rows
from exactlp.formats.mps.sides import RowValues, read_bounds, read_row_values
from exactlp.formats.numerals import Numerals, negate
from exactlp.formats.options import UNNAMED, ReadOptions
from exactlp.formats.source import line_at

_SENSES = {f"{sense}{ending}".upper(): sense for sense in ("min", "max") for ending in ("", "imize", "imise")}
_SIDES = ("RHS", "RANGES", "BOUNDS")


def read_mps(text: str, source: str, options: ReadOptions) -> Draft:
    parts = list(sections(text))
    _check_whole(parts, text, source)
    if options.format in ("fixed-mps", "free-mps"):
        return _Reader(text, source, options, options.format == "fixed-mps").read(parts)
    # Splitting at spaces is quicker, and reads a fixed file alike unless its names have spaces or are blank.
    try:
        return _Reader(text, source, options, fixed=False).read(parts)
    except InputError as free_error:
        try:
            return _Reader(text, source, options, fixed=True).read(parts)
        except InputError as fixed_error:
            raise max(free_error, fixed_error, key=lambda error: error.line or 0) from None


def _check_whole(parts: list[Section], text: str, source: str) -> None:
    if len(parts) > 1 and all(part.name != "ENDATA" for part in parts):
        line = line_at(text, len(text.rstrip()))
        raise InputError("the file ends without ENDATA, so it may be truncated", source, line)


class _Reader(Records):
    def __init__(self, text: str, source: str, options: ReadOptions, fixed: bool) -> None:
        super().__init__(Draft(source, len(text), options, "mps", writer_of(text)), fixed)
        self.draft.format = "fixed-mps" if fixed else "free-mps"
        self.objective: str | None = None
        self.marked: dict[int, tuple[str, int]] = {}

    def read(self, parts: list[Section]) -> Draft:
        try:
            self._read_sections(parts)
            rhs, ranges, bounds = [[part for part in parts if part.name == name] for name in _SIDES]
            self._finish_rows(read_row_values(self, rhs), read_row_values(self, ranges))
            # These name a variable that has no entries in BOUNDS alone.
            self.bounds_declare = self.draft.writer in ("OR-Tools", "lp_solve")
            read_bounds(self, bounds)
            self._bound_integers()
            for name in [
                name for name in self.draft.columns if name[0] == "*" and name[1:] in self.draft.columns
            ]:
                cause = (
                    f"{brief(name)} is read as a column, since only a * in the first column starts a comment"
                )
                self.draft.convention("star", cause, None)
            if not any(part.name.startswith("OBJSENS") for part in parts):
                self._sense_comment(parts)
        except InputError as error:
            raise (error if error.source else self.draft.error(error.cause, self.line)) from None
        return self.draft

    def _read_sections(self, parts: list[Section]) -> None:
        seen: set[str] = set()
        for section in parts:
            self.line, name = section.line, section.name
            if name in UNSUPPORTED:
                if any(_words(section)):
                    raise self.draft.unsupported(f"{UNSUPPORTED[name]} ({name})", section.line)
            elif "ENDATA" in seen:
                self._refuse_second_model(parts, section)
            elif name in _SIDES:
                continue
            elif name in seen:
                raise InputError(f"there is a second {name} section")
            elif name == "ROWS":
                read_rows(self, section)
            elif name == "COLUMNS":
                if "ROWS" not in seen:
                    raise InputError("COLUMNS must come after ROWS")
                self.marked = read_columns(self, section)
            else:
                self._heading(section)
            seen.add(name)
        if "ROWS" not in seen:
            raise self.draft.error("this is not an MPS file: it has no ROWS section", None)

    def _refuse_second_model(self, parts: list[Section], section: Section) -> None:
        for later in parts:
            if later.name in UNSUPPORTED and later.line > section.line:
                raise self.draft.unsupported(f"{UNSUPPORTED[later.name]} ({later.name})", later.line)
        raise InputError(f"a {section.name} section comes after ENDATA; a file holds one model")

    def _heading(self, section: Section) -> None:
        """The parts that hold one value or none."""
        lines = list(_words(section))
        value = section.value
        if section.name.startswith("OBJ") and not value and lines:
            self.line, value = lines.pop(0)
        if section.name == "NAME":
            # COIN-OR marks the free format by a word after the name.
            name = value[:-4].rstrip() if value.split()[1:][-1:] == ["FREE"] else value
            self.draft.name = "" if name == UNNAMED else name
        elif section.name == "OBJNAME":
            self.objective = value
        elif section.name.startswith("OBJSENS"):
            if value.upper() not in _SENSES:
                raise InputError(f"OBJSENSE must be MAX or MIN, not {brief(value)}")
            if _SENSES[value.upper()] == "max" and not self.draft.takes("objsense-ignored"):
                self.draft.sense = "max"
        if lines and section.name == "ENDATA":
            self.draft.doubt("after", "the text after ENDATA is ignored", lines[0][0])
        elif lines:
            raise self.draft.error(f"{brief(lines[0][1])} is not an MPS section", lines[0][0])

    def _sense_comment(self, parts: list[Section]) -> None:
        """PuLP gives the sense in a comment. Release 4, which writes 1.0e0, also negates the costs."""
        draft, preamble = self.draft, parts[0].body
        found = re.search(r"\n[ \t]*\*SENSE: ?Max", preamble, re.IGNORECASE)
        if not found:
            return
        columns = "".join(part.body[:2000] for part in parts if part.name == "COLUMNS")
        is_negated = re.search(r"\s-?[0-9]\.[0-9]{12}e(?:[0-9]+|-[0-9])(?!\S)", columns) is not None
        how = "with the signs of the costs turned back" if is_negated else "as its comment says"
        cause = f"maximising, since PuLP wrote this, {how}; other readers skip the comment and minimise"
        if not draft.takes("objsense-ignored", cause, line_at(preamble, found.start()), sure=True):
            draft.sense = "max"
            if is_negated:
                draft.cost = {j: negate(value) for j, value in draft.cost.items()}

    def _bound_integers(self) -> None:
        draft = self.draft
        for j, (name, line) in self.marked.items():
            if j not in draft.lower and j not in draft.upper:
                draft.convention(
                    "binary", f"the integer variable {brief(name)} has no bounds, and gets 0 and 1", line
                )
                draft.upper[j] = ONE

    def _finish_rows(self, given: RowValues, ranges: RowValues) -> None:
        draft = self.draft
        if self.objective is None:
            self.objective = next((name for name, kind in self.kinds.items() if kind == "N"), None)
        elif self.kinds.get(self.objective) != "N":
            raise draft.error(f"OBJNAME gives {brief(self.objective)}, which is not an N row", None)
        absent = ZERO, 0
        for name, kind in self.kinds.items():
            rhs, self.line = given.get(name, absent)
            if kind == "N":
                if name == self.objective:
                    draft.cost, draft.constant = self.entries[name], self._constant(rhs)
                else:
                    draft.dropped[name] = len(draft.rows), self.entries[name]
                continue
            if name in ranges or isinstance(rhs, float):
                width, self.line = ranges.get(name, (None, self.line))
                ends = _ends(kind, rhs, width, draft.numerals)
                lower, upper = (
                    draft.side(ends[0], -1, name, self.line),
                    draft.side(ends[1], 1, name, self.line),
                )
            else:
                lower, upper = (None if kind == "L" else rhs), (None if kind == "G" else rhs)
            draft.rows.append(self.entries[name])
            draft.row_names.append(name)
            draft.row_lower.append(lower)
            draft.row_upper.append(upper)

    def _constant(self, rhs: Extended) -> Fraction:
        if isinstance(rhs, float):
            raise InputError("the objective's constant is infinite")
        if rhs is ZERO:
            return ZERO
        plus, ignored = self.draft.takes("objective-rhs-plus"), self.draft.takes("objective-rhs-ignored")
        # Each of these two writes the constant itself, but lp_solve only when it minimises.
        plus |= self.draft.writer == "GLPK" or (self.draft.writer == "lp_solve" and self.draft.sense == "min")
        return ZERO if ignored else rhs if plus else negate(rhs)


def _ends(kind: str, rhs: Extended, width: Extended | None, numerals: Numerals) -> tuple[Extended, Extended]:
    """The sign of a range matters on E rows alone."""
    if width is None:
        return (-INFINITY if kind == "L" else rhs), (INFINITY if kind == "G" else rhs)
    if isinstance(rhs, float):
        raise InputError("a row with an infinite right-hand side cannot have a range")
    if kind == "G" or (kind == "E" and width > 0):
        return rhs, (INFINITY if isinstance(width, float) else numerals.add(rhs, abs(width)))
    return (-INFINITY if isinstance(width, float) else numerals.add(rhs, -abs(width))), rhs


def _words(section: Section) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(section.lines(), section.line):
        if line.strip() and not line.lstrip().startswith("*"):
            yield number, line.strip()
