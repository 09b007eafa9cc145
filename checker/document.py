"""The shape of a version 1 certificate: from JSON values to a problem and vectors."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from .errors import Rejected, quoted
from .numbers import Arithmetic, Number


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
    """An entry for each name: its true value times `scale`, which is positive."""

    scale: int
    entries: dict[str, Number]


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
        name = item.get("name") if isinstance(item, dict) else None
        if not isinstance(name, str):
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
    return Vector(scale, dict.fromkeys(names, (0, 1)) | sparse(exact, vector["numerators"], names, where))
