"""The exact sparse simplex, from any basis.

The dual simplex, on costs shifted to suit the basis, ends at a feasible basis or a Farkas proof, which does
not depend on the costs. The primal simplex, on the true costs, then ends at the optimum or at a ray.
"""

from __future__ import annotations

from functools import cached_property

from gmpy2 import mpq, mpz

from exactlp.base.budget import Budget
from exactlp.engines.revised.core import Singular
from exactlp.engines.revised.factor import Factor
from exactlp.engines.revised.form import ONE, ZERO, Sparse, magnitude
from exactlp.engines.revised.pricing import Devex
from exactlp.engines.revised.vertex import Vertex, improving, nearest_vertex, resting
from exactlp.model.basis import Position
from exactlp.model.unchecked import Answer, Vector


def simplex(start: Vertex, budget: Budget, *, lifting: bool) -> Answer:
    try:
        if start.rough:
            start = nearest_vertex(start.form, start.positions, budget, lifting=lifting)
        if start.primal_violations:
            budget.stage("exact dual simplex")
            state = _State(start, budget, lifting)
            if (proof := _dual(state, start)) is not None:
                return proof
            start = nearest_vertex(start.form, state.positions, budget, lifting=lifting)
        if start.optimal:
            return start.answer()
        budget.stage("exact primal simplex")
        return _primal(_State(start, budget, lifting))
    except Singular:
        # Lifting can solve a singular system that happens to be consistent. Rational LU sees through that.
        if not lifting:
            raise
        return simplex(
            nearest_vertex(start.form, start.positions, budget, lifting=False), budget, lifting=False
        )


def contradiction(vertex: Vertex, budget: Budget) -> Answer | None:
    """The proof of infeasibility, if the row of the worst violation is one as it stands."""
    if vertex.rough:
        vertex = nearest_vertex(vertex.form, vertex.positions, budget, lifting=True)
    if not vertex.primal_violations:
        return None
    state, worst = _State(vertex, budget, True), Devex().choose(vertex.primal_violations)
    try:
        multipliers, row = state.row(worst)
    except Singular:
        return None
    excess = vertex.primal_violations[worst]
    return None if state.helpers(row, excess) else state.farkas(multipliers, excess)


class _State:
    """A basis with its values and reduced costs, changed in place by each pivot."""

    def __init__(self, start: Vertex, budget: Budget, lifting: bool) -> None:
        self.form, self.budget, self.lifting = start.form, budget, lifting
        self.positions = list(start.positions)
        self.factor, self._start = start.factor, start

    @cached_property
    def values(self) -> list[mpq]:
        start = self._start
        found = start.values(start.primal.entries, start.basic)
        return self._spread(resting(self.form, start.positions), found, start.primal.denominator)

    @cached_property
    def reduced_costs(self) -> list[mpq]:
        start = self._start
        found = start.reduced_costs(start.dual.entries, start.dual.denominator, start.nonbasic)
        return self._spread([ZERO] * len(self.positions), found, start.dual.denominator)

    def _spread(self, vector: list[mpq], numerators: Sparse, denominator: mpz) -> list[mpq]:
        for k, numerator in numerators.items():
            vector[k] = mpq(numerator) / denominator
            self.budget.check()
        return vector

    def column(self, entering: int) -> Sparse:
        """Raising the entering variable by one lowers each basic variable by its entry here."""
        return self.factor.solve(self.form.columns[entering])

    def row(self, leaving: int) -> tuple[Sparse, Sparse]:
        """The leaving variable's row of the inverse, and its row of the tableau over nonbasic variables."""
        multipliers = self.factor.solve_transposed({leaving: ONE})
        entries = self.form.combine(multipliers)
        return multipliers, {k: a for k, a in entries.items() if a and k != leaving}

    def move(self, entering: int, step: mpq, column: Sparse) -> None:
        if step:
            self.values[entering] += step
            for k, a in column.items():
                self.values[k] -= step * a

    def exchange(self, entering: int, leaving: int, stop: Position, row: Sparse, column: Sparse) -> None:
        if ratio := self.reduced_costs[entering] / row[entering]:
            for k, a in row.items():
                self.reduced_costs[k] -= ratio * a
        self.reduced_costs[leaving] = -ratio
        self.positions[entering], self.positions[leaving] = "basic", stop
        self.factor.update(entering, leaving, column)
        if self.factor.worn:
            self.factor = Factor(self.form, self.positions, self.budget, lifting=self.lifting)

    def helpers(self, row: Sparse, excess: mpq) -> list[int]:
        """The nonbasic variables that can move this row's basic variable toward its violated bound."""
        lower, upper = self.form.lower, self.form.upper
        return [
            k
            for k, a in row.items()
            if self.positions[k] != ("upper" if (a > 0) == (excess > 0) else "lower")
            and (lower[k] is None or lower[k] != upper[k])
        ]

    def farkas(self, multipliers: Sparse, excess: mpq) -> Answer:
        """A violated row with no helper is a contradiction."""
        sign = 1 if excess > 0 else -1
        farkas = Vector([sign * multipliers.get(i, ZERO) for i in range(self.form.m)])
        return Answer("infeasible", farkas=farkas, positions=self.positions)

    def violation(self, k: int) -> mpq:
        """Positive above the upper bound, negative below the lower."""
        value, lower, upper = self.values[k], self.form.lower[k], self.form.upper[k]
        if lower is not None and value < lower:
            return value - lower
        return value - upper if upper is not None and value > upper else ZERO


