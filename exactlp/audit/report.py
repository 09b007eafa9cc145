"""What an audit found."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from exactlp.audit.findings import Finding, Kind, Violation
from exactlp.audit.tolerances import Tolerances
from exactlp.certificate import Certificate
from exactlp.formats.solutions.claim import Claim
from exactlp.problem import Problem
from exactlp.rational import from_mpq, to_mpq
from exactlp.result import Status

Verdict = Literal["exact", "within-tolerance", "wrong", "undecided"]


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """The verdict on a claim, and its grounds. `str` gives it as text, and `to_dict` as a JSON value.

    `certificate` proves the true status and optimum; it is None only if exactlp ran out of time.
    `claim` is None after a crash or a hang. `findings` say why the verdict is "wrong" or "undecided".
    The violations are all those that are not exactly zero, worst first. `basis` is "optimal",
    "primal infeasible", "dual infeasible" or "singular", if the claim has one.
    `solver` and `output` are the version and the raw answer of a live run.
    """

    verdict: Verdict
    problem: Problem
    claim: Claim | None
    certificate: Certificate | None
    tolerances: Tolerances
    findings: tuple[Finding, ...] = ()
    notes: tuple[str, ...] = ()
    claimed_objective: Fraction | None = None
    violations: tuple[Violation, ...] = ()
    dual_violations: tuple[Violation, ...] = ()
    basis: str | None = None
    solver: str | None = None
    output: str | None = None
    strict: bool = False

    @property
    def accepted(self) -> bool:
        """Whether the claim is exact or, unless the audit was strict, within tolerance."""
        return self.verdict == "exact" or (self.verdict == "within-tolerance" and not self.strict)

    def __bool__(self) -> bool:
        """So that `assert exactlp.audit(...)` can fail."""
        return self.accepted

    @property
    def kind(self) -> Kind | None:
        """The kind of the gravest finding."""
        return self.findings[0].kind if self.findings else None

    @property
    def status(self) -> Status:
        """The true status."""
        return "undecided" if self.certificate is None else self.certificate.status

    @property
    def objective(self) -> Fraction | None:
        """The true optimum."""
        return None if self.certificate is None else self.certificate.objective

    @property
    def absolute_error(self) -> Fraction | None:
        """How far the stated objective, or failing that the point's, is from the optimum."""
        if self.objective is None or self.claimed_objective is None:
            return None
        return from_mpq(abs(to_mpq(self.claimed_objective) - to_mpq(self.objective)))

    @property
    def relative_error(self) -> Fraction | None:
        """The absolute error over the size of the optimum; None where that is zero."""
        error = self.absolute_error
        if error is None or not self.objective:
            return None
        return from_mpq(to_mpq(error) / abs(to_mpq(self.objective)))

    def to_dict(self, *, full: bool = False) -> dict[str, Any]:
        """Numbers are exact, as strings. `full` lists every violation, and adds the certificate."""
        from exactlp.audit.rendering import report_record

        return report_record(self, full)

    def __str__(self) -> str:
        from exactlp.audit.rendering import report_text

        return report_text(self, False)

    def __repr__(self) -> str:
        return f"<Report: {self.verdict}{f', {self.kind}' if self.kind else ''}>"
