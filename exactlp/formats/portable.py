"""Restates a problem in the forms that every program reads alike. The notes lead back to the original."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactlp.formats.notes import Note
from exactlp.formats.options import UNNAMED
from exactlp.problem import Problem, unchecked_problem
from exactlp.rational import ONE, ZERO

_LONGEST = 80
_LP_WORDS = (
    "min minimize minimise minimum max maximize maximise maximum subject subjectto such st st. s.t s.t. s. "
    "bound bounds gen general generals int integer integers bin binary binaries semi semis sec sin "
    "sos sos1 sos2 pwl pwlobj lazy user free urs unrestricted end"
)
_MPS_WORDS = (
    "name objsense objsens objname max min rows columns rhs ranges bounds endata rng bnd marker sos sets "
    "quadobj qmatrix qsection quads qcmatrix csection dmatrix hessian indicators lazycons usercuts gencons "
    "pwlobj pwlnam pwlcon delayedrows modelcuts"
)
_RESERVED = {"lp": frozenset(_LP_WORDS.split()), "mps": frozenset(_MPS_WORDS.split())}
# HiGHS takes a word that starts with inf or nan for a number.
_LP_NAME = re.compile(r"(?!(?i:inf|nan))[A-Za-z_](?:[\w.#$%&?@~{}']|\([\w.,]*\))*+", re.ASCII).fullmatch
_MPS_NAME = re.compile(r"[^\s$*'\"+-]\S*").fullmatch


@dataclass(frozen=True)
class Portable:
    """`problem` has no constant, and has only the names and kinds of row that the format can carry."""

    problem: Problem
    objective_name: str
    notes: tuple[Note, ...]


class _Names:
    """Hands out names that the format can carry, each once."""

    def __init__(self, format: str, existing: Sequence[str]) -> None:
        self.format, self.taken = format, set(existing)
        self.repeats: dict[str, int] = {}

    def is_legal(self, name: str) -> bool:
        if name.lower() in _RESERVED[self.format]:
            return False
        if self.format == "lp":
            return len(name) <= _LONGEST and _LP_NAME(name) is not None
        return name.isprintable() and len(name.encode()) <= _LONGEST and _MPS_NAME(name) is not None

    def fresh(self, wish: str) -> str:
        stem = wish[: _LONGEST - 12].replace("[", "(").replace("]", ")")
        if not self.is_legal(stem) or len(stem.encode()) > _LONGEST - 12:
            stem = re.sub(r"[^A-Za-z0-9_.]", "_", stem)
        name = stem = stem if self.is_legal(stem) else f"_{stem}"
        while name in self.taken:
            self.repeats[stem] = self.repeats.get(stem, 1) + 1
            name = f"{stem}_{self.repeats[stem]}"
        self.taken.add(name)
        return name

    def carried(self, names: Sequence[str], kind: str, note: Callable[[Note], None]) -> list[str]:
        written = [name if self.is_legal(name) else self.fresh(name) for name in names]
        for new, old in zip(written, names, strict=True):
            if new != old:
                note(Note(kind, new, old))
        return written


def portable(problem: Problem, format: str) -> Portable:
    """Added variables and rows come last, so the problem's own keep their numbers."""
    notes: list[Note] = []
    names = _Names(format, (*problem.variable_names, *problem.row_names))
    variables = names.carried(problem.variable_names, "variable", notes.append)
    row_names = names.carried(problem.row_names, "row", notes.append)
    cost, lower, upper = list(problem.cost), list(problem.lower), list(problem.upper)
    rows, row_lower, row_upper = list(problem.rows), list(problem.row_lower), list(problem.row_upper)

    def add_variable(kind: str, wish: str, price: Fraction, low: Fraction | None, up: Fraction | None) -> int:
        variables.append(names.fresh(wish))
        cost.append(price)
        lower.append(low)
        upper.append(up)
        notes.append(Note(kind, variables[-1]))
        return len(variables) - 1

    for i, (low, up) in enumerate(zip(problem.row_lower, problem.row_upper, strict=True)):
        if _needs_variable(low, up, format):
            rows[i] = {**rows[i], add_variable("range", f"{row_names[i]}_value", ZERO, low, up): -ONE}
            row_lower[i] = row_upper[i] = ZERO
        elif low is None and up is None:
            notes.append(Note("free", row_names[i]))
    # GLPK refuses a constant in an LP file, and gives one in an MPS file the other sign.
    if problem.constant or not variables:
        add_variable("constant", "constant", problem.constant, ONE, ONE)
    # It also refuses an LP file without a row.
    if format == "lp" and not rows:
        rows, row_lower, row_upper, row_names = [{}], [ZERO], [None], [names.fresh("filler")]
        notes.append(Note("filler", row_names[0]))
    title = _title(problem.name, format)
    if problem.name != ("" if title == UNNAMED else title):
        notes.append(Note("title", "-", problem.name))
    restated = unchecked_problem(
        cost=tuple(cost),
        rows=tuple(rows),
        row_lower=tuple(row_lower),
        row_upper=tuple(row_upper),
        lower=tuple(lower),
        upper=tuple(upper),
        sense=problem.sense,
        constant=ZERO,
        variable_names=tuple(variables),
        row_names=tuple(row_names),
        name=title,
    )
    return Portable(restated, names.fresh("obj"), tuple(notes))


def _needs_variable(lower: Fraction | None, upper: Fraction | None, format: str) -> bool:
    """LP has no portable row with two sides or none. MPS lacks only the row whose sides are crossed."""
    if lower is None or upper is None:
        return format == "lp" and lower is upper
    return lower != upper if format == "lp" else lower > upper


def _title(name: str, format: str) -> str:
    """Clp is told of the free format by a word after the name, so an MPS file always has a name."""
    if format == "lp":
        return ""
    return re.sub(r"[^A-Za-z0-9_.-]|FREE|IEEE|VALUES", "_", name)[:_LONGEST] or UNNAMED
