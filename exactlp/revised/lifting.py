"""Exact solutions of a large square system by numeric lifting.

Solve in doubles, keep the leading bits, update the integer residual exactly, and repeat. When the bits of
a random combination of the entries reveal a fraction, its denominator serves for the whole solution.
Doubles only propose here: a solution is returned only after it has been multiplied back exactly.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from gmpy2 import lcm, mpz
from numpy.typing import NDArray

from exactlp.budget import Budget
from exactlp.revised.form import Sparse
from exactlp.revised.highs import float_lu
from exactlp.revised.reconstruct import MARGIN, denominator_of, integers_over

Array = NDArray[Any]
# Each correction has this many bits. With a stable solve, the residual then stays near the size of a row.
_KEPT = 46
# Fewer new bits a step than this, and the matrix is too ill-conditioned for doubles.
_LEAST_GAIN = 4


class Lifting:
    """Solves with a square matrix and with its transpose. None means that doubles were not good enough."""

    def __init__(self, rows: dict[int, Sparse], columns: dict[int, Sparse], budget: Budget) -> None:
        self._lines = (rows, columns)
        self._budget = budget
        self._systems: dict[bool, _System] = {}
        # Every solution's denominator divides the determinant, so one is a good start for the next.
        self._denominator = mpz(1)
        place = {j: k for k, j in enumerate(columns)}
        self._solvers = float_lu([{place[j]: a for j, a in row.items()} for row in rows.values()])

    def solve(self, right: Sparse, transposed: bool) -> tuple[Sparse, mpz] | None:
        if self._solvers is None:
            return None
        equations, unknowns = self._lines[::-1] if transposed else self._lines
        if transposed not in self._systems:
            self._systems[transposed] = _System(
                list(equations.values()), list(unknowns), self._solvers[transposed]
            )
        system = self._systems[transposed]
        scaled = [right.get(i, 0) * scale for i, scale in zip(equations, system.scales, strict=True)]
        common = lcm(mpz(1), *{value.denominator for value in scaled})
        integers = [value.numerator * (common // value.denominator) for value in scaled]
        with np.errstate(all="ignore"):
            found = system.solve(integers, self._denominator, self._budget)
        if found is None:
            return None
        numerators, self._denominator = found
        return {j: x for j, x in zip(unknowns, numerators, strict=True) if x}, self._denominator * common


class _System:
    """Equations scaled to integers, with an approximate solver for the unscaled ones."""

    def __init__(
        self, lines: Sequence[Sparse], unknowns: list[int], approximate: Callable[[Array], Array]
    ) -> None:
        place = {j: k for k, j in enumerate(unknowns)}
        self.scales = [lcm(*{a.denominator for a in line.values()}) for line in lines]
        self._lines = [
            [(place[j], int(a * scale)) for j, a in line.items()]
            for line, scale in zip(lines, self.scales, strict=True)
        ]
        self._approximate = approximate
        self._indices = np.array([k for line in self._lines for k, _ in line])
        self._starts = np.cumsum([0] + [len(line) for line in self._lines[:-1]])
        self._entries = np.array([a for line in self._lines for _, a in line], dtype=object)
        self._exact_scales = np.array([int(scale) for scale in self.scales], dtype=object)
        norms = [sum(abs(a) for _, a in line).bit_length() for line in self._lines]
        self._hadamard = sum(norms)
        # Residuals this small fit machine words. Products on the way may wrap around, which does no harm.
        self._words = (
            self._entries.astype(np.int64) if max(norms) <= 58 and max(self.scales) < 2**900 else None
        )
        self._float_scales = None if self._words is None else self._exact_scales.astype(float)

    def solve(self, right: list[mpz], guess: mpz, budget: Budget) -> tuple[list[mpz], mpz] | None:
        generator = random.Random(0)
        weights = np.array([generator.randrange(1, 2**10) for _ in right])
        residual = np.array([int(value) for value in right], dtype=object)
        corrections: list[tuple[Array, int]] = []
        combination, bits, place = mpz(0), 0, None
        attempt = guess.bit_length() + 4 * MARGIN
        while bits < 3 * self._hadamard + 2 * guess.bit_length() + 20 * MARGIN:
            budget.check()
            step = self._correction(residual)
            if step is None or (place is not None and step[1] + bits < place + _LEAST_GAIN):
                return None
            digits, shift = step
            place = bits + shift
            residual = self._next_residual(residual, digits, shift)
            corrections.append((digits, place))
            weighted = (int(weights @ (digits >> 23)) << 23) + int(weights @ (digits & (2**23 - 1)))
            combination = (combination << max(shift, 0)) + (mpz(weighted) << max(-shift, 0))
            bits = max(bits, place)
            exhausted = not residual.any()
            if exhausted:
                return _assemble(corrections, bits), mpz(1) << bits
            if place >= attempt:
                attempt += max(2 * MARGIN, (bits - guess.bit_length()) // 4)
                error = mpz(int(weights.sum())) << _KEPT
                factor = denominator_of(combination * guess, bits, error * guess)
                if factor and (found := self._recover(corrections, guess * factor, right, budget)):
                    return found
        return None

    def _correction(self, residual: Array) -> tuple[Array, int] | None:
        """Integers of `_KEPT` bits, and a shift: the solution for this residual is about `digits / 2**shift`."""
        if residual.dtype == object:
            pairs = list(zip(residual.tolist(), self._exact_scales.tolist(), strict=True))
            size = max(r.bit_length() - scale.bit_length() for r, scale in pairs if r)
            floats = np.array(
                [r / (scale << size) if size >= 0 else (r << -size) / scale for r, scale in pairs]
            )
        else:
            floats = residual / self._float_scales
            size = math.frexp(np.abs(floats).max())[1]
            floats = np.ldexp(floats, -size)
        solution = self._approximate(floats)
        largest = np.abs(solution).max()
        if not 0 < largest < math.inf:
            return None
        shift = _KEPT - math.frexp(largest)[1]
        return np.rint(np.ldexp(solution, shift)).astype(np.int64), shift - size

    def _next_residual(self, residual: Array, digits: Array, shift: int) -> Array:
        if residual.dtype != object and 0 <= shift < 63:
            return (residual << shift) - np.add.reduceat(self._words * digits[self._indices], self._starts)
        product = np.add.reduceat(self._entries * digits.astype(object)[self._indices], self._starts)
        exact: Array = (residual.astype(object) << max(shift, 0)) - (product << max(-shift, 0))
        fits = self._words is not None and shift >= 0 and np.abs(exact).max() < 2**62
        return exact.astype(np.int64) if fits else exact

    def _recover(
        self, corrections: list[tuple[Array, int]], denominator: mpz, right: list[mpz], budget: Budget
    ) -> tuple[list[mpz], mpz] | None:
        """With the denominator known, about half of the bits are enough for the numerators."""
        enough = denominator.bit_length() + _KEPT + 4 * MARGIN
        count = next((t + 1 for t, (_, place) in enumerate(corrections) if place >= enough), len(corrections))
        bits = corrections[count - 1][1]
        found = integers_over(_assemble(corrections[:count], bits), bits, mpz(1) << _KEPT, denominator)
        if found is None:
            return None
        x, denominator = found
        for line, value in zip(self._lines, right, strict=True):
            budget.check()
            if sum([a * x[k] for k, a in line]) != value * denominator:
                return None
        return found


def _assemble(corrections: list[tuple[Array, int]], bits: int) -> list[mpz]:
    """The sum of all `digits / 2**place`, times `2**bits`. Adding by halves keeps this nearly linear."""

    def total(start: int, stop: int) -> Array:
        if stop - start == 1:
            return corrections[start][0].astype(object)
        middle = (start + stop) // 2
        shift = corrections[stop - 1][1] - corrections[middle - 1][1]
        result: Array = (total(start, middle) << shift) + total(middle, stop)
        return result

    return [mpz(value) << (bits - corrections[-1][1]) for value in total(0, len(corrections)).tolist()]
