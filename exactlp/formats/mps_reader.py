"""Reads MPS files, fixed and free."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from reprlib import repr as brief

from exactlp.errors import InputError
from exactlp.formats.draft import INFINITY, Draft, Extended, Terms
from exactlp.formats.mps_layout import UNSUPPORTED, Section, fixed_fields, sections
from exactlp.formats.numerals import add, negate
from exactlp.formats.options import UNNAMED, ReadOptions
from exactlp.formats.source import line_at
from exactlp.rational import ONE, ZERO, infinity_sign

Record = tuple[int, list[str]]

_SENSES = {
    "MAX": "max",
    "MAXIMIZE": "max",
    "MAXIMISE": "max",
    "MIN": "min",
    "MINIMIZE": "min",
    "MINIMISE": "min",
}
_BOUNDS_WITH_VALUE = ("UP", "LO", "FX", "LI", "UI")
_BOUNDS_WITHOUT_VALUE = ("FR", "MI", "PL", "BV")


def read_mps(text: str, source: str, options: ReadOptions) -> Draft:
    parts = list(sections(text))
    _check_whole(parts, text, source)
    if options.format in ("fixed-mps", "free-mps"):
        return _Reader(source, options, options.format == "fixed-mps").read(parts)
    # Splitting at spaces is quicker, and reads a fixed file alike unless its names have spaces or are blank.
    try:
        draft = _Reader(source, options, fixed=False).read(parts)
    except InputError as free_error:
        try:
            return _Reader(source, options, fixed=True).read(parts)
        except InputError as fixed_error:
            raise max(free_error, fixed_error, key=lambda error: error.line or 0) from None
    return draft


def _check_whole(parts: list[Section], text: str, source: str) -> None:
    if len(parts) > 1 and all(part.name != "ENDATA" for part in parts):
        line = line_at(text, len(text.rstrip()))
        raise InputError("the file ends without ENDATA, so it may be truncated", source, line)


class _Reader:
    def __init__(self, source: str, options: ReadOptions, fixed: bool) -> None:
        self.draft = Draft(source, options)
        self.draft.format = "fixed-mps" if fixed else "free-mps"
        self.split: Callable[[str], list[str]] = fixed_fields if fixed else str.split
        self.line = 0
        self.objective: str | None = None
        self.kinds: dict[str, str] = {}
        self.entries: dict[str, Terms] = {}
        self.values: dict[str, dict[str, tuple[Extended, int]]] = {"RHS": {}, "RANGES": {}}
        self.sets: dict[str, dict[str, list[Record]]] = {"RHS": {}, "RANGES": {}, "BOUNDS": {}}
        self.negative_uppers: dict[int, tuple[str, int]] = {}
        self.marked: dict[int, tuple[str, int]] = {}

    def read(self, parts: list[Section]) -> Draft:
        try:
            self._read_sections(parts)
            for name in self.values:
                for fields in self._chosen_set(name):
                    self._row_values(name, fields)
            for fields in self._chosen_set("BOUNDS"):
                self._bound(fields)
            self._default_bounds()
            self._finish_rows()
        except InputError as error:
            raise (error if error.source else self.draft.error(error.cause, self.line)) from None
        return self.draft

    def _records(self, section: Section) -> Iterator[list[str]]:
        for self.line, line in enumerate(section.body.split("\n"), section.line):
            if not line.startswith("*") and (fields := self.split(line)):
                yield fields

    def _read_sections(self, parts: list[Section]) -> None:
        seen: set[str] = set()
        for section in parts:
            self.line, name = section.line, section.name
            if name in UNSUPPORTED:
                if any(_words(section)):
                    raise self.draft.unsupported(f"{UNSUPPORTED[name]} ({name})", section.line)
            elif "ENDATA" in seen:
                self._refuse_second_model(parts, section)
            elif name in seen and name not in self.sets:
                raise InputError(f"there is a second {name} section")
            elif name in self.sets:
                self._collect_sets(section)
            elif name == "ROWS":
                self._rows(section)
            elif name == "COLUMNS":
                self._columns(section)
            else:
                self._heading(section)
            seen.add(name)
        if "ROWS" not in seen:
            raise self.draft.error("this is not an MPS file: it has no ROWS section", None)
        if not seen & {"OBJSENSE", "OBJSENS"}:
            self._sense_comment(parts[0].body)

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
            name = value[:-4].rstrip() if value.endswith(" FREE") else value
            self.draft.name = "" if name == UNNAMED else name
        elif section.name == "OBJNAME":
            self.objective = value
        elif section.name.startswith("OBJSENS"):
            if value.upper() not in _SENSES:
                raise InputError(f"OBJSENSE must be MAX or MIN, not {brief(value)}")
            if _SENSES[value.upper()] == "max" and not self.draft.takes("objsense-ignored"):
                self.draft.sense = "max"
        if lines and section.name == "ENDATA":
            self.draft.warn("after", "the text after ENDATA is ignored", lines[0][0])
        elif lines:
            raise self.draft.error(f"{brief(lines[0][1])} is not an MPS section", lines[0][0])

    def _sense_comment(self, preamble: str) -> None:
        found = re.search(r"\n[ \t]*+\*SENSE: ?Max", preamble, re.IGNORECASE)
        cause = "maximising, as PuLP's comment says; other readers skip the comment and minimise"
        if found and not self.draft.takes("objsense-ignored", cause, line_at(preamble, found.start())):
            self.draft.sense = "max"

    def _rows(self, section: Section) -> None:
        for fields in self._records(section):
            if len(fields) != 2 or fields[0] not in ("N", "L", "G", "E"):
                fields = _uncommented(fields, (2,))
                if not fields:
                    continue
                if len(fields) != 2 or fields[0].upper() not in ("N", "L", "G", "E") or not fields[1]:
                    raise _malformed(fields, "a type (N, L, G or E) and a row's name")
            kind, name = fields
            if name in self.kinds:
                raise InputError(f"the row {brief(name)} is declared twice")
            self.kinds[name], self.entries[name] = kind.upper(), {}

    def _columns(self, section: Section) -> None:
        columns, numerals, entries, split = self.draft.columns, self.draft.numerals, self.entries, self.split
        current, j, is_integer = "", -1, False
        for self.line, line in enumerate(section.body.split("\n"), section.line):
            fields = split(line)
            count = len(fields)
            # Nearly every line is a known row or two, with numbers; all else takes the careful way.
            if (
                not ((count == 3 or (count == 5 and fields[3] in entries)) and fields[1] in entries)
                or "*" in line
            ):
                if count > 2 and fields[1].strip("'\"").upper() == "MARKER" and line[0] != "*":
                    is_integer = self._marker(fields)
                    continue
                fields = self._checked_entries(line, fields)
                if not (count := len(fields)):
                    continue
            if fields[0] != current and fields[0]:
                current = fields[0]
                j = columns.setdefault(current, len(columns))
                if is_integer:
                    self.draft.mark_integer(j, current, self.line)
                    self.marked[j] = current, self.line
            elif j < 0:
                raise InputError("the column has no name")
            row, value = entries[fields[1]], numerals[fields[2]]
            row[j] = self._repeated(row[j], value, current, fields[1]) if j in row else value
            if count == 5:
                row, value = entries[fields[3]], numerals[fields[4]]
                row[j] = self._repeated(row[j], value, current, fields[3]) if j in row else value

    def _marker(self, fields: list[str]) -> bool:
        kind = fields[-1].strip("'\"").upper()
        if kind.startswith("SOS"):
            raise self.draft.unsupported("SOS constraints", self.line)
        if kind not in ("INTORG", "INTEND"):
            raise InputError(f"the marker {brief(kind)} is neither INTORG nor INTEND")
        return kind == "INTORG"

    def _checked_entries(self, line: str, fields: list[str]) -> list[str]:
        if line.startswith("*"):
            return []
        if len(fields) not in (3, 5) or any(row not in self.entries for row in fields[1::2]):
            fields = _uncommented(fields, (3, 5))
        if "'MARKER'" in fields[2:]:
            self._marker(fields)
        if len(fields) not in (0, 3, 5):
            raise _malformed(fields, "a column's name, then one or two pairs of a row and a number")
        for row in fields[1::2]:
            self._check_row(row)
        return fields

    def _check_row(self, name: str) -> None:
        if name not in self.entries:
            raise InputError(f"the row {brief(name)} is not declared in ROWS")

    def _keeps_first(self, what: str, ours: str) -> bool:
        if "repeated-entry-refused" in self.draft.options.readings:
            raise InputError(f"{what} is given twice")
        return self.draft.takes("repeated-entry-first", f"{what} is given twice; {ours}", self.line)

    def _repeated(self, first: Fraction, second: Fraction, column: str, row: str) -> Fraction:
        what = f"the entry of {brief(column)} in row {brief(row)}"
        return first if self._keeps_first(what, "the values are summed") else add(first, second)

    def _collect_sets(self, section: Section) -> None:
        """Sort the lines by the name of their set. A line without one goes on with the set before it."""
        sets, current = self.sets[section.name], ""
        for fields in self._records(section):
            name, rest = self._bound_set(fields) if section.name == "BOUNDS" else self._value_set(fields)
            if rest:
                current = name or current
                sets.setdefault(current, []).append((self.line, rest))

    def _value_set(self, fields: list[str]) -> tuple[str, list[str]]:
        if (fields[-2:-1] and fields[-2] not in self.entries) or len(fields) > 5 or fields[0] == "*":
            fields = _uncommented(fields, (2, 3, 4, 5))
        if len(fields) == 1 or len(fields) > 5:
            raise _malformed(fields, "a set's name, then one or two pairs of a row and a number")
        name, rest = (fields[0], fields[1:]) if len(fields) % 2 else ("", fields)
        for row in rest[::2]:
            self._check_row(row)
        return name, rest

    def _bound_set(self, fields: list[str]) -> tuple[str, list[str]]:
        kind, columns = fields[0].upper(), self.draft.columns
        if len(fields) == 4 and kind in _BOUNDS_WITH_VALUE and fields[2] in columns:
            return fields[1], [kind, fields[2], fields[3]]
        if kind in ("SC", "SI"):
            raise self.draft.unsupported("semicontinuous variables", self.line)
        fields = _uncommented(
            fields, [k for k in (2, 3, 4) if fields[k : k + 1] and fields[k] not in columns]
        )
        if not fields:
            return "", []
        needs_value = kind in _BOUNDS_WITH_VALUE
        if not (needs_value or kind in _BOUNDS_WITHOUT_VALUE) or not 2 + needs_value <= len(fields) <= 4:
            raise _malformed(fields, "a bound's type (UP, LO, FX, FR, MI or PL), set, column and number")
        unnamed = len(fields) == 2 or (
            len(fields) == 3 and fields[1] in columns and (needs_value or fields[2] not in columns)
        )
        name, column, *value = ["", *fields[1:]] if unnamed else fields[1:]
        if column not in columns:
            raise InputError(f"the column {brief(column)} is not declared in COLUMNS")
        if needs_value and not value:
            raise InputError(f"the {kind} bound of {brief(column)} has no number")
        return name, [kind, column, *value]

    def _chosen_set(self, section: str) -> Iterator[list[str]]:
        sets = self.sets[section]
        names = list(sets)
        if len(names) > 1:
            cause = f"only the first {section} set, {brief(names[0])}, is read, and not {brief(names[1])}"
            if self.draft.takes("last-set", cause, sets[names[1]][0][0]):
                names.reverse()
        for self.line, fields in sets[names[0]] if names else ():
            yield fields

    def _extended(self, text: str) -> Extended:
        if text not in self.draft.numerals and text[-1:] in "fFyY∞" and infinity_sign(text):
            return infinity_sign(text) * INFINITY
        return self.draft.extended(text, self.draft.numerals[text], self.line)

    def _row_values(self, section: str, fields: list[str]) -> None:
        values = self.values[section]
        for row, text in zip(fields[::2], fields[1::2], strict=True):
            value = self.draft.numerals[text] if self.kinds[row] == "N" and text[-1:].isdigit() else None
            given = self._extended(text) if value is None else value
            if row in values:
                first = values[row][0]
                if isinstance(first, float) or isinstance(given, float):
                    raise InputError(f"the {section} entry of row {brief(row)} is given twice")
                given = self._repeated(first, given, section, row)
            values[row] = given, self.line

    def _bound(self, fields: list[str]) -> None:
        draft, kind, name = self.draft, fields[0], fields[1]
        j = draft.columns[name]
        if kind in ("BV", "LI", "UI"):
            draft.mark_integer(j, name, self.line)
        if kind in _BOUNDS_WITH_VALUE:
            lower = upper = self._extended(fields[2])
        else:
            lower, upper = (ZERO, ONE) if kind == "BV" else (-INFINITY, INFINITY)
        if kind not in ("UP", "UI", "PL"):
            self._set_bound(draft.lower, j, draft.side(lower, -1, name, self.line), name)
        if kind not in ("LO", "LI", "MI"):
            self._set_bound(draft.upper, j, draft.side(upper, 1, name, self.line), name)
            if kind in ("UP", "UI") and "-" in fields[2].replace("−", "-"):
                self.negative_uppers[j] = name, self.line

    def _set_bound(
        self, bounds: dict[int, Fraction | None], j: int, value: Fraction | None, name: str
    ) -> None:
        changes = j in bounds and bounds[j] != value
        if not (changes and self._keeps_first(f"a bound of {brief(name)}", "the last counts")):
            bounds[j] = value

    def _default_bounds(self) -> None:
        draft = self.draft
        for j, (name, line) in self.negative_uppers.items():
            upper = draft.upper[j]
            if j not in draft.lower and upper is not None and upper < 0:
                cause = (
                    f"{brief(name)} has a negative upper bound and no lower one, which is read as -infinity"
                )
                if not draft.takes("negative-up-keeps-lower", cause, line):
                    draft.lower[j] = None
        for j, (name, line) in self.marked.items():
            if j not in draft.lower and j not in draft.upper:
                draft.warn(
                    "binary", f"the integer variable {brief(name)} has no bounds, and gets 0 and 1", line
                )
                draft.upper[j] = ONE

    def _finish_rows(self) -> None:
        draft = self.draft
        if self.objective is None:
            self.objective = next((name for name, kind in self.kinds.items() if kind == "N"), None)
        elif self.kinds.get(self.objective) != "N":
            raise draft.error(f"OBJNAME gives {brief(self.objective)}, which is not an N row", None)
        for name, kind in self.kinds.items():
            rhs, self.line = self.values["RHS"].get(name, (ZERO, 0))
            if name == self.objective:
                draft.cost, draft.constant = self.entries[name], self._constant(rhs)
            elif kind == "N":
                draft.dropped[name] = len(draft.rows), self.entries[name]
            else:
                lower, upper = (-INFINITY if kind == "L" else rhs), (INFINITY if kind == "G" else rhs)
                if name in self.values["RANGES"]:
                    width, self.line = self.values["RANGES"][name]
                    lower, upper = _ranged(kind, rhs, width)
                draft.rows.append(self.entries[name])
                draft.row_names.append(name)
                draft.row_lower.append(draft.side(lower, -1, name, self.line))
                draft.row_upper.append(draft.side(upper, 1, name, self.line))

    def _constant(self, rhs: Extended) -> Fraction:
        if isinstance(rhs, float):
            raise InputError("the objective's constant is infinite")
        if rhs is ZERO:
            return ZERO
        plus, ignored = self.draft.takes("objective-rhs-plus"), self.draft.takes("objective-rhs-ignored")
        return ZERO if ignored else rhs if plus else negate(rhs)


def _ranged(kind: str, rhs: Extended, width: Extended) -> tuple[Extended, Extended]:
    """The sign of a range matters on E rows alone."""
    if isinstance(rhs, float):
        raise InputError("a row with an infinite right-hand side cannot have a range")
    if kind == "G" or (kind == "E" and width > 0):
        return rhs, (INFINITY if isinstance(width, float) else add(rhs, abs(width)))
    return (-INFINITY if isinstance(width, float) else add(rhs, -abs(width))), rhs


def _words(section: Section) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(section.body.split("\n"), section.line):
        if line.strip() and not line.lstrip().startswith("*"):
            yield number, line.strip()


def _uncommented(fields: list[str], counts: tuple[int, ...] | list[int]) -> list[str]:
    """A `$` after a full line starts a comment, and so does an indented `*` on a line that is no data."""
    if fields and fields[0].startswith("*"):
        return []
    return next((fields[:k] for k in counts if fields[k : k + 1] and fields[k].startswith("$")), fields)


def _malformed(fields: list[str], wanted: str) -> InputError:
    if len(fields) == 1:
        return InputError(f"{brief(fields[0])} is not an MPS section, nor {wanted}")
    return InputError(f"expected {wanted}, but found {brief(' '.join(fields))}")
