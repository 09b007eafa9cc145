"""A proof of infeasibility from bounds alone: each row tightens its variables' bounds, until one fails.

Doubles only suggest the steps, each a pivot of a triangular basis. The proof is then made and tested exactly.
"""

from __future__ import annotations

from collections import deque
from math import inf

from gmpy2 import mpq

from exactlp.base.budget import Budget
from exactlp.engines.revised.doubles import Doubles, doubles_of
from exactlp.engines.revised.form import ZERO, Form, Sparse, subtract

# Rows can tighten each other for ever, in ever smaller steps and longer numbers. These limits end that.
_PASSES, _SHRINK, _NOISE, _LONGEST = 3, 0.99, 1e-9, 10_000

# A variable, whether it was its upper bound that moved, and the row that moved it.
Step = tuple[int, bool, int]


def farkas_from_bounds(form: Form, budget: Budget) -> Sparse | None:
    """Farkas multipliers, by row; None if none are found this way."""
    if (found := _search(doubles_of(form), form, budget)) is None:
        return None
    failed, sign, steps = found
    multipliers, total = {failed: mpq(sign)}, {j: sign * a for j, a in form.rows[failed].items()}
    # Going back in time, replace each tightened bound that the sum leans on by the row that gave it.
    for j, is_upper, i in reversed(steps):
        if (a := total.get(j)) and (a > 0) is is_upper:
            weight = a / form.rows[i][j]
            if weight.denominator.bit_length() + weight.numerator.bit_length() > _LONGEST:
                return None
            multipliers[i] = multipliers.get(i, ZERO) - weight
            subtract(total, weight, form.rows[i])
            budget.check()
    return multipliers if form.is_refuted_by(multipliers) else None


def _search(problem: Doubles, form: Form, budget: Budget) -> tuple[int, int, list[Step]] | None:
    """The row that seems to fail, 1 if on its lower side or else -1, and the steps that led there."""
    n, starts, lower, upper = problem.n, problem.starts, problem.lower, problem.upper
    queue = deque(sorted(range(problem.m), key=lambda i: starts[i + 1] - starts[i]))
    queued, steps, work = set(queue), list[Step](), _PASSES * starts[-1]
    while queue and work >= 0:
        budget.check()
        queued.remove(i := queue.popleft())
        row, entries = form.rows[i], problem.entries[starts[i] : starts[i + 1]]
        work -= len(row)
        for sign, side in ((1, lower[n + i]), (-1, -upper[n + i])):
            if side == -inf:
                continue
            signed = list(zip(row, entries if sign > 0 else [-a for a in entries], strict=True))
            # The most that each variable can do toward meeting this side.
            most = [a and a * (upper[j] if a > 0 else lower[j]) for j, a in signed]
            if (endless := most.count(inf)) > 1:
                continue
            spare = sum(filter(inf.__gt__, most)) - side
            if not endless and spare < -_NOISE:
                return i, sign, steps
            for (j, a), own in zip(signed, most, strict=True):
                if not a or (
                    own < inf if endless else spare + _NOISE >= _SHRINK * abs(a) * (upper[j] - lower[j])
                ):
                    continue
                new, bounds = (-spare if endless else own - spare) / a, lower if a > 0 else upper
                if (new - bounds[j]) * a > _NOISE:
                    bounds[j] = new
                    steps.append((j, a < 0, i))
                    queue += (fresh := [k for k in form.columns[j] if k not in queued])
                    queued.update(fresh)
    return None
