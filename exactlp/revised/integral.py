"""A square system with each equation scaled to integers, as both kinds of lifting need it."""

from __future__ import annotations

from collections.abc import Sequence

from gmpy2 import lcm, mpz

from exactlp.budget import Budget
from exactlp.revised.form import Sparse

# Numerators, and the denominator that they share.
Solution = tuple[list[mpz], mpz]


class IntegerSystem:
    def __init__(self, equations: Sequence[Sparse], unknowns: Sequence[int]) -> None:
        place = {j: k for k, j in enumerate(unknowns)}
        self.scales = [lcm(mpz(1), *{a.denominator for a in line.values()}) for line in equations]
        self.lines = [
            [(place[j], int(a * scale)) for j, a in line.items()]
            for line, scale in zip(equations, self.scales, strict=True)
        ]
        # The length in bits of each line's sum of sizes.
        self.norms = [sum(abs(a) for _, a in line).bit_length() for line in self.lines]

    def is_solved_by(self, solution: Solution, right: Sequence[mpz], budget: Budget) -> bool:
        x, denominator = solution
        for line, value in zip(self.lines, right, strict=True):
            budget.check()
            if sum([a * x[k] for k, a in line]) != value * denominator:
                return False
        return True
