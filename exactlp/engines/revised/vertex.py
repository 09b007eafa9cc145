"""The primal and dual solution of a basis, and how far each is from feasible.

The solution's numbers may have thousands of digits, and a problem may have a hundred thousand reduced costs.
So those are first worked out from a rounded solution, and exactly only where the sign is then in doubt.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from gmpy2 import lcm, mpq, mpz

from exactlp.base.budget import Budget
from exactlp.base.rational import convert_all
from exactlp.engines.revised.core import Core, Singular
from exactlp.engines.revised.factor import Factor
from exactlp.engines.revised.form import ZERO, Form, Sparse, magnitude, times
from exactlp.model.basis import Position
from exactlp.model.unchecked import Answer, Vector

# A denominator of more bits than this is long enough to be worth rounding away.
LONG = 1500
# What is this many bits smaller than a solution's largest entry is in doubt, and is known to as many again.
_SURE = 192


class Solution(NamedTuple):
    """The nonzeros of a vector, over a denominator. A `rough` one is only close, to some hundreds of bits."""

    entries: Sparse
    denominator: mpz
    rough: bool = False


class Rounded:
    """Short `entries` over a `scale`. Rounding errs by far less than `doubt`, in any row or column's sum."""

    def __init__(self, solution: Solution, form: Form) -> None:
        self._solution = solution
        self.entries, self.scale, self.doubt = solution.entries, solution.denominator, mpz(0)
        if solution.rough or self.scale.bit_length() > LONG:
            largest = max(map(magnitude, self.entries.values()), default=0) - self.scale.bit_length()
            self._places = max(2 * _SURE + form.growth - largest, 0)
            self.entries = {k: self._cut(value, self._places) for k, value in self.entries.items()}
            self.scale, self.doubt = mpz(1) << self._places, mpz(1) << (_SURE + form.growth)

    def _cut(self, numerator: mpq, places: int) -> mpz:
        return (numerator.numerator << places) // (numerator.denominator * self._solution.denominator)

    def settled(self, found: Sparse, exactly: Callable[[list[int]], Sparse]) -> Sparse:
        """Work out again what is too near zero to be sure of. A rough solution can only call that zero."""
        doubt = self.doubt
        if not doubt or not (close := [k for k, value in found.items() if -doubt < value < doubt]):
            return found
        found.update(dict.fromkeys(close, ZERO))
        for k, value in {} if self._solution.rough else exactly(close).items():
            if value:
                places = max(_SURE - magnitude(value) + self._solution.denominator.bit_length(), 0)
                found[k] = times(mpq(self._cut(value, places)), self._places - places)
        return found


@dataclass(frozen=True, eq=False)
class Vertex:
    """`primal` has the n variables, and `dual` the m rows. A row's dual is its activity's reduced cost.

    `slacks` and `prices` have the right signs unless the vertex is `rough`, but perhaps only leading bits.
    """

    form: Form
    positions: list[Position]
    factor: Factor
    primal: Solution
    dual: Solution
    budget: Budget

    @property
    def rough(self) -> bool:
        return self.primal.rough or self.dual.rough

    def values(self, x: Sparse, basic: Collection[int]) -> Sparse:
        """Of these basic variables and activities, at x."""
        n, rows, moved, found = self.form.n, self.form.rows, set(x), {}
        for k in basic:
            if k < n:
                found[k] = x.get(k, ZERO)
            else:
                row = rows[k - n]
                found[k] = sum([row[j] * x[j] for j in moved.intersection(row)], ZERO)
                self.budget.check()
        return found

    def reduced_costs(self, y: Sparse, scale: mpz, nonbasic: Collection[int]) -> Sparse:
        """Of these nonbasic variables and activities, for the duals `y / scale`, and over that scale."""
        n, rows, cost = self.form.n, self.form.rows, self.form.cost
        columns = [j for j in nonbasic if j < n]
        d: list[mpq | None] = [None] * n
        costs = map(cost.__getitem__, columns)
        for j, value in zip(
            columns, costs if scale == 1 else convert_all(lambda c: c * scale, costs), strict=True
        ):
            d[j] = value
        for i, dual in y.items():
            last = product = None
            for j, a in rows[i].items():
                if (value := d[j]) is not None:
                    if a is not last:
                        last, product = a, a * dual
                    d[j] = value - product
            self.budget.check()
        return {k: d[k] if k < n else y.get(k - n, ZERO) for k in nonbasic}

    @cached_property
    def basic(self) -> list[int]:
        return [k for k, position in enumerate(self.positions) if position == "basic"]

    @cached_property
    def nonbasic(self) -> list[int]:
        return [k for k, position in enumerate(self.positions) if position != "basic"]

    @cached_property
    def x(self) -> Rounded:
        return Rounded(self.primal, self.form)

    @cached_property
    def y(self) -> Rounded:
        return Rounded(self.dual, self.form)

    @cached_property
    def slacks(self) -> tuple[Sparse, Sparse]:
        """How far each basic variable is above its lower bound and below its upper one, over `x.scale`."""
        values, exact = self.values(self.x.entries, self.basic), self.primal

        def side(bounds: Sequence[mpq | None], sign: int) -> Sparse:
            def gaps(at: Sparse, scale: mpz) -> Sparse:
                return {k: sign * (v - bounds[k] * scale) for k, v in at.items() if bounds[k] is not None}

            return self.x.settled(
                gaps(values, self.x.scale),
                lambda close: gaps(self.values(exact.entries, close), exact.denominator),
            )

        return side(self.form.lower, 1), side(self.form.upper, -1)

    @cached_property
    def prices(self) -> Sparse:
        """The reduced cost of each nonbasic variable, over `y.scale`."""
        return self.y.settled(
            self.reduced_costs(self.y.entries, self.y.scale, self.nonbasic),
            lambda close: self.reduced_costs(self.dual.entries, self.dual.denominator, close),
        )

    @cached_property
    def primal_violations(self) -> Sparse:
        """Of basic variables: positive above the upper bound, and negative below the lower."""
        above, below = self.slacks
        return {k: s for k, s in above.items() if s < 0} | {k: -s for k, s in below.items() if s < 0}

    @cached_property
    def dual_violations(self) -> Sparse:
        """The reduced costs that would improve the objective."""
        return improving(self.form, self.positions, self.prices)

    @property
    def optimal(self) -> bool:
        return not self.primal_violations and not self.dual_violations

    def answer(self) -> Answer:
        """For a vertex that is not rough."""
        point, duals = (
            Vector([solution.entries.get(k, ZERO) for k in range(size)], solution.denominator)
            for solution, size in ((self.primal, self.form.n), (self.dual, self.form.m))
        )
        return Answer("optimal", point=point, duals=duals, positions=self.positions)


