"""The ROWS and COLUMNS sections of an MPS file."""

from __future__ import annotations

from reprlib import repr as brief

from exactlp.base.errors import InputError
from exactlp.formats.mps.layout import Records, Section, malformed

_KINDS = frozenset("NLGE")


def read_rows(records: Records, section: Section) -> None:
    kinds = records.kinds
    for fields in records.of(section):
        if len(fields) != 2 or fields[0] not in _KINDS:
            fields = records.uncommented(fields, (2,))
            if not fields:
                continue
            if len(fields) == 6 and fields[0] == "N" and fields[2].isdigit():
                raise records.draft.unsupported("multiple objectives", records.line)
            if len(fields) != 2 or fields[0].upper() not in _KINDS or not fields[1]:
                raise malformed(fields, "a type (N, L, G or E) and a row's name")
            fields[0] = fields[0].upper()
        kind, name = fields
        if name in kinds:
            raise InputError(f"the row {brief(name)} is declared twice")
        kinds[name] = kind
    records.entries = {name: {} for name in kinds}


def read_columns(records: Records, section: Section) -> dict[int, tuple[str, int]]:
    """Gives the columns between integer markers, each with its name and line."""
    if _read_plain_columns(records, section):
        return {}
    draft, marked = records.draft, {}
    draft.columns.clear()
    entries = records.entries = {name: {} for name in records.kinds}
    current, j, is_integer = "", -1, False
    for fields in records.of(section):
        if len(fields) not in (3, 5) or fields[1] not in entries or fields[-2] not in entries:
            if any(field.strip("'\"").upper() == "MARKER" for field in fields[1:3]) and fields[0][:1] != "*":
                is_integer = _starts_integers(records, fields)
                continue
            if not (fields := _checked(records, fields)):
                continue
        if fields[0] != current and fields[0]:
            current = fields[0]
            j = draft.columns.setdefault(current, len(draft.columns))
            if is_integer:
                draft.mark_integer(current, records.line)
                marked[j] = current, records.line
        elif j < 0:
            raise InputError("the column has no name")
        for k in range(1, len(fields), 2):
            row, value = entries[fields[k]], draft.numerals[fields[k + 1]]
            row[j] = records.repeated(row[j], value, current, fields[k]) if j in row else value
    return marked


def _read_plain_columns(records: Records, section: Section) -> bool:
    """The quick way through most of a large file. False if anything needs a second look, or a message."""
    columns, numerals, entries = records.draft.columns, records.draft.numerals, records.entries
    lines = section.lines()
    if "*" in section.body:
        lines = (line for line in lines if not line.startswith("*"))
    current, j, count = None, -1, 0
    try:
        for fields in filter(None, map(records.split, lines)):
            if fields[0] != current:
                current = fields[0]
                j = columns.setdefault(current, len(columns))
            if len(fields) == 5:
                _, row, number, second_row, second_number = fields
                entries[row][j] = numerals[number]
                entries[second_row][j] = numerals[second_number]
                count += 2
            else:
                _, row, number = fields
                entries[row][j] = numerals[number]
                count += 1
    except (KeyError, ValueError):
        return False
    # An entry that was given twice shows in the count.
    return "" not in columns and count == sum(map(len, entries.values()))


def _starts_integers(records: Records, fields: list[str]) -> bool:
    kind = fields[-1].strip("'\"").upper()
    if kind.startswith("SOS"):
        raise records.draft.unsupported("SOS constraints", records.line)
    if kind not in ("INTORG", "INTEND"):
        raise InputError(f"the marker {brief(kind)} is neither INTORG nor INTEND")
    return kind == "INTORG"


def _checked(records: Records, fields: list[str]) -> list[str]:
    fields = records.uncommented(fields, (3, 5))
    if len(fields) not in (0, 3, 5):
        raise malformed(fields, "a column's name, then one or two pairs of a row and a number")
    records.check_rows(fields[1::2])
    return fields
