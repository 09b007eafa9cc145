"""Exact solutions of a large square system by numeric lifting.

Solve in doubles, keep the leading bits, update the integer residual exactly, and repeat. When the bits of
a random combination of the entries reveal a fraction, its denominator serves for the whole solution.
Doubles only propose here: a solution is returned only after it has been multiplied back exactly.
"""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpz
from numpy.typing import NDArray

from exactlp.base.budget import Budget
from exactlp.engines.revised.integral import MARGIN, IntegerSystem, Solution, denominator_of, integers_over

Array = NDArray[Any]
Correction = tuple[Array, int]
# A correction has at most this many bits. With a stable solve, the residual stays near the size of a row.
_KEPT = 46
# A word has a sum's low bits and a double its high ones. Together they hold this many, with some to spare.
_WORD, _WORD_AND_DOUBLE = 58, 114
# Fewer new bits a step than this, and the matrix is too ill-conditioned for doubles.
_LEAST_GAIN = 4
_ESTIMATE = 384


class _Residual(NamedTuple):
    """`low + high`. Either `low` has Python's integers, or it has words and `high` multiples of 2**64."""

    low: Array
    high: Array | float = 0.0

    def integers(self) -> Array:
        low: Array = self.low.astype(object)
        return low + np.frompyfunc(int, 1, 1)(self.high) if np.any(self.high) else low


def _in_words(integers: Array) -> _Residual:
    low = (integers + 2**63) % 2**64 - 2**63
    return _Residual(low.astype(np.int64), (integers - low).astype(float))


