"""How to read a model file, and what comes of reading one."""

from __future__ import annotations

from dataclasses import dataclass

from exactlp.base.errors import InputError, ReadWarning
from exactlp.model.problem import Problem

FORMATS = ("lp", "mps", "fixed-mps", "free-mps")
DIALECTS = ("cplex", "lp_solve", "lindo", "typed", "mps")
# What NAME says in an MPS file for a problem without a name.
UNNAMED = "unnamed"

READINGS = {
    "objective-rhs-plus": "an MPS RHS on the objective row is the constant, not minus it (GLPK, lp_solve)",
    "objective-rhs-ignored": "an MPS RHS on the objective row is ignored (QSopt_ex)",
    "negative-up-keeps-lower": "a negative MPS UP bound leaves the lower bound at 0 (HiGHS)",
    "negative-upper-frees-lower": "a negative upper bound in an LP file removes the lower bound (QSopt_ex)",
    "huge-is-finite": "a bound or right-hand side of 1e30 or more is finite (GLPK, QSopt_ex)",
    "repeated-entry-first": "of an MPS entry given twice, the first counts (HiGHS)",
    "repeated-entry-refused": "an MPS entry given twice is an error (GLPK, Clp)",
    "last-set": "of several MPS RHS, RANGES or BOUNDS sets, the last counts (lp_solve)",
    "all-sets": "all MPS RHS, RANGES and BOUNDS sets count, and of two values the first (HiGHS)",
    "unstated-lower-is-zero": "a lower bound that OR-Tools leaves out of an LP file is 0 (all others)",
    "left-constant-dropped": "a constant on the left side of an LP row is dropped (HiGHS)",
    "exponent-name-refused": "3e1 in an LP file that has a variable e1 is an error (most readers)",
    "objsense-ignored": "an MPS file is minimised, whatever OBJSENSE or PuLP's sense comment says (Clp)",
    "constant-comment-ignored": "the objective constant that GLPK writes as a comment is ignored (GLPK)",
    "notes-ignored": "the comments in which exactlp keeps original names and forms are skipped (all others)",
}
_CONTRADICTIONS = (
    {"objective-rhs-plus", "objective-rhs-ignored"},
    {"repeated-entry-first", "repeated-entry-refused"},
    {"last-set", "all-sets"},
)


@dataclass(frozen=True)
class ReadOptions:
    """The keywords of `read`."""

    format: str | None = None
    relax: bool = False
    encoding: str | None = None
    readings: tuple[str, ...] = ()
    dialect: str | None = None
    guessing: bool = True

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise InputError(f"format must be one of {', '.join(FORMATS)}, not {self.format!r}")
        if self.dialect is not None and self.dialect not in DIALECTS:
            raise InputError(f"dialect must be one of {', '.join(DIALECTS)}, not {self.dialect!r}")
        if self.format and self.dialect and (self.format == "lp") == (self.dialect == "mps"):
            raise InputError(f"the format {self.format} and the dialect {self.dialect} contradict each other")
        readings = (self.readings,) if isinstance(self.readings, str) else tuple(self.readings)
        object.__setattr__(self, "readings", readings)
        for name in readings:
            if name not in READINGS:
                raise InputError(f"there is no reading {name!r}; the readings are {', '.join(READINGS)}")
        for pair in _CONTRADICTIONS:
            if pair.issubset(readings):
                raise InputError(f"the readings {' and '.join(sorted(pair))} contradict each other")


@dataclass(frozen=True)
class Model:
    """A file as read. Each of `alternatives` can be added to the options, and gives another problem.

    `format` is "lp", "free-mps" or, where the fixed columns were needed or asked for, "fixed-mps".
    `integers` names the variables that the file declares as integer. `other_dialects` are those that
    read it as another problem, where the choice among them was left in doubt.
    """

    problem: Problem
    format: str
    warnings: tuple[ReadWarning, ...]
    alternatives: tuple[str, ...]
    integers: frozenset[str] = frozenset()
    other_dialects: tuple[str, ...] = ()


def can_add(reading: str, readings: tuple[str, ...]) -> bool:
    return reading not in readings and not any(pair <= {reading, *readings} for pair in _CONTRADICTIONS)
