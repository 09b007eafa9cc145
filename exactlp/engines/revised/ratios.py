"""Ratio tests for ranging. The quotients are long, so none is reduced, and most lose on their length."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from gmpy2 import mpq, mpz

from exactlp.base.rational import from_mpq
from exactlp.engines.revised.form import magnitude

# Lengths in bits that no number has, for no limit at all and for a limit of zero.
_ENDLESS, _NOTHING = 2**56, -(2**56)
# A quotient's length, found from its factors' lengths, is within 2 of its logarithm.
_SLACK = 4
_WAITING = 64
_ONE = mpz(1)

# Its length, room, rate and scale.
_Quotient = tuple[int, mpq, mpz, mpz]


class Room:
    """For each way that a quantity is limited: how far it may go, that in bits, and whether it is a fall."""

    __slots__ = ("limits",)

    def __init__(self, ways: Iterable[tuple[mpq, bool]]) -> None:
        self.limits = [(way, magnitude(way) if way else _NOTHING, is_fall) for way, is_fall in ways]

    @staticmethod
    def of(value: mpq, lowest: mpq | None, highest: mpq | None) -> Room:
        fall = [] if lowest is None else [(value - lowest, True)]
        return Room(fall if highest is None else [*fall, (highest - value, False)])

    def times(self, factor: mpz) -> Room:
        return self if factor == 1 else Room((way * factor, is_fall) for way, _, is_fall in self.limits)


class _Least:
    """The least of many quotients `room * scale / |rate|`. One that is longer than `limit` is not it.

    Those that may be wait, since most are soon outdone by a far shorter one, and then need no long products.
    """

    __slots__ = ("limit", "waiting")

    def __init__(self) -> None:
        self.limit = _ENDLESS
        self.waiting: list[_Quotient] = []

    def offer(self, length: int, room: mpq, rate: mpz, scale: mpz) -> None:
        self.waiting.append((length, room, rate, scale))
        self.limit = min(self.limit, length + _SLACK) if room else 2 * _NOTHING
        if len(self.waiting) > _WAITING:
            self.waiting = self._best()

    def _best(self) -> list[_Quotient]:
        """Leading bits settle most comparisons, and cost far less than the products that settle a tie."""
        if self.limit < _NOTHING:
            return self.waiting[-1:]
        best: list[_Quotient] = []
        places, least = max(64 - self.limit, 0), (_ONE, _ONE, _ONE)
        for entry in self.waiting:
            length, room, rate, scale = entry
            if length <= self.limit:
                top, bottom = room.numerator * scale, room.denominator * abs(rate)
                lead = (top << places) // bottom
                if not best or lead < least[0] or (lead == least[0] and top * least[2] < least[1] * bottom):
                    best, least = [entry], (lead, top, bottom)
        return best

    def value(self) -> mpq | None:
        for _, room, rate, scale in self._best():
            return mpq(room.numerator * scale, room.denominator * abs(rate))
        return None


class Interval:
    """The changes t that are still allowed, narrowed by one ratio test after another."""

    __slots__ = ("down", "up")

    def __init__(self) -> None:
        self.down, self.up = _Least(), _Least()

    def keep(self, room: Room, rate: mpz = _ONE, scale: mpz = _ONE) -> None:
        narrow([self], [room], [rate], scale)

    def around(self, centre: mpq) -> tuple[Fraction | None, Fraction | None]:
        down, up = self.down.value(), self.up.value()
        return None if down is None else from_mpq(centre - down), None if up is None else from_mpq(
            centre + up
        )


def narrow(intervals: Iterable[Interval], rooms: Iterable[Room], rates: Iterable[mpz], scale: mpz) -> None:
    """Keep `t * rate / scale` within the room, for each interval with its own room and nonzero rate."""
    base = scale.bit_length()
    for interval, room, rate in zip(intervals, rooms, rates, strict=False):
        shift = base - rate.bit_length()
        for way, length, is_fall in room.limits:
            least = interval.down if (rate > 0) is is_fall else interval.up
            if length + shift <= least.limit:
                least.offer(length + shift, way, rate, scale)
