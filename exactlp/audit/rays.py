"""Judges a ray that is offered as proof of "unbounded", or Farkas multipliers as proof of "infeasible".

Neither has a scale of its own, so each is first divided by its largest entry.
"""

from __future__ import annotations

from collections.abc import Sequence

from exactlp.audit import nearby
from exactlp.audit.case import ONE, ZERO, Case, Measured
from exactlp.audit.findings import Sheet, beyond
from exactlp.audit.measures import Miss, excessive, levels, multipliers, objective_at
from exactlp.audit.status import support


def _normalised(vector: Sequence[Measured], sign: int = 1) -> list[Measured]:
    largest = max((abs(entry.value) for entry in vector), default=ZERO) or ONE
    return [Measured(sign * entry.value / largest, entry.radius / largest) for entry in vector]


def check_ray(case: Case, sheet: Sheet) -> None:
    if (ray := case.claimed("ray")) is None:
        return
    at = levels(case, _normalised(ray))
    misses = [
        Miss(k, "lower" if step < 0 else "upper", abs(step), radius + case.primal_allowance(size))
        for k, ((step, radius, size), sides) in enumerate(zip(at, nearby.cone(case), strict=True))
        if step and sides[step > 0] is not None
    ]
    rate = objective_at(case, at, ZERO)
    sheet.exact &= not misses and case.sign * rate.value < 0
    if faults := excessive(misses):
        what = f"the {faults[0].side} bound of {case.label(faults[0].line)}"
        sheet.fault("bad-ray", f"Each step along the ray moves toward {what} {beyond(faults)}.")
    elif case.sign * rate.value >= rate.radius or not any(entry.value for entry in ray):
        sheet.fault("bad-ray", "The objective does not improve along the ray.")


def check_farkas(case: Case, sheet: Sheet) -> None:
    """Solvers agree on no sign for Farkas multipliers, so either is accepted."""
    if (farkas := case.claimed("farkas")) is None:
        return
    ours, opposite = (_judge_farkas(case, _normalised(farkas, sign)) for sign in (1, -1))
    if ours.findings and not opposite.findings:
        sheet.notes.append("The Farkas multipliers have the opposite sign: positive on upper bounds.")
        ours = opposite
    sheet.exact &= ours.exact
    sheet.findings += ours.findings


def _judge_farkas(case: Case, farkas: Sequence[Measured]) -> Sheet:
    sheet = Sheet()
    weights = multipliers(case, farkas, [ZERO] * case.n)
    lines = list(enumerate(zip(weights, case.sides, strict=True)))
    misses = [
        Miss(k, "upper" if weight < 0 else "lower", abs(weight), radius + case.dual_allowance(size))
        for k, ((weight, radius, size), sides) in lines
        if weight and sides[weight < 0] is None
    ]
    gap = support(weights, case.sides)
    # Noise on a multiplier that should be zero counts for nothing, however far away its bound is.
    clean = [w if abs(w.value) > case.dual_allowance(w.size) else Measured(ZERO) for w in weights]
    rounding = sum((w.radius * abs(sides[w.value < 0] or ZERO) for _, (w, sides) in lines), ZERO)
    sheet.exact = not misses and gap > 0
    if faults := excessive(misses):
        what = f"the absent {faults[0].side} bound of {case.label(faults[0].line)}"
        sheet.fault("bad-ray", f"The Farkas multipliers weigh {what} {beyond(faults)}.")
    elif max(gap, support(clean, case.sides)) + rounding <= 0 or not any(y.value for y in farkas):
        sheet.fault("bad-ray", "The rows that the Farkas multipliers combine give no contradiction.")
    return sheet
