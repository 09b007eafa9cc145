"""The RHS, RANGES and BOUNDS sections of an MPS file. Of several named sets in each, one counts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from reprlib import repr as brief

from exactlp.base.errors import InputError
from exactlp.base.rational import ONE, ZERO, infinity_sign
from exactlp.formats.draft import INFINITY, Extended
from exactlp.formats.mps.layout import Records, Section, malformed

# For each row, its value and the line that gives it.
RowValues = dict[str, tuple[Extended, int]]

_WITH_VALUE = ("UP", "LO", "FX", "LI", "UI")
_WITHOUT_VALUE = ("FR", "MI", "PL", "BV")


def _chosen_set(
    records: Records, sections: list[Section], part: Callable[[Records, list[str]], list[str]]
) -> Iterator[list[str]]:
    """`part` puts the set's name first. A line without one goes on with the set before it."""
    sets: dict[str, list[tuple[int, list[str]]]] = {}
    for section in sections:
        current = ""
        for fields in records.of(section):
            if fields := part(records, fields):
                current = fields[0] or current
                sets.setdefault(current, []).append((records.line, fields))
    names = list(sets)
    records.merges_sets = len(names) > 1 and records.draft.takes("all-sets")
    if len(names) > 1 and not records.merges_sets:
        cause = (
            f"only the first {sections[0].name} set, {brief(names[0])}, is read, and not {brief(names[1])}"
        )
        names = [names[-1 if records.draft.takes("last-set", cause, sets[names[1]][0][0]) else 0]]
    for name in names:
        for records.line, fields in sets[name]:
            yield fields


def _extended(records: Records, text: str) -> Extended:
    if text[-1:] in "fFyY∞" and infinity_sign(text):
        return infinity_sign(text) * INFINITY
    return records.draft.extended(text, records.line)


def read_row_values(records: Records, sections: list[Section]) -> RowValues:
    values: RowValues = {}
    for fields in _chosen_set(records, sections, _value_fields):
        for k in range(1, len(fields), 2):
            row, text = fields[k], fields[k + 1]
            is_constant = records.kinds[row] == "N" and text[-1:].isdigit()
            given = records.draft.numerals[text] if is_constant else _extended(records, text)
            if row in values and records.merges_sets:
                continue
            if row in values:
                first = values[row][0]
                if isinstance(first, float) or isinstance(given, float):
                    raise InputError(f"the {sections[0].name} entry of row {brief(row)} is given twice")
                given = records.repeated(first, given, sections[0].name, row)
            values[row] = given, records.line
    return values


def _value_fields(records: Records, fields: list[str]) -> list[str]:
    rows = records.entries
    if len(fields) in (3, 5) and fields[1] in rows and fields[-2] in rows and fields[0] != "*":
        return fields
    if (fields[-2:-1] and fields[-2] not in rows) or len(fields) > 5 or fields[0] == "*":
        fields = records.uncommented(fields, (2, 3, 4, 5))
    if len(fields) == 1 or len(fields) > 5:
        raise malformed(fields, "a set's name, then one or two pairs of a row and a number")
    fields = fields if len(fields) % 2 or not fields else ["", *fields]
    records.check_rows(fields[1::2])
    return fields


def read_bounds(records: Records, sections: list[Section]) -> None:
    if len(sections) == 1 and _read_plain_bounds(records, sections[0]):
        return
    draft = records.draft
    negative_uppers = {}
    for _, kind, name, *text in _chosen_set(records, sections, _bound_fields):
        j = draft.columns[name]
        if kind in ("BV", "LI", "UI"):
            draft.mark_integer(name, records.line)
        if kind in _WITH_VALUE:
            lower = upper = _extended(records, text[0])
        else:
            lower, upper = (ZERO, ONE) if kind == "BV" else (-INFINITY, INFINITY)
        sets_lower, sets_upper = kind not in ("UP", "UI", "PL"), kind not in ("LO", "LI", "MI")
        if records.merges_sets and ((sets_lower and j in draft.lower) or (sets_upper and j in draft.upper)):
            continue
        if sets_lower:
            _set_bound(records, draft.lower, name, draft.side(lower, -1, name, records.line))
        if sets_upper:
            _set_bound(records, draft.upper, name, draft.side(upper, 1, name, records.line))
            if upper < 0:
                negative_uppers[j] = name, records.line
    for j, (name, line) in negative_uppers.items():
        if j not in draft.lower and (draft.upper[j] or 0) < 0:
            cause = f"{brief(name)} has a negative upper bound and no lower one, which is read as -infinity"
            if not draft.takes("negative-up-keeps-lower", cause, line, sure=draft.writer == "QSopt_ex"):
                draft.lower[j] = None


