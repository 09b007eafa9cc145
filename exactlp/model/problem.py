"""The linear program, exactly as the user stated it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import InitVar, dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from exactlp.base.errors import InputError
from exactlp.base.rational import Floats, Shared, entries_of, shared, to_fraction
from exactlp.base.text import exact
from exactlp.model import arrays
from exactlp.model.lookup import Lookup

Sense = Literal["min", "max"]


class Doubt(NamedTuple):
    """A place where the file may have meant another problem than the one that was read."""

    line: int | None
    message: str

    def __str__(self) -> str:
        return self.message if self.line is None else f"line {self.line}: {self.message}"


class Origin(NamedTuple):
    """Where a problem came from. It travels with the problem and its changed copies, but is no part of it.

    `lookup` knows the objects of a library's model, and `remark` says how the problem differs from it.
    """

    dialect: str | None = None
    doubts: tuple[Doubt, ...] = ()
    lookup: Lookup = Lookup()
    remark: str = ""


_NOWHERE = Origin()


def print_as_code(value: object, printer: Any, cycle: bool) -> None:
    """Hypothesis would otherwise print a dataclass field by field, in place of its repr."""
    printer.text(repr(value))


@dataclass(frozen=True, init=False, repr=False)
class Problem:
    """Optimise `cost·x + constant` with `row_lower <= rows·x <= row_upper` and `lower <= x <= upper`.

    `rows` may be given dense (sequences, NumPy, SymPy) or sparse (SciPy, or a dict from variable index
    to coefficient for each row); it is kept as such dicts, without zeros. A bound may be one value for
    all. None or an infinity means no bound, and is kept as None. Numbers are kept as Fractions: a float
    means its shortest decimal, or its exact binary value if `floats` is "binary".

    A problem never changes; `dataclasses.replace` makes a changed copy. Its repr can be pasted as code.
    """

    cost: tuple[Fraction, ...]
    rows: tuple[Mapping[int, Fraction], ...]
    row_lower: tuple[Fraction | None, ...]
    row_upper: tuple[Fraction | None, ...]
    lower: tuple[Fraction | None, ...]
    upper: tuple[Fraction | None, ...]
    sense: Sense
    constant: Fraction
    variable_names: tuple[str, ...]
    row_names: tuple[str, ...]
    name: str
    _origin: InitVar[Origin] = _NOWHERE

    def __init__(
        self,
        cost: Any,
        rows: Any = (),
        *,
        row_lower: Any = None,
        row_upper: Any = None,
        lower: Any = 0,
        upper: Any = None,
        sense: Sense = "min",
        constant: Any = 0,
        variable_names: Iterable[str] | None = None,
        row_names: Iterable[str] | None = None,
        name: str = "",
        floats: Floats = "decimal",
        _origin: Origin = _NOWHERE,
    ) -> None:
        if sense not in ("min", "max"):
            raise InputError(f"sense must be 'min' or 'max', not {sense!r}")
        if floats not in ("decimal", "binary"):
            raise InputError(f"floats must be 'decimal' or 'binary', not {floats!r}")
        if not isinstance(name, str):
            raise InputError(f"name must be a string, not {name!r}")
        costs = arrays.vector(cost, "cost", floats)
        matrix = arrays.matrix(rows, len(costs), "rows", floats)
        m, n = len(matrix), len(costs)
        vars(self).update(
            cost=costs,
            rows=matrix,
            row_lower=arrays.bounds(row_lower, m, -1, "row_lower", floats),
            row_upper=arrays.bounds(row_upper, m, 1, "row_upper", floats),
            lower=arrays.bounds(lower, n, -1, "lower", floats),
            upper=arrays.bounds(upper, n, 1, "upper", floats),
            sense=sense,
            constant=to_fraction(constant, floats),
            variable_names=arrays.names(variable_names, n, "x", "variable_names"),
            row_names=arrays.names(row_names, m, "r", "row_names"),
            name=name,
            _origin=_origin,
        )

    @property
    def dialect(self) -> str | None:
        """The dialect in which its file was read; None if it did not come from a file."""
        return origin_of(self).dialect

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """The places where its file may have meant another problem."""
        return origin_of(self).doubts

    def __hash__(self) -> int:
        return hash((self.cost, self.row_lower, self.row_upper, self.variable_names, self.row_names))

    def __repr__(self) -> str:
        m, n = len(self.rows), len(self.cost)
        dense = n <= 12
        rows = [[row.get(j, 0) for j in range(n)] for row in self.rows] if dense else self.rows
        parts = [f"cost={_code(self.cost)}"] + ([f"rows={_code(rows)}"] if m else [])
        defaults = {
            "row_lower": (None,) * m,
            "row_upper": (None,) * m,
            "lower": (0,) * n,
            "upper": (None,) * n,
            "sense": "min",
            "constant": 0,
            "variable_names": arrays.names(None, n, "x", ""),
            "row_names": arrays.names(None, m, "r", ""),
            "name": "",
        }
        parts += [f"{key}={_code(vars(self)[key])}" for key in defaults if vars(self)[key] != defaults[key]]
        return f"Problem({', '.join(parts)})"

    _repr_pretty_ = print_as_code

    def _repr_html_(self) -> str:
        from exactlp.base.typeset.notebook import problem_html

        return problem_html(self)


class Numbers(NamedTuple):
    """A problem's numbers, ready to be converted. Bounds are the variables', then the rows'."""

    entries: Shared[Any]
    cost: Shared[Any]
    lower: Shared[Any]
    upper: Shared[Any]


def numbers_of(problem: Problem) -> Numbers:
    lower, upper = problem.lower + problem.row_lower, problem.upper + problem.row_upper
    return Numbers(entries_of(problem.rows), shared(problem.cost), shared(lower), shared(upper))


def origin_of(problem: Problem) -> Origin:
    origin: Origin = vars(problem).get("_origin", _NOWHERE)
    return origin


def with_origin(problem: Problem, origin: Origin) -> Problem:
    return unchecked_problem(**vars(problem) | {"_origin": origin})


def _code(value: Any) -> str:
    if isinstance(value, Fraction):
        text = exact(value)
        return text if value.denominator == 1 and len(text) < 600 else repr(text)
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_code, value))}]"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key}: {_code(entry)}" for key, entry in value.items()) + "}"
    return repr(value)


def unchecked_problem(**fields: Any) -> Problem:
    """A problem from all eleven fields, already in their kept form. For readers, which check as they go."""
    problem = object.__new__(Problem)
    vars(problem).update(fields)
    return problem
