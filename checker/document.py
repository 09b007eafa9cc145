"""From a file to a problem and vectors. Whatever two JSON readers might take differently is refused."""

import json
import os
import re
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Any, BinaryIO, NamedTuple, NoReturn

from .errors import Rejected, Unreadable, quoted
from .numbers import Arithmetic, Number

MAX_BYTES = 2**28
ODD_SPACES = "\xa0\u2007\u202f"


class Bounds(NamedTuple):
    label: str  # such as "row 'wood'"
    lower: Number | None
    upper: Number | None


class Problem(NamedTuple):
    maximise: bool
    constant: Number
    cost: dict[str, Number]
    terms: dict[str, dict[str, Number]]
    variables: dict[str, Bounds]
    rows: dict[str, Bounds]


class Vector(NamedTuple):
    """Each entry is its true value times `scale`, which is positive. Those left out are zero."""

    scale: int
    entries: dict[str, Number]


def unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = dict(pairs)
    if len(result) != len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise Rejected(f"the key {quoted(key)} is repeated")
    return result


def refuse_number(text: str) -> NoReturn:
    raise Rejected(f"{quoted(text)} is a JSON number; numbers must be written as strings")


def decode(data: bytearray) -> tuple[str, str]:
    """The text, and the encoding that it was read in."""
    encoding: str = json.detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # A legacy code page. Names are only labels, and Latin-1 keeps different ones different.
        if b"\\u" in data:  # But a misread name could then be taken for one that is spelt with escapes.
            raise Unreadable(f"not valid {encoding}, and has \\u escapes too; save it as UTF-8") from None
        text, encoding = data.decode("latin-1"), f"Latin-1, as it is not valid {encoding}"
    if any(space in text for space in ODD_SPACES):
        # With these two escapes spelt otherwise, every quote that is left opens or closes a string.
        text = text.replace("\\\\", "\\u005c").replace('\\"', "\\u0022")
        text = re.sub(rf'("[^"]*"?)|[{ODD_SPACES}]', lambda match: match[1] or " ", text)
    return text, encoding


def contents(file: BinaryIO, max_bytes: int) -> bytearray:
    size, data = 0, bytearray()
    with suppress(OSError, AttributeError):
        size = os.fstat(file.fileno()).st_size
    while size <= max_bytes and (chunk := file.read(2**20)):
        data += chunk
        size = len(data)
    if size > max_bytes:
        raise Unreadable(f"the file has more than {max_bytes} bytes (see --max-bytes)")
    return data


def load(file: BinaryIO, *, max_bytes: int = MAX_BYTES) -> object:
    """Read the JSON value in a binary file, for `check`."""
    text, encoding = decode(contents(file, max_bytes))
    try:
        return json.loads(
            text,
            object_pairs_hook=unique_keys,
            parse_int=lambda digits: int(digits) if len(digits) < 10 else refuse_number(digits),
            parse_float=refuse_number,
            parse_constant=refuse_number,
        )
    except json.JSONDecodeError as error:
        found = quoted(text[error.pos : error.pos + 20]) if error.pos < len(text) else "the end of the file"
        raise Unreadable(f"not JSON: {error}, at {found} (read as {encoding})") from None
    except RecursionError:
        raise Unreadable("the JSON is nested far deeper than a certificate's five levels") from None


def choice(value: object, options: Collection[str], what: str) -> str:
    if not isinstance(value, str) or value not in options:
        raise Rejected(f"{what} {quoted(value)} is unknown")
    return value


def fields(value: object, keys: set[str], where: str) -> dict[str, Any]:
    """An object with exactly these keys."""
    if not isinstance(value, dict):
        raise Rejected(f"{where} must be an object")
    if value.keys() != keys:
        key = min(value.keys() ^ keys, key=quoted)
        raise Rejected(f"{where}: the key {quoted(key)} is {'missing' if key in keys else 'unknown'}")
    return value


def sparse(exact: Arithmetic, value: object, names: dict[str, Bounds], where: str) -> dict[str, Number]:
    """An object that gives numbers to some of these names."""
    if not isinstance(value, dict):
        raise Rejected(f"{where}: the numbers must be in an object")
    if not value.keys() <= names.keys():
        name = min(map(quoted, value.keys() - names.keys()))
        hint = "" if name.isascii() else f" (spelt {name.encode('ascii', 'backslashreplace').decode()})"
        raise Rejected(f"{where}: the name {name} is unknown{hint}")
    return {name: exact.read(text, where) for name, text in value.items()}


def listed(exact: Arithmetic, items: object, kind: str, key: str) -> Iterator[tuple[str, Bounds, object]]:
    """Each variable or row: its name, which no other has, its bounds, and the value of its one other key."""
    if not isinstance(items, list):
        raise Rejected(f"the {kind}s must be a list")
    keys, seen = {"name", "lower", "upper", key}, set()
    for place, item in enumerate(items, 1):
        if not isinstance(item, dict) or not isinstance(name := item.get("name"), str):
            raise Rejected(f"{kind} number {place} must be an object whose name is a string")
        if name in seen:
            raise Rejected(f"the {kind} name {quoted(name)} is repeated")
        seen.add(name)
        label = f"{kind} {quoted(name)}"
        fields(item, keys, label)
        lower = None if item["lower"] is None else exact.read(item["lower"], label)
        upper = None if item["upper"] is None else exact.read(item["upper"], label)
        yield name, Bounds(label, lower, upper), item[key]


def read_problem(exact: Arithmetic, value: object) -> Problem:
    problem = fields(value, {"name", "sense", "constant", "variables", "rows"}, "problem")
    if not isinstance(problem["name"], str):
        raise Rejected("the problem's name is not a string")
    maximise = choice(problem["sense"], ("min", "max"), "the sense") == "max"
    cost, terms, variables, rows = {}, {}, {}, {}
    for name, bounds, text in listed(exact, problem["variables"], "variable", "cost"):
        variables[name], cost[name] = bounds, exact.read(text, bounds.label)
    for name, bounds, texts in listed(exact, problem["rows"], "row", "terms"):
        rows[name], terms[name] = bounds, sparse(exact, texts, variables, bounds.label)
    return Problem(maximise, exact.read(problem["constant"], "constant"), cost, terms, variables, rows)


def read_vector(exact: Arithmetic, value: object, names: dict[str, Bounds], where: str) -> Vector:
    vector = fields(value, {"denominator", "numerators"}, where)
    scale, one = exact.read(vector["denominator"], where)
    if scale <= 0 or one != 1:
        raise Rejected(f"{where}: the denominator must be a positive integer")
    return Vector(scale, sparse(exact, vector["numerators"], names, where))