def _read_plain_bounds(records: Records, section: Section) -> bool:
    """The quick way through one set of ordinary bounds. False, with nothing set, for all else."""
    columns, numerals = records.draft.columns, records.draft.numerals
    lower: dict[int, Fraction | None] = {}
    upper: dict[int, Fraction | None] = {}
    sets, negative, count = set(), [], 0
    try:
        for fields in filter(None, map(records.split, section.lines())):
            if len(fields) == 4:
                kind, name, column, number = fields
                j, value = columns[column], numerals[number]
                if kind == "UP":
                    upper[j] = value
                    if number[0] < "." or number[0] > "9":
                        negative.append(j)
                elif kind == "LO":
                    lower[j] = value
                elif kind == "FX":
                    lower[j] = upper[j] = value
                    count += 1
                else:
                    return False
            elif len(fields) == 3 and fields[0] in ("FR", "MI"):
                name, j = fields[1], columns[fields[2]]
                lower[j] = None
                if fields[0] == "FR":
                    upper[j] = None
                    count += 1
            elif fields[0].startswith("*"):
                continue
            else:
                return False
            sets.add(name)
            count += 1
    except (KeyError, ValueError):
        return False
    if len(sets) > 1 or count != len(lower) + len(upper) or numerals.huge or set(negative) - lower.keys():
        return False
    records.draft.lower, records.draft.upper = lower, upper
    return True


def _bound_fields(records: Records, fields: list[str]) -> list[str]:
    """The set, the type, the column and any number."""
    kind, columns = fields[0].upper(), records.draft.columns
    if len(fields) == 4 and kind in _WITH_VALUE and fields[2] in columns:
        return [fields[1], kind, fields[2], fields[3]]
    if kind in ("SC", "SI"):
        raise records.draft.unsupported("semicontinuous variables", records.line)
    fields = records.uncommented(
        fields, [k for k in (2, 3, 4) if fields[k : k + 1] and fields[k] not in columns]
    )
    if not fields:
        return []
    needs_value = kind in _WITH_VALUE
    if not (needs_value or kind in _WITHOUT_VALUE) or not 2 + needs_value <= len(fields) <= 4:
        raise malformed(fields, "a bound's type (UP, LO, FX, FR, MI or PL), set, column and number")
    unnamed = len(fields) == 2 or (
        len(fields) == 3 and fields[1] in columns and (needs_value or fields[2] not in columns)
    )
    name, column, *value = ["", *fields[1:]] if unnamed else fields[1:]
    if records.bounds_declare:
        columns.setdefault(column, len(columns))
    elif column not in columns:
        raise InputError(f"the column {brief(column)} is not declared in COLUMNS")
    if needs_value and not value:
        raise InputError(f"the {kind} bound of {brief(column)} has no number")
    if value and not needs_value and not infinity_sign(value[0]):
        # Some programs write a number here, which means nothing. Anything else is a mistake.
        records.draft.numerals[value[0]]
    return [name, kind, column, *value]


def _set_bound(
    records: Records, bounds: dict[int, Fraction | None], name: str, value: Fraction | None
) -> None:
    j = records.draft.columns[name]
    changes = j in bounds and bounds[j] != value
    if not (changes and records.keeps_first(f"a bound of {brief(name)}", "the last counts")):
        bounds[j] = value