def improving(form: Form, positions: Sequence[Position], reduced_costs: Sparse) -> Sparse:
    """The reduced costs of those variables that are free to move in the direction that lowers the cost."""
    lower, upper = form.lower, form.upper
    return {
        k: d
        for k, d in reduced_costs.items()
        if d
        and positions[k] != ("lower" if d > 0 else "upper")
        and (lower[k] is None or lower[k] != upper[k])
    }


def evaluate(
    form: Form, positions: Sequence[Position], budget: Budget, *, lifting: bool, rough: bool = False
) -> Vertex:
    """The vertex of a basis. Raises `Singular` if there is none.

    With `rough`, a basis that is dear to solve is solved exactly only if it looks optimal.
    """
    positions = form.at_bounds(positions)
    factor = Factor(form, positions, budget, lifting=lifting)
    vertex = _solved(form, positions, factor, budget, rough)
    return _solved(form, positions, factor, budget, False) if vertex.rough and vertex.optimal else vertex


def nearest_vertex(
    form: Form, positions: Sequence[Position], budget: Budget, *, lifting: bool, rough: bool = False
) -> Vertex:
    """The vertex of a basis, after mending one that is singular or has the wrong size."""
    try:
        return evaluate(form, positions, budget, lifting=lifting, rough=rough)
    except Singular as defect:
        mended = list(positions)
        for i in defect.rows:
            mended[form.n + i] = "basic"
        for j in defect.columns:
            mended[j] = "lower"
        return evaluate(form, mended, budget, lifting=lifting, rough=rough)


def resting(form: Form, positions: Sequence[Position]) -> list[mpq]:
    """The value of each nonbasic variable, and zero for the others."""
    return [
        lower if position == "lower" else upper if position == "upper" else ZERO
        for position, lower, upper in zip(positions, form.lower, form.upper, strict=True)
    ]


def _solved(form: Form, positions: list[Position], factor: Factor, budget: Budget, rough: bool) -> Vertex:
    n, z = form.n, resting(form, positions)
    moved = {j: z[j] for j in range(n) if z[j]}
    keys, right = moved.keys(), {}
    for i, row in enumerate(form.rows):
        if positions[n + i] != "basic":
            right[i] = z[n + i] - sum([row[j] * z[j] for j in row.keys() & keys]) if moved else z[n + i]
    budget.check()
    x = _solution(factor.core, right, False, rough)
    x.entries.update(moved if x.denominator == 1 else {j: v * x.denominator for j, v in moved.items()})
    return Vertex(form, positions, factor, x, _duals(form, positions, factor, rough), budget)


def duals_alone(form: Form, positions: Sequence[Position], budget: Budget) -> Solution | None:
    """A basis's duals, which may be far shorter than its point. None if it is singular."""
    try:
        return _duals(form, positions, Factor(form, positions, budget, lifting=True), False)
    except Singular:
        return None


def _duals(form: Form, positions: Sequence[Position], factor: Factor, rough: bool) -> Solution:
    costs = {j: cost for j, cost in enumerate(form.cost) if positions[j] == "basic" and cost}
    return _solution(factor.core, costs, True, rough)


def _solution(core: Core, right: Sparse, transposed: bool, rough: bool) -> Solution:
    if rough and (estimate := core.estimate(right, transposed=transposed)) is not None:
        return Solution(*estimate, rough=True)
    return Solution(*_shared(*core.solve(right, transposed=transposed)))


def _shared(entries: Sparse, denominator: mpz) -> tuple[Sparse, mpz]:
    """Move long denominators into the common one, if they are much alike: sums then need no long gcd."""
    distinct = {value.denominator for value in entries.values()}
    longest = max((part.bit_length() for part in distinct), default=0)
    if longest < 128:
        return entries, denominator
    common = mpz(1)
    for part in distinct:
        common = lcm(common, part)
        if common.bit_length() > 4 * longest:
            return entries, denominator
    return {k: v.numerator * (common // v.denominator) for k, v in entries.items()}, denominator * common
