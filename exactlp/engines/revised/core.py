"""Exact solves with the core of a basis: its structural columns, in the rows whose activity is not basic.

Most of a core is triangular, and is solved by substitution. What is left, the nucleus, goes to rational LU
when that is cheap, and to numeric lifting when it is not.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from gmpy2 import mpz

from exactlp.base.budget import Budget
from exactlp.engines.revised import lu
from exactlp.engines.revised.form import Sparse, subtract

if TYPE_CHECKING:
    from exactlp.engines.revised.lifting import Lifting

Lines = dict[int, Sparse]
Pivots = list[tuple[int, int]]

# The work allowed to rational LU before lifting takes over: about what it costs to import NumPy and set up.
LU_WORK, LU_WORK_PER_ENTRY = 40_000, 2
# A sparse LU can be cheap to make and dear to use. The estimate of the second errs high, by about this much.
SOLVE_ALLOWANCE = 16


class Singular(Exception):
    """The core has no inverse. Without these rows and columns, it has one."""

    def __init__(self, rows: Iterable[int], columns: Iterable[int]) -> None:
        super().__init__()
        self.rows, self.columns = list(rows), list(columns)


class Core:
    def __init__(self, rows: Lines, column_keys: Iterable[int], budget: Budget, *, lifting: bool) -> None:
        self._budget = budget
        self._rows = rows
        self._columns: Lines = {j: {} for j in column_keys}
        for i, row in rows.items():
            for j, a in row.items():
                self._columns[j][i] = a
        left_rows, left_columns = set(rows), set(self._columns)
        self._last = _singletons(self._columns, rows, left_columns, left_rows)
        self._first = _singletons(rows, self._columns, left_rows, left_columns)
        self._nucleus = _restrict(rows, left_rows, left_columns)
        self._nucleus_columns = _restrict(self._columns, left_columns, left_rows)
        self._lifting: Lifting | None = None
        self._steps: list[lu.Elimination] = []
        lines = (*self._nucleus.values(), *self._nucleus_columns.values())
        if lifting and len(left_rows) == len(left_columns) and all(lines):
            self._factorise(LU_WORK + LU_WORK_PER_ENTRY * sum(map(len, self._nucleus.values())))
        else:
            self._factorise(None)

    @property
    def lifts(self) -> bool:
        return self._lifting is not None

    @property
    def size(self) -> int:
        """About how many operations one solve takes."""
        entries = sum(map(len, self._rows.values()))
        return entries + sum(len(step.rest) + len(step.multipliers) for step in self._steps)

    def _factorise(self, max_work: int | None) -> None:
        steps = lu.eliminate(self._nucleus, self._budget, max_work)
        complete = steps is not None and len(steps) == max(len(self._nucleus), len(self._nucleus_columns))
        if steps is None or (complete and max_work and lu.solve_work(steps) > SOLVE_ALLOWANCE * max_work):
            from exactlp.engines.revised.lifting import Lifting

            self._lifting = Lifting(self._nucleus, self._nucleus_columns, self._budget)
        elif not complete:
            raise Singular(
                self._nucleus.keys() - {step.row for step in steps},
                self._nucleus_columns.keys() - {step.column for step in steps},
            )
        else:
            self._steps, self._lifting = steps, None

    def solve(self, right: Sparse, *, transposed: bool = False) -> tuple[Sparse, mpz]:
        """Nonzero numerators and their denominator, for `core·x = right` or, transposed, `x·core = right`."""
        found = self._solve(right, transposed, self._solve_nucleus)
        assert found is not None
        return found

    def estimate(self, right: Sparse, *, transposed: bool = False) -> tuple[Sparse, mpz] | None:
        """As `solve`, but only to some hundreds of bits. None unless that is far the cheaper."""
        if self._lifting is None or not self._lifting.is_dear(transposed):
            return None
        return self._solve(right, transposed, self._lifting.estimate)

    def _solve(
        self, right: Sparse, transposed: bool, nucleus: Callable[[Sparse, bool], tuple[Sparse, mpz] | None]
    ) -> tuple[Sparse, mpz] | None:
        if transposed:
            lines, first, last, middle = self._rows, self._last, self._first, self._nucleus_columns
        else:
            lines, first, last, middle = self._columns, self._first, self._last, self._nucleus
        right, x, denominator = dict(right), Sparse(), mpz(1)
        self._substitute(first, lines, right, x)
        if part := {i: value for i, value in right.items() if value and i in middle}:
            if (solution := nucleus(part, transposed)) is None:
                return None
            found, denominator = solution
            if denominator != 1:
                right = {i: value * denominator for i, value in right.items() if i not in middle}
                x = {j: value * denominator for j, value in x.items()}
            for j, value in found.items():
                subtract(right, value, {i: a for i, a in lines[j].items() if i not in middle})
            x.update(found)
        self._substitute([(i, j) for j, i in reversed(last)], lines, right, x)
        return x, denominator

    def _substitute(self, pivots: Pivots, lines: Lines, right: Sparse, x: Sparse) -> None:
        for i, j in pivots:
            if value := right.get(i):
                line = lines[j]
                x[j] = value = value / line[i]
                if len(line) > 1:
                    subtract(right, value, line)
                    self._budget.check()

    def _solve_nucleus(self, right: Sparse, transposed: bool) -> tuple[Sparse, mpz]:
        if self._lifting is not None:
            if (found := self._lifting.solve(right, transposed)) is not None:
                return found
            self._factorise(None)
        return (lu.solve_transposed if transposed else lu.solve)(self._steps, right, self._budget), mpz(1)


def _singletons(lines: Lines, crossing: Lines, left: set[int], left_crossing: set[int]) -> Pivots:
    """Take out each line with one entry left, and the line that crosses it there, until there is none."""
    counts = {i: len(lines[i].keys() & left_crossing) for i in left}
    stack = [i for i, count in counts.items() if count == 1]
    pivots = []
    while stack:
        i = stack.pop()
        if counts[i] != 1:
            continue
        for j in lines[i]:
            if j in left_crossing:
                break
        pivots.append((i, j))
        left.remove(i)
        left_crossing.remove(j)
        for other in crossing[j]:
            if other in left:
                counts[other] -= 1
                if counts[other] == 1:
                    stack.append(other)
    return pivots


def _restrict(lines: Lines, keep: set[int], keep_crossing: set[int]) -> Lines:
    return {i: {j: a for j, a in lines[i].items() if j in keep_crossing} for i in sorted(keep)}
