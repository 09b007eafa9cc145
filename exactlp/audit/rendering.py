"""A report as text for a person, and as a JSON value for a program."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from exactlp.audit.findings import Violation
from exactlp.audit.report import Report
from exactlp.formats.solutions.claim import Claim, meant_status, precision_of
from exactlp.text import approximate, exact, printable, readable

FORMAT = "exactlp-audit"
VERSION = 1
_LINES = 5
_HEADINGS = {"hang": "time-out", "other-reading": "right under another reading"}


def report_text(report: Report, full: bool) -> str:
    width = None if full else 40
    heading = f" ({_HEADINGS.get(report.kind, report.kind.replace('-', ' '))})" if report.kind else ""
    if report.verdict == "within-tolerance" and report.strict:
        heading = " (not accepted: a strict audit accepts only exact)"
    fields = {
        "verdict": report.verdict + heading,
        "solver": report.solver,
        "claim": _claim(report),
        "truth": _truth(report, width),
        "error": _error(report, width),
        "basis": report.basis
        and ("exactly optimal" if report.basis == "optimal" else f"not exactly optimal ({report.basis})"),
        "allowed": _allowed(report),
    }
    lines = [f"{key + ':':<9}{printable(value)}" for key, value in fields.items() if value]
    if remarks := [*(finding.text for finding in report.findings), *report.notes]:
        lines += ["", *map(printable, remarks)]
    lines += _table("violated rows and bounds", report.violations, "{side} bound", full)
    lines += _table("dual violations", report.dual_violations, "multiplier of {side} bound", full)
    return "\n".join(lines)


def _claim(report: Report) -> str:
    claim = report.claim
    if claim is None or claim.status == "gave up":
        return "none"
    text = meant_status(claim) + ("" if claim.status else " (implied)")
    if claim.status == "dual infeasible":
        text = "unbounded, if it is feasible (dual infeasible)"
    if report.claimed_objective is not None:
        text += f", objective {approximate(report.claimed_objective, 17)}"
    return f"{text}, from {claim.source}" if claim.source and not report.solver else text


def _truth(report: Report, width: int | None) -> str:
    if report.certificate is None:
        return "not found in the time allowed"
    value = "" if report.objective is None else f", objective {readable(report.objective, width)}"
    return f"{report.status}{value}, verified by the independent checker"


def _error(report: Report, width: int | None) -> str | None:
    errors = {"absolute": report.absolute_error, "relative": report.relative_error}
    if report.absolute_error == 0:
        return "none in the objective"
    shown = [
        f"{approximate(error, 3) if width else readable(error, None)} {way}"
        for way, error in errors.items()
        if error is not None
    ]
    return ", ".join(shown) or None


def _allowed(report: Report) -> str:
    text = ", ".join(f"{key} {approximate(value)}" for key, value in vars(report.tolerances).items())
    return f"{text}; {rounding}" if report.claim and (rounding := _rounding(report.claim)) else text


def _rounding(claim: Claim) -> str | None:
    part = "objective" if claim.values is None else "values"
    precision = precision_of(claim, part)
    ways = [f"to {precision.digits} digits"] if precision.digits else []
    ways += [f"by {approximate(precision.step, 2)}"] if precision.step else []
    return f"rounding {' or '.join(ways)}" if ways and getattr(claim, part) is not None else None


def _table(title: str, violations: Sequence[Violation], what: str, full: bool) -> list[str]:
    shown = violations if full else violations[:_LINES]
    labels = [f"{v.kind} {printable(v.name)}, {what.format(side=v.side)}:" for v in shown]
    width = min(max(map(len, labels), default=0), 50)
    lines = [
        f"  {label:<{width}} {approximate(v.amount, 3):<9} (allowed: {approximate(v.allowance, 3)})"
        for label, v in zip(labels, shown, strict=True)
    ]
    if len(shown) < len(violations):
        lines.append(f"  ... {len(violations) - len(shown):,} more (--full shows all)")
    return ["", f"{title}:", *lines] if lines else []


def report_record(report: Report, full: bool) -> dict[str, Any]:
    claim, limit = report.claim, None if full else _LINES
    record = {
        "format": FORMAT,
        "version": VERSION,
        "verdict": report.verdict,
        "accepted": report.accepted,
        "kind": report.kind,
        "findings": [dict(vars(finding)) for finding in report.findings],
        "notes": list(report.notes),
        "solver": report.solver,
        "source": claim and claim.source,
        "claimed_status": claim and meant_status(claim),
        "claimed_objective": _text(report.claimed_objective),
        "status": report.status,
        "objective": _text(report.objective),
        "verified": report.certificate is not None,
        "absolute_error": _text(report.absolute_error),
        "relative_error": _text(report.relative_error),
        "violations": [_violation(violation) for violation in report.violations[:limit]],
        "dual_violations": [_violation(violation) for violation in report.dual_violations[:limit]],
        "basis": report.basis,
        "tolerances": {key: exact(value) for key, value in vars(report.tolerances).items()},
    }
    if full:
        record["certificate"] = report.certificate and report.certificate.to_dict()
    return record


def _text(value: Fraction | None) -> str | None:
    return None if value is None else exact(value)


def _violation(violation: Violation) -> dict[str, str]:
    return {**vars(violation), "amount": exact(violation.amount), "allowance": exact(violation.allowance)}
