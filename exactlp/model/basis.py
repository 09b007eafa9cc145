"""A simplex basis, by name, so that it can start the solve of a changed problem too."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, get_args

from exactlp.base.errors import InputError
from exactlp.model.problem import Problem

Position = Literal["basic", "lower", "upper", "zero"]
# By HighsBasisStatus: kLower, kBasic, kUpper, kZero, kNonbasic. For a row, it is the activity's position.
HIGHS_POSITIONS: tuple[Position, ...] = ("lower", "basic", "upper", "zero", "lower")


@dataclass(frozen=True)
class Basis:
    """Where each variable, and each row's activity, stands.

    That is "basic", at its "lower" or "upper" bound, or "zero" (free, and not basic).
    A variable that is left out is at a bound, and a row that is left out is basic.
    """

    variables: Mapping[str, Position] = field(default_factory=dict)
    rows: Mapping[str, Position] = field(default_factory=dict)


def named_basis(problem: Problem, positions: Sequence[Position]) -> Basis:
    n = len(problem.cost)
    return Basis(
        dict(zip(problem.variable_names, positions[:n], strict=True)),
        dict(zip(problem.row_names, positions[n:], strict=True)),
    )


def basis_positions(problem: Problem, basis: Basis) -> list[Position]:
    """Variables, then rows. The result may be singular, of the wrong size, or name bounds that are absent."""
    positions: list[Position] = []
    kinds: list[tuple[str, Mapping[str, Position], Sequence[str], Position]] = [
        ("variable", basis.variables, problem.variable_names, "lower"),
        ("row", basis.rows, problem.row_names, "basic"),
    ]
    for kind, given, names, default in kinds:
        known = set(names)
        for name, position in given.items():
            if name not in known:
                raise InputError(f"the basis names the {kind} {name!r}, which the problem does not have")
            if position not in get_args(Position):
                raise InputError(
                    f"the basis puts {kind} {name!r} at {position!r}; use one of {get_args(Position)}"
                )
        positions += [given.get(name, default) for name in names]
    return positions