class NumericSolver:
    """Takes the equations scaled to integers, and an approximate solver for the unscaled ones."""

    def __init__(self, system: IntegerSystem, approximate: Callable[[Array], Array], budget: Budget) -> None:
        self._system, self._approximate, self._budget = system, approximate, budget
        lines = system.lines
        self._indices = np.array([k for line in lines for k, _ in line])
        self._starts = np.cumsum([0] + [len(line) for line in lines[:-1]])
        self._entries = np.array([a for line in lines for _, a in line], dtype=object)
        self._exact_scales = np.array([int(scale) for scale in system.scales], dtype=object)
        self._hadamard = sum(system.norms)
        # Shorter corrections make room for longer rows, such as those of numbers with 17 digits.
        self._width = max(system.norms)
        room = _WORD_AND_DOUBLE - self._width - max(map(len, lines)).bit_length()
        self._is_short = room >= _KEPT // 3 and max(system.scales) < 2**900
        self._kept = min(room, _KEPT) if self._is_short and self._width > _WORD else _KEPT
        if self._is_short:
            self._words, self._doubles = _in_words(self._entries).low, self._entries.astype(float)
            self._float_scales = self._exact_scales.astype(float)

    def solve(self, right: list[mpz], guess: mpz) -> Solution | None:
        """`guess` is likely to be most of the denominator. None if doubles are not good enough."""
        generator = random.Random(0)
        weights = np.array([generator.randrange(1, 2**10) for _ in right])
        corrections: list[Correction] = []
        combination, bits = mpz(0), 0
        attempt = guess.bit_length() + 4 * MARGIN
        for digits, place, shift, ended in self._corrections(right):
            corrections.append((digits, place))
            weighted = (int(weights @ (digits >> 23)) << 23) + int(weights @ (digits & (2**23 - 1)))
            combination = (combination << max(shift, 0)) + (mpz(weighted) << max(-shift, 0))
            bits = max(bits, place)
            if ended:
                return self._verified((_assemble(corrections, bits), mpz(1) << bits), right)
            if place >= attempt:
                attempt += max(2 * MARGIN, (bits - guess.bit_length()) // 6)
                error = mpz(int(weights.sum())) << _KEPT
                factor = denominator_of(combination * guess, bits, error * guess)
                if factor and (found := self._recover(corrections, guess * factor, right)):
                    return found
            if bits >= 3 * self._hadamard + 2 * guess.bit_length() + 20 * MARGIN:
                break
        return None

    def estimate(self, right: list[mpz]) -> Solution | None:
        """The solution to some hundreds of bits of its largest entry, unverified."""
        corrections: list[Correction] = []
        for digits, place, _, ended in self._corrections(right):
            corrections.append((digits, place))
            if ended or place >= corrections[0][1] + _ESTIMATE:
                return _assemble(corrections, max(place, 0)), mpz(1) << max(place, 0)
        return None

    def _corrections(self, right: list[mpz]) -> Iterator[tuple[Array, int, int, bool]]:
        """Digits, their binary place, the shift to it, and whether nothing is left. Ends if doubles fail."""
        residual = _Residual(np.array([int(value) for value in right], dtype=object))
        bits, place = 0, None
        while True:
            self._budget.check()
            with np.errstate(all="ignore"):
                step = self._correction(residual)
                if step is None or (place is not None and step[1] + bits < place + _LEAST_GAIN):
                    return
                digits, shift = step
                residual = self._next_residual(residual, digits, shift)
            place = bits + shift
            bits = max(bits, place)
            yield digits, place, shift, not (residual.low.any() or np.any(residual.high))

    def _correction(self, residual: _Residual) -> tuple[Array, int] | None:
        """Short integers, and a shift: this residual's solution is about `digits / 2**shift`."""
        if residual.low.dtype == object:
            pairs = list(zip(residual.low.tolist(), self._exact_scales.tolist(), strict=True))
            size = max(r.bit_length() - scale.bit_length() for r, scale in pairs if r)
            floats = np.array(
                [r / (scale << size) if size >= 0 else (r << -size) / scale for r, scale in pairs]
            )
        else:
            floats = (residual.low + residual.high) / self._float_scales
            size = math.frexp(np.abs(floats).max())[1]
            floats = np.ldexp(floats, -size)
        solution = self._approximate(floats)
        largest = np.abs(solution).max()
        if not 0 < largest < math.inf:
            return None
        shift = self._kept - math.frexp(largest)[1]
        return np.rint(np.ldexp(solution, shift)).astype(np.int64), shift - size

    def _next_residual(self, residual: _Residual, digits: Array, shift: int) -> _Residual:
        if residual.low.dtype != object and 0 <= shift < 63:
            # Products wrap around. Doubles tell how often, where the result may be longer than a word.
            spread = digits[self._indices]
            low = (residual.low << shift) - np.add.reduceat(self._words * spread, self._starts)
            if self._width <= _WORD:
                return _Residual(low)
            near = np.ldexp(residual.low + residual.high, shift)
            near -= np.add.reduceat(self._doubles * spread, self._starts)
            return _Residual(low, np.ldexp(np.rint(np.ldexp(near - low, -64)), 64))
        product = np.add.reduceat(self._entries * digits.astype(object)[self._indices], self._starts)
        exact: Array = (residual.integers() << max(shift, 0)) - (product << max(-shift, 0))
        fits = self._is_short and shift >= 0 and np.abs(exact).max() < 16 << max(self._width, _WORD)
        return _in_words(exact) if fits else _Residual(exact)

    def _recover(self, corrections: list[Correction], denominator: mpz, right: list[mpz]) -> Solution | None:
        """With the denominator known, about half of the bits are enough for the numerators."""
        enough = denominator.bit_length() + _KEPT + 4 * MARGIN
        count = next((t + 1 for t, (_, place) in enumerate(corrections) if place >= enough), len(corrections))
        bits = corrections[count - 1][1]
        values = _assemble(corrections[:count], bits)
        found = integers_over(values, bits, mpz(1) << _KEPT, denominator, self._budget)
        return self._verified(found, right)

    def _verified(self, found: Solution | None, right: list[mpz]) -> Solution | None:
        return found if found and self._system.is_solved_by(found, right, self._budget) else None


def _assemble(corrections: list[Correction], bits: int) -> list[mpz]:
    """The sum of all `digits / 2**place`, times `2**bits`, added up in words of 32 bits."""
    last = corrections[-1][1]
    words = np.zeros(((last - corrections[0][1]) // 32 + 4, len(corrections[0][0])), dtype=np.int64)
    for digits, place in corrections:
        word, offset = divmod(last - place, 32)
        words[word] += (digits & (2 ** (32 - offset) - 1)) << offset
        words[word + 1] += digits >> (32 - offset)
    for low, high in pairwise(words):
        high += low >> 32
    lines = np.ascontiguousarray(words.astype("<u4").T)
    return [mpz(int.from_bytes(line.tobytes(), "little", signed=True)) << (bits - last) for line in lines]
