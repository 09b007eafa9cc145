"""Problems of any size that strain floating point, and plain random ones."""

import random
from fractions import Fraction
from math import comb

from exactlp import Problem


def hilbert(n: int) -> Problem:
    """Hilbert rows, all tight at x = 1, with costs that make this the optimum: the value is sum(cost)."""
    rows = [[Fraction(1, i + j + 1) for j in range(n)] for i in range(n)]
    sums = [sum(row) for row in rows]
    return Problem(sums, rows, row_upper=sums, sense="max", name=f"hilbert-{n}")


def minimax(degree: int, points: int) -> Problem:
    """The polynomial nearest to 1 / (1 + t) on a grid over [0, 1], in the ill-conditioned monomial basis."""
    rows, lower, upper = [], [], []
    for t in (Fraction(k, points) for k in range(points + 1)):
        powers = [t**k for k in range(degree + 1)]
        rows += [[-1, *powers], [1, *powers]]
        lower += [None, 1 / (1 + t)]
        upper += [1 / (1 + t), None]
    cost = [1] + [0] * (degree + 1)
    name = f"minimax-{degree}-{points}"
    return Problem(cost, rows, row_lower=lower, row_upper=upper, lower=None, name=name)


def delsarte(length: int, distance: int) -> Problem:
    """Delsarte's bound on the size of a binary code. Its coefficients are Krawtchouk polynomials."""
    weights = range(distance, length + 1)
    rows = [
        [sum((-1) ** j * comb(w, j) * comb(length - w, k - j) for j in range(k + 1)) for w in weights]
        for k in range(1, length + 1)
    ]
    lower = [-comb(length, k) for k in range(1, length + 1)]
    name = f"delsarte-{length}-{distance}"
    return Problem([1] * len(weights), rows, row_lower=lower, sense="max", constant=1, name=name)


def reachability(states: int, seed: int) -> Problem:
    """The best chance of crossing a long Markov decision chain. It is far too small for a tolerance."""
    generator = random.Random(seed)
    rows = [{states: Fraction(1)}]
    for state in range(states):
        for _ in range(3):
            forward = Fraction(generator.randint(20, 60), 100)
            back = max(state - generator.randint(1, 6), 0)
            row = {state: Fraction(1), state + 1: -forward}
            row[back] = row.get(back, 0) - (1 - forward - Fraction(generator.randint(1, 9), 1000))
            rows.append(row)
    lower = [1] + [0] * (3 * states)
    return Problem([1] + [0] * states, rows, row_lower=lower, name=f"reachability-{states}-{seed}")


def near_ties(n: int, seed: int) -> Problem:
    """A transport problem whose costs differ only in the twentieth decimal place."""
    generator = random.Random(seed)
    cost = [generator.randint(1, 3) + Fraction(generator.randrange(1000), 10**22) for _ in range(n * n)]
    rows = [{i * n + j: 1 for j in range(n)} for i in range(n)]
    rows += [{i * n + j: 1 for i in range(n)} for j in range(n)]
    supply = [generator.randint(10, 99) for _ in range(n)]
    sides = supply + generator.sample(supply, n)
    return Problem(cost, rows, row_lower=sides, row_upper=sides, name=f"near-ties-{n}-{seed}")


def dense(m: int, n: int, seed: int) -> Problem:
    """Maximise over positive rows of two-digit integers."""
    generator = random.Random(seed)
    cost, *rows = ([generator.randint(1, 99) for _ in range(n)] for _ in range(m + 1))
    upper = [generator.randint(100, 999) for _ in range(m)]
    return Problem(cost, rows, row_upper=upper, sense="max", name=f"dense-{m}-{n}-{seed}")


def sparse(blocks: int, seed: int) -> Problem:
    """Independent dense blocks of 5 by 10, so that the size grows and the numbers stay short."""
    patterns = [dense(5, 10, seed + k) for k in range(20)]
    parts = [patterns[k % len(patterns)] for k in range(blocks)]
    rows = [{10 * k + j: a for j, a in row.items()} for k, part in enumerate(parts) for row in part.rows]
    cost = [value for part in parts for value in part.cost]
    upper = [value for part in parts for value in part.row_upper]
    return Problem(cost, rows, row_upper=upper, sense="max", name=f"sparse-{blocks}-{seed}")


def tangled(n: int, seed: int) -> Problem:
    """Sparse random rows with no structure, whose bases fill in badly."""
    generator = random.Random(seed)
    rows = [{j: generator.randint(1, 9) for j in {i, *generator.sample(range(n), 6)}} for i in range(n)]
    cost, upper = ([generator.randint(50, 99) for _ in range(n)] for _ in range(2))
    return Problem(cost, rows, row_upper=upper, sense="max", name=f"tangled-{n}-{seed}")
