"""The shape of a version 1 certificate: from JSON values to a problem and vectors."""

from collections.abc import Set
from itertools import chain
from reprlib import repr as brief
from typing import Any, NamedTuple

from .errors import Rejected
from .numbers import Number, ratio, scaled

Bounds = dict[str, tuple[Number | None, Number | None]]


class Problem(NamedTuple):
    """Every number here is the true value times `scale`, which is positive."""

    maximise: bool
    scale: int
    constant: Number
    cost: dict[str, Number]
    rows: dict[str, dict[str, Number]]
    variable_bounds: Bounds
    row_bounds: Bounds


class Vector(NamedTuple):
    """An entry for each name: its true value times `scale`, which is positive."""

    scale: int
    entries: dict[str, Number]


def fields(value: object, keys: Set[str], where: str) -> dict[str, Any]:
    """An object with exactly these keys."""
    if not isinstance(value, dict):
        raise Rejected(f"{where} must be an object")
    if value.keys() != keys:
        key = min(value.keys() ^ keys, key=str)
        raise Rejected(f"{where}: the key {key!r} is {'missing' if key in keys else 'unknown'}")
    return value


def by_name(items: object, keys: Set[str], kind: str) -> dict[str, dict[str, Any]]:
    """A list of objects with distinct names."""
    if not isinstance(items, list):
        raise Rejected(f"the {kind}s must be a list")
    result = {}
    for item in items:
        name = fields(item, keys, kind)["name"]
        if not isinstance(name, str):
            raise Rejected(f"the {kind} name {brief(name)} is not a string")
        if name in result:
            raise Rejected(f"the {kind} name {name!r} is repeated")
        result[name] = item
    return result


def sparse(value: object, names: Set[str], where: str) -> dict[str, Any]:
    """An object whose keys are among these names."""
    if not isinstance(value, dict):
        raise Rejected(f"{where} must be an object")
    if not value.keys() <= names:
        raise Rejected(f"{where}: the name {min(value.keys() - names, key=str)!r} is unknown")
    return value


def read_problem(value: object, max_digits: int) -> Problem:
    problem = fields(value, {"name", "sense", "constant", "variables", "rows"}, "problem")
    if not isinstance(problem["name"], str):
        raise Rejected("the problem's name is not a string")
    if problem["sense"] not in ("min", "max"):
        raise Rejected(f"the sense {brief(problem['sense'])} is neither 'min' nor 'max'")
    variables = by_name(problem["variables"], {"name", "cost", "lower", "upper"}, "variable")
    rows = by_name(problem["rows"], {"name", "terms", "lower", "upper"}, "row")
    terms = {name: sparse(row["terms"], variables.keys(), f"row {name!r}") for name, row in rows.items()}
    sides = (item[side] for item in chain(variables.values(), rows.values()) for side in ("lower", "upper"))
    texts = chain(
        [problem["constant"]],
        (variable["cost"] for variable in variables.values()),
        (side for side in sides if side is not None),
        *(row.values() for row in terms.values()),
    )
    scale, number = scaled(texts, "problem", max_digits)

    def bounds(items: dict[str, dict[str, Any]]) -> Bounds:
        return {name: (number.get(item["lower"]), number.get(item["upper"])) for name, item in items.items()}

    return Problem(
        maximise=problem["sense"] == "max",
        scale=scale,
        constant=number[problem["constant"]],
        cost={name: number[variable["cost"]] for name, variable in variables.items()},
        rows={name: {key: number[text] for key, text in row.items()} for name, row in terms.items()},
        variable_bounds=bounds(variables),
        row_bounds=bounds(rows),
    )


def read_vector(value: object, names: Bounds, where: str, max_digits: int) -> Vector:
    vector = fields(value, {"denominator", "numerators"}, where)
    denominator, one = ratio(vector["denominator"], where, max_digits)
    if denominator <= 0 or one != 1:
        raise Rejected(f"{where}: the denominator must be a positive integer")
    texts = sparse(vector["numerators"], names.keys(), where)
    scale, number = scaled(texts.values(), where, max_digits)
    entries: dict[str, Number] = dict.fromkeys(names, 0)
    entries.update({name: number[text] for name, text in texts.items()})
    return Vector(scale * denominator, entries)
