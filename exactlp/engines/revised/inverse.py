"""Rows and columns of a core's inverse, as integers over a denominator: one by one, or all at once."""

from __future__ import annotations

import random
from collections.abc import Sequence
from itertools import compress, repeat
from operator import add, mul

from gmpy2 import lcm, mpq, mpz

from exactlp.base.budget import Budget
from exactlp.engines.revised import lu
from exactlp.engines.revised.core import Core, Lines
from exactlp.engines.revised.form import ONE, Sparse

Integers = dict[int, mpz]

# Up to this size, rational LU is quick whatever the numbers, and so are its solves.
_SMALL = 40
# The whole inverse is kept only in this many bytes, and only if one entry in this many is not zero.
_MEMORY, _DENSITY = 300 * 2**20, 10
_LU_WORK = 20_000_000
_SMALL_FACTORS = 2**8 * 3**4 * 5**4 * 7**2 * 11 * 13


def over_one(entries: Sparse) -> tuple[Integers, mpz]:
    """The nonzeros as integers, and their least common denominator."""
    common = lcm(mpz(1), *{value.denominator for value in entries.values()})
    return {k: v.numerator * (common // v.denominator) for k, v in entries.items() if v}, common


class Inverse:
    """With `whole`, most rows will be asked for. Raises `Singular`, as `Core` does."""

    def __init__(self, rows: Lines, columns: Sequence[int], budget: Budget, *, whole: bool) -> None:
        self._core = Core(rows, columns, budget, lifting=len(rows) > _SMALL)
        self._dense: _Dense | None = None
        if whole and len(rows) > _SMALL:
            generator = random.Random(0)
            samples = [self.times({j: ONE})[0] for j in generator.sample(columns, 4)]
            if sum(map(len, samples)) * _DENSITY >= len(samples) * len(rows):
                # A random combination of the rows has all of their denominators, but for a small factor.
                _, scale = self.times({j: mpq(generator.getrandbits(30)) for j in columns})
                fits = len(rows) ** 2 * (80 + scale.bit_length() // 8) <= _MEMORY
                if fits and len(steps := lu.eliminate(rows, budget, _LU_WORK) or []) == len(rows):
                    self._dense = _Dense(steps, scale * _SMALL_FACTORS, budget)

    def times(self, weights: Sparse) -> tuple[Integers, mpz]:
        """`weights·inverse`, for weights on the core's columns."""
        if self._dense is not None:
            return self._dense.times(weights)
        return self._solved(weights, True)

    def column(self, i: int) -> tuple[Integers, mpz]:
        return self._solved({i: ONE}, False)

    def _solved(self, right: Sparse, transposed: bool) -> tuple[Integers, mpz]:
        entries, denominator = self._core.solve(right, transposed=transposed)
        integers, common = over_one(entries)
        return integers, common * denominator


class _Dense:
    """`scale` times the inverse, which is built up by bordering, from the last pivot of an LU to the first.

    If Z inverts what a pivot p with the row u and the multipliers l leaves, then the inverse with that pivot
    has the new row -uZ/p and the new column -Zl. Only integers are needed, and no gcd for each entry.
    """

    def __init__(self, steps: Sequence[lu.Elimination], scale: mpz, budget: Budget) -> None:
        self._scale = scale
        # Rows go by the core's columns, and columns by its rows. Each is in the order of the other's keys.
        self._rows: dict[int, list[mpz]] = {}
        self._columns: dict[int, list[mpz]] = {}
        for step in reversed(steps):
            budget.check()
            size = len(self._rows)
            column = self._divided(
                *_combined(self._columns, {i: -a for i, a in step.multipliers.items()}, size)
            )
            for line, entry in zip(self._rows.values(), column, strict=True):
                line.append(entry)
            self._columns[step.row] = column
            # The pivot's own place gets a further 1/p, as if from a row of the identity.
            self._rows[step.column] = [mpz(0)] * size + [self._scale]
            weights = {j: -a / step.pivot for j, a in step.rest.items()} | {step.column: 1 / step.pivot}
            self._rows[step.column] = row = self._divided(*_combined(self._rows, weights, size + 1))
            for line, entry in zip(self._columns.values(), row, strict=True):
                line.append(entry)

    def _divided(self, line: list[mpz], divisor: mpz) -> list[mpz]:
        """`line / divisor`. If that is not whole, the scale and all else grow until it is."""
        if divisor == 1:
            return line
        pairs = list(map(divmod, line, repeat(divisor)))
        factor = lcm(mpz(1), *{mpq(rest, divisor).denominator for _, rest in pairs if rest})
        if factor == 1:
            return [quotient for quotient, _ in pairs]
        self._scale *= factor
        for kept in (*self._rows.values(), *self._columns.values()):
            kept[:] = [entry and entry * factor for entry in kept]
        return [entry * factor // divisor for entry in line]

    def times(self, weights: Sparse) -> tuple[Integers, mpz]:
        line, divisor = _combined(self._rows, weights, len(self._rows))
        return dict(compress(zip(self._columns, line, strict=True), line)), divisor * self._scale


def _combined(lines: dict[int, list[mpz]], weights: Sparse, size: int) -> tuple[list[mpz], mpz]:
    """A weighted sum of lines, as integers and a divisor."""
    integers, divisor = over_one(weights)
    total: list[mpz] | None = None
    for k, weight in integers.items():
        term = lines[k] if weight == 1 else map(mul, lines[k], repeat(weight))
        total = list(term if total is None else map(add, total, term))
    return total or [mpz(0)] * size, divisor
