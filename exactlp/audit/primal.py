"""Judges the claimed point and value."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import mpq

from exactlp.audit import nearby
from exactlp.audit.case import ZERO, Case, Measured
from exactlp.audit.findings import Sheet, beyond, brief
from exactlp.audit.measures import excessive, mismatches, multipliers, objective_at, violations
from exactlp.audit.status import support
from exactlp.formats.solutions.claim import precision_of
from exactlp.rational import to_mpq

# Rounding coarser than six digits could hide a real error, if each row might spend all of it on itself.
_FINE = mpq(5, 10**6)


def check_point(case: Case, at: Sequence[Measured], sheet: Sheet) -> bool:
    """Whether the point is feasible within tolerance."""
    sheet.primal = list(violations(case, at))
    sheet.exact &= not sheet.primal
    if faults := excessive(sheet.primal):
        worst = faults[0]
        text = f"The point breaks the {worst.side} bound of {case.label(worst.line)} {beyond(faults)}."
        sheet.fault("infeasible-point", text)
        return False
    point = at[: case.n]
    coarse = sheet.primal and any(x.radius > _FINE * max(1, abs(x.value)) for x in point)
    if coarse and not nearby.is_feasible(case, nearby.boxed(nearby.widened(case, at), point)):
        sheet.fault("infeasible-point", "No point that rounds to this one is feasible within tolerance.")
        return False
    return True


def check_activities(case: Case, at: Sequence[Measured], sheet: Sheet) -> None:
    stated = {case.n + i: entry for i, entry in case.stated("activities").items()}
    misses = list(mismatches(stated, at, case.primal_allowance()))
    sheet.exact &= not misses
    if faults := excessive(misses):
        text = (
            f"The stated activity of {case.label(faults[0].line)} differs from the point's {beyond(faults)}."
        )
        sheet.fault("bad-activities", text)


def claimed_values(case: Case, at: Sequence[Measured] | None) -> list[Measured]:
    """The objective that the claim states, then that of its point, so far as it has them."""
    values = []
    if case.claim.objective is not None:
        stated = to_mpq(case.claim.objective)
        values.append(Measured(stated, precision_of(case.claim, "objective").radius(stated)))
    if at is not None:
        values.append(objective_at(case, at, to_mpq(case.problem.constant)))
    return values


def check_value(case: Case, at: Sequence[Measured] | None, sheet: Sheet) -> None:
    """`at` is the claim's point if that is feasible within tolerance, and the status is not wrong."""
    values = claimed_values(case, at)
    if not values:
        return
    optimum = None if case.truth.objective is None else to_mpq(case.truth.objective)
    sheet.exact &= all(entry.value == optimum for entry in values)
    allowance = case.value_allowance(values[0].value if optimum is None else optimum, values[-1].size)
    # Times the sign, the solver's own value lay between these two.
    low = max(case.sign * entry.value - entry.radius for entry in values)
    high = min(case.sign * entry.value + entry.radius for entry in values)
    if low - high > allowance:
        stated, actual = (brief(entry.value, 12) for entry in values)
        sheet.fault("wrong-value", f"The stated objective is {stated}, but the point's is {actual}.")
    elif optimum is None:
        _check_without_optimum(case, at, low - allowance, high + allowance, sheet)
    elif low - allowance > case.sign * optimum:
        excused = at is not None and _is_nearly_optimal(case, at, low - allowance, case.sides)
        _settle(values[0].value, optimum, "worse", excused, sheet)
    elif high + allowance < case.sign * optimum:
        _settle(values[0].value, optimum, "better", _is_reached(case, at, high + allowance), sheet)


def _settle(value: mpq, optimum: mpq, way: str, excused: bool, sheet: Sheet) -> None:
    text = f"The objective {brief(value, 12)} is {way} than the optimum by {brief(abs(value - optimum))}"
    if not excused:
        sheet.fault("wrong-value", f"{text}, which no tolerance explains.")
    elif way == "worse":
        sheet.notes.append(f"{text}, but costs within the dual tolerance make the point optimal.")
    else:
        sheet.notes.append(f"{text}, but a point within the feasibility tolerance reaches it.")


def _is_nearly_optimal(case: Case, at: Sequence[Measured], value: mpq, sides: nearby.Sides) -> bool:
    """Whether, for some costs within tolerance, nothing within `sides` beats `value` at `at`."""
    point, tolls = at[: case.n], nearby.tolls(case)
    value -= sum((toll * x.radius for toll, x in zip(tolls, point, strict=True)), ZERO)
    if case.truth.objective is not None:
        moves = zip(tolls, point, case.proved("point") or (), strict=True)
        toll = sum((toll * abs(x.value - best.value) for toll, x, best in moves), ZERO)
        if case.sign * to_mpq(case.truth.objective) + toll < value:
            return False
    change = case.solve(nearby.tolled(case, sides, at)).objective
    here = objective_at(case, at, to_mpq(case.problem.constant)).value
    return change is not None and case.sign * here + to_mpq(change) >= value


def _is_reached(case: Case, at: Sequence[Measured] | None, value: mpq) -> bool:
    """Whether a point that is feasible within tolerance does as well as `value`."""
    if at is not None and not any(x.radius for x in at):
        return True
    wide = nearby.widened(case, at)
    if (duals := case.proved("duals")) is not None:
        # Weak duality: the true duals bound the widened problem too.
        weights = [Measured(case.sign * w.value) for w in multipliers(case, duals, case.cost)]
        if value < support(weights, wide) + case.sign * to_mpq(case.problem.constant):
            return False
    best = case.solve(nearby.with_sides(case.problem, wide))
    return best.status == "unbounded" or (
        best.objective is not None and case.sign * to_mpq(best.objective) <= value
    )


def _check_without_optimum(
    case: Case, at: Sequence[Measured] | None, low: mpq, high: mpq, sheet: Sheet
) -> None:
    """The problem is barely infeasible or unbounded, so the value is held against its neighbours."""
    if at is not None:
        too_bad = not _is_nearly_optimal(case, at, low, nearby.stretched(case, at))
    else:
        too_bad = low > _worst_neighbour(case)
    if too_bad:
        sheet.fault("wrong-value", "The objective is worse than the optimum of any problem within tolerance.")
    elif case.truth.status == "infeasible" and not _is_reached(case, at, high):
        sheet.fault("wrong-value", "The objective is better than that of any point within tolerance.")


def _worst_neighbour(case: Case) -> mpq:
    """The optimum, times the sign, with the tolls added to the costs and, to first order, the bounds narrowed."""
    wide = nearby.widened(case, None)
    tolled = case.solve(nearby.tolled(case, wide, [Measured(ZERO)] * len(wide)))
    duals, reduced = tolled.duals or {}, list((tolled.reduced_costs or {}).values())
    rates = [max(abs(a), abs(b)) for a, b in zip(reduced[: case.n], reduced[case.n :], strict=True)]
    rates += map(abs, duals.values())
    widths = [2 * case.primal_allowance(a or ZERO, b or ZERO) for a, b in case.sides]
    shift = sum((to_mpq(rate) * width for rate, width in zip(rates, widths, strict=True)), ZERO)
    return to_mpq((tolled.objective or 0) + case.sign * case.problem.constant) + shift
