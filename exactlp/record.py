"""A result as one JSON object, for `solve --json`. Numbers are exact, as strings."""

from __future__ import annotations

from typing import Any

from gmpy2 import mpq

from exactlp.certificate import document_of
from exactlp.document import vector_of
from exactlp.result import Result
from exactlp.text import approximate, exact

_FULL = ("duals", "reduced_costs", "activities", "slacks", "ray", "farkas")


def record(result: Result, *, full: bool = False) -> dict[str, Any]:
    objective = result.objective
    fields: dict[str, Any] = {
        "status": result.status,
        "objective": None if objective is None else exact(objective),
        "decimal": None if objective is None else approximate(objective, 17),
        "verified": result.verified,
        "method": result.method,
        "pivots": result.pivots,
        "reason": result.reason,
        "values": _values(result),
    }
    for key in _FULL if full else ():
        vector = getattr(result, key)
        fields[key] = vector and {name: None if v is None else exact(v) for name, v in vector.items()}
    if full:
        fields["basis"] = result.basis and vars(result.basis)
    return fields


def unanswered(status: str, reason: str) -> dict[str, Any]:
    """The same fields as `record`, for a file that gave no result."""
    empty = dict.fromkeys(
        ("status", "objective", "decimal", "verified", "method", "pivots", "reason", "values")
    )
    return empty | {"status": status, "verified": False, "reason": reason}


def _values(result: Result) -> dict[str, str] | None:
    """As `result.values`, without the cost of making a Fraction of each entry."""
    names = result.problem.variable_names
    point = None if result.certificate is None else vector_of(document_of(result.certificate), "point", names)
    if point is None:
        return None
    entries = zip(names, point.numerators, strict=True)
    return {name: str(mpq(value) / point.denominator) if value else "0" for name, value in entries}