def _least(ratios: Sparse, line: Sparse, pricing: Devex) -> int:
    least = min(ratios.values())
    return pricing.break_tie({k: line[k] for k, ratio in ratios.items() if ratio == least})


def _shift_costs(state: _State, start: Vertex) -> None:
    """Give each reduced cost the sign that its position needs. Small random ones replace zeros."""
    import random

    d = state.reduced_costs
    tiny = mpq(2) ** (min((magnitude(value) for value in d if value), default=0) - 20)
    generator = random.Random(0)
    for k, position in enumerate(state.positions):
        if position == "zero":
            d[k] = ZERO
        elif position != "basic" and (not d[k] or k in start.dual_violations):
            amount = abs(d[k]) or tiny * generator.randrange(2**10, 2**11)
            d[k] = amount if position == "lower" else -amount


def _dual(state: _State, start: Vertex) -> Answer | None:
    """None when the basis has become feasible."""
    pricing = Devex()
    _shift_costs(state, start)
    violations = {k: state.violation(k) for k in start.primal_violations}
    while violations:
        leaving = pricing.choose(violations)
        excess = violations[leaving]
        multipliers, row = state.row(leaving)
        ratios = {k: abs(state.reduced_costs[k] / row[k]) for k in state.helpers(row, excess)}
        if not ratios:
            return state.farkas(multipliers, excess)
        entering = _least(ratios, row, pricing)
        state.budget.pivot()
        column = state.column(entering)
        state.move(entering, excess / row[entering], column)
        state.exchange(entering, leaving, "upper" if excess > 0 else "lower", row, column)
        pricing.update(leaving, entering, column)
        pricing.record(progress=ratios[entering] != 0)
        violations.update({k: state.violation(k) for k in (entering, *column)})
        violations = {k: amount for k, amount in violations.items() if amount}
    return None


def _primal(state: _State) -> Answer:
    form, positions, values, pricing = state.form, state.positions, state.values, Devex()
    n = form.n
    while candidates := improving(form, positions, dict(enumerate(state.reduced_costs))):
        entering = pricing.choose(candidates)
        direction = 1 if candidates[entering] < 0 else -1
        column = state.column(entering)
        # The entering variable can be stopped by its own other bound, like any basic one.
        falls = {k: direction * a for k, a in column.items()} | {entering: mpq(-direction)}
        stops = {k: (form.lower if rate > 0 else form.upper)[k] for k, rate in falls.items()}
        ratios = {k: (values[k] - stop) / falls[k] for k, stop in stops.items() if stop is not None}
        if not ratios:
            ray = Vector([-falls.get(j, ZERO) for j in range(n)])
            return Answer("unbounded", point=Vector(values[:n]), ray=ray, positions=positions)
        leaving = _least(ratios, falls, pricing)
        state.budget.pivot()
        state.move(entering, direction * ratios[leaving], column)
        stop: Position = "lower" if falls[leaving] > 0 else "upper"
        if leaving == entering:
            positions[entering] = stop
        else:
            _, row = state.row(leaving)
            state.exchange(entering, leaving, stop, row, column)
            pricing.update(entering, leaving, row)
        pricing.record(progress=ratios[leaving] != 0)
    return Answer(
        "optimal", point=Vector(values[:n]), duals=Vector(state.reduced_costs[n:]), positions=positions
    )
