"""The answer that users see. Every value in it comes from the certificate that the checker accepted."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal

from gmpy2 import mpq

from exactlp.answer import Vector
from exactlp.basis import Basis, Position, named_basis
from exactlp.certificate import Certificate, document_of
from exactlp.document import vector_of
from exactlp.problem import Problem
from exactlp.products import activities, combined_row
from exactlp.rational import from_mpq, to_mpq
from exactlp.text import readable

Status = Literal["optimal", "infeasible", "unbounded", "undecided"]


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What `solve` found. Vectors are dicts by name, worked out on first use; None where they do not apply.

    `method` is the engine that ran, `pivots` counts its exact pivots and bound flips, and `reason`
    says which limit stopped an undecided solve.
    """

    problem: Problem
    certificate: Certificate | None
    method: str
    pivots: int
    reason: str | None = None
    _positions: Sequence[Position] | None = field(default=None, kw_only=True)

    @property
    def status(self) -> Status:
        return "undecided" if self.certificate is None else self.certificate.status

    @property
    def verified(self) -> bool:
        """Whether the checker accepted a proof of the status: always, unless that is "undecided"."""
        return self.certificate is not None

    @property
    def objective(self) -> Fraction | None:
        """The optimum, with the constant."""
        return None if self.certificate is None else self.certificate.objective

    @cached_property
    def values(self) -> dict[str, Fraction] | None:
        """An optimal point; or, when unbounded, the feasible point from which `ray` starts."""
        return self._by_variable(self._vector("point"))

    @cached_property
    def duals(self) -> dict[str, Fraction] | None:
        """The rate of change of the stated objective with each row's bound, for min and max alike."""
        return self._by_row(self._vector("duals"))

    @cached_property
    def reduced_costs(self) -> dict[str, Fraction] | None:
        """`cost - duals·rows`: the rate of change of the stated objective with each variable's bound."""
        duals = self._vector("duals")
        if duals is None:
            return None
        pairs = zip(self.problem.cost, combined_row(self.problem, duals).numerators, strict=True)
        return self._by_variable(
            Vector([to_mpq(c) * duals.denominator - a for c, a in pairs], duals.denominator)
        )

    @cached_property
    def activities(self) -> dict[str, Fraction] | None:
        """The value of each row at `values`."""
        point = self._vector("point")
        return None if point is None else self._by_row(activities(self.problem, point))

    @cached_property
    def slacks(self) -> dict[str, Fraction | None] | None:
        """Each row's distance from its nearer bound, never negative; None for a row with no bound."""
        if self.activities is None:
            return None
        rows = zip(self.activities.items(), self.problem.row_lower, self.problem.row_upper, strict=True)
        return {
            name: min((abs(activity - side) for side in sides if side is not None), default=None)
            for (name, activity), *sides in rows
        }

    @cached_property
    def ray(self) -> dict[str, Fraction] | None:
        """When unbounded: a direction from `values` that stays feasible and improves the objective."""
        return self._by_variable(self._vector("ray"))

    @cached_property
    def farkas(self) -> dict[str, Fraction] | None:
        """When infeasible: row multipliers, positive on a lower bound and negative on an upper one.

        None if the proof is instead a single row or variable whose lower bound is above its upper.
        """
        return self._by_row(self._vector("farkas"))

    @cached_property
    def basis(self) -> Basis | None:
        """The last basis, which can warm-start another solve. It is no part of the proof."""
        return None if self._positions is None else named_basis(self.problem, self._positions)

    def _vector(self, key: str) -> Vector | None:
        if self.certificate is None:
            return None
        names = self.problem.variable_names if key in ("point", "ray") else self.problem.row_names
        return vector_of(document_of(self.certificate), key, names)

    def _by_variable(self, vector: Vector | None) -> dict[str, Fraction] | None:
        return _by_name(self.problem.variable_names, vector)

    def _by_row(self, vector: Vector | None) -> dict[str, Fraction] | None:
        return _by_name(self.problem.row_names, vector)

    def __repr__(self) -> str:
        detail = self.reason if self.objective is None else f"objective {readable(self.objective)}"
        return f"<Result: {self.status}{f', {detail}' if detail else ''}>"

    def __str__(self) -> str:
        from exactlp.summary import summary

        return summary(self)

    def _repr_html_(self) -> str:
        from exactlp.textbook.notebook import result_html

        return result_html(self)


class _ByName(dict[str, Fraction]):
    """Also finds an entry by its `Variable`."""

    def __missing__(self, key: object) -> Fraction:
        from exactlp.expressions import Variable

        if isinstance(key, Variable):
            return self[key.name]
        raise KeyError(key)


def _by_name(names: Sequence[str], vector: Vector | None) -> dict[str, Fraction] | None:
    if vector is None:
        return None
    entries = zip(names, vector.numerators, strict=True)
    return _ByName((name, from_mpq(mpq(value) / vector.denominator)) for name, value in entries)
