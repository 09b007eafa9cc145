"""Exact rationals as (numerator, positive denominator), so that a number's sign is its numerator's.

They need not be in lowest terms: on long entries, Fraction's gcds would cost more than the solve.
"""

import re
from collections.abc import Callable, Iterable
from functools import cache, partial, reduce
from math import gcd, lcm

from .errors import Rejected, Unreadable, quoted

Number = tuple[int, int]
MAX_DIGITS = 100_000
NUMBER = re.compile(r"(-?)([0-9]+)(?:/([0-9]+))?")
power_of_five: Callable[[int], int] = cache(partial(pow, 5))


def integer(digits: str) -> int:
    """Read digits in pieces, since int() may be limited to as few as 640 of them. 10^k is 5^k << k."""
    if len(digits) <= 512:
        return int(digits)
    half = 1 << (len(digits) // 2).bit_length() - 1
    return (integer(digits[:-half]) * power_of_five(half) << half) + integer(digits[-half:])


def decimal(value: int) -> str:
    """Write a natural number in pieces, since str() has the same limit."""
    high, low = divmod(value, 10 ** (half := value.bit_length() // 7))
    return str(value) if half < 240 else decimal(high) + decimal(low).zfill(half)


def show(number: Number, scale: int = 1) -> str:
    """number / scale in lowest terms, unless reducing it would take seconds."""
    p, q = number[0], number[1] * scale
    sign = "-" if p < 0 else ""
    if p and max(abs(p), q).bit_length() > 4 * MAX_DIGITS:
        return f"about {sign}2^{p.bit_length() - q.bit_length()}"
    common = gcd(p, q)
    return f"{sign}{decimal(abs(p) // common)}/{decimal(q // common)}".removesuffix("/1")


def words(*values: int) -> int:
    return max(map(int.bit_length, values)) // 64


class Arithmetic:
    """Reads and sums the numbers of one certificate. The limits here can refuse, but never change a value."""

    def __init__(self, max_digits: int) -> None:
        self.max_digits = max_digits
        self.allowance = max(max_digits, MAX_DIGITS) ** 2 // 100  # in products of 64-bit words
        self.known: dict[str, Number] = {}

    def read(self, text: object, where: str) -> Number:
        if type(text) is str and text in self.known:
            return self.known[text]
        match = NUMBER.fullmatch(text) if type(text) is str else None
        if match is None:
            raise Rejected(f'{where}: {quoted(text)} is not a string of the form "p" or "p/q"')
        minus, top, bottom = match.groups("1")
        if max(len(top), len(bottom)) > self.max_digits:
            raise Unreadable(f"{where}: a number has more than {self.max_digits} digits (see --max-digits)")
        p, q = integer(top), integer(bottom)
        if q == 0:
            raise Rejected(f"{where}: {quoted(text)} has a zero denominator")
        self.allowance += 32 * match.end()
        return self.known.setdefault(match[0], (-p if minus else p, q))

    def add(self, left: Number, right: Number) -> Number:
        """The sum, over the least common denominator. Only here can a short file ask for long work."""
        (p, q), (r, s) = left, right
        if q == s:
            return p + r, q
        if max(q, s).bit_length() * 3 > self.max_digits * 10 or self.allowance < 0:
            raise Unreadable(f"denominators grow too large for {self.max_digits} digits (see --max-digits)")
        common = gcd(q, s)
        a, b = s // common, q // common
        if max(q, s) >> 64:
            work = words(p, q) * words(a) + words(r, s) * words(b) + 10 * words(q, s)
            self.allowance -= max(work - 4096, 0)
        return p * a + r * b, q * a

    def minus(self, left: Number, right: Number, scale: int) -> Number:
        """left - right * scale."""
        return self.add(left, (-right[0] * scale, right[1]))

    def dot(self, pairs: Iterable[tuple[Number, Number]]) -> Number:
        """The sum of the pairs' products."""
        top, bottom = 0, 1
        waiting: list[Number] = []
        for (p, q), (r, s) in pairs:
            if p and r:
                if (q := q * s) == bottom:
                    top += p * r
                elif bottom % q == 0:
                    top += p * (bottom // q) * r
                elif max(bottom, q) < 2**64:
                    common = lcm(bottom, q)
                    top, bottom = top * (common // bottom) + p * (common // q) * r, common
                else:
                    p *= r
                    common = gcd(p, q) if words(p, q) < 64 else 1
                    term = p // common, q // common
                    # A long sum waits for another of its size: far quicker than growing term by term.
                    while waiting and waiting[-1][1].bit_length() <= 2 * term[1].bit_length():
                        term = self.add(waiting.pop(), term)
                    waiting.append(term)
        return reduce(self.add, reversed(waiting), (top, bottom)) if waiting else (top, bottom)
