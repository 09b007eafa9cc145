"""Small problems: in process beside SymPy and z3, the start of the command, and where "auto" should switch.

python -m benchmarks.small
"""

import importlib.util
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from pathlib import Path

import exactlp
from benchmarks import families
from benchmarks.timing import measure, table

EXACTLP = [sys.executable, "-m", "exactlp"]


def with_exactlp(cost: list[int], rows: list[list[int]], upper: list[int]) -> Fraction | None:
    return exactlp.solve(exactlp.Problem(cost, rows, row_upper=upper, sense="max")).objective


def with_sympy(cost: list[int], rows: list[list[int]], upper: list[int]) -> Fraction:
    from sympy.solvers.simplex import linprog

    return -Fraction(str(linprog([-c for c in cost], rows, upper)[0]))


def with_z3(cost: list[int], rows: list[list[int]], upper: list[int]) -> Fraction:
    import z3

    xs, solver = z3.RealVector("x", len(cost)), z3.Optimize()
    goal, *sums = (z3.Sum([a * x for a, x in zip(row, xs, strict=True)]) for row in (cost, *rows))
    solver.add(*(x >= 0 for x in xs), *(total <= side for total, side in zip(sums, upper, strict=True)))
    best = solver.maximize(goal)
    solver.check()
    return Fraction(str(best.value()))


def solve_all(solver: Callable[..., object], problems: list[tuple]) -> list[object]:
    return [solver(*arrays) for arrays in problems]


def quickest(work: Callable[[], object]) -> float:
    """Milliseconds, the least of three."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(1000 * (time.perf_counter() - start))
    return min(times)


def in_process() -> None:
    problems = [families.dense(10, 10, seed) for seed in range(50)]
    arrays = [
        (
            [*map(int, p.cost)],
            [[*map(int, row.values())] for row in p.rows],
            [int(b or 0) for b in p.row_upper],
        )
        for p in problems
    ]
    solvers = {"exactlp": with_exactlp, "sympy": with_sympy, "z3": with_z3}
    solvers = {name: solver for name, solver in solvers.items() if importlib.util.find_spec(name)}
    times = dict.fromkeys(solvers, 0.0)
    # They take turns, so that a slow spell of the machine falls on all alike. A turn has several problems,
    # since SymPy caches numbers, and is quicker on a problem that it has just seen.
    for turn in (arrays[k : k + 10] for k in range(0, len(arrays), 10)):
        for name, solver in solvers.items():
            if solve_all(solver, turn) != solve_all(with_exactlp, turn):
                sys.exit(f"{name} gives another optimum")
            times[name] += quickest(partial(solve_all, solver, turn)) / len(arrays)
    table(
        ["dense 10 x 10", "ms", "times ours"],
        ([name, ms, ms / times["exactlp"]] for name, ms in times.items()),
    )


def start_up() -> None:
    diet = Path(__file__).parent.parent / "corpus" / "diet.lp"
    floor = measure([sys.executable, "-c", "import gmpy2"], repeats=20).seconds
    ours = measure([*EXACTLP, "solve", diet], repeats=20).seconds
    table(
        ["import gmpy2, ms", "solve corpus/diet.lp, ms", "ratio"], [[1000 * floor, 1000 * ours, ours / floor]]
    )


def threshold() -> None:
    """Positive rows need no first phase, and Delsarte's have long numbers: the two ends of what is usual."""
    batches = [[families.dense(n, n, seed) for seed in range(5)] for n in (5, 10, 15, 20, 30)]
    batches += [[families.near_ties(n, seed) for seed in range(5)] for n in (4, 6, 8)]
    batches += [[families.delsarte(n, 4)] for n in (12, 18, 24)]
    rows = []
    for batch in batches:
        times = [
            quickest(lambda batch=batch, method=method: [exactlp.solve(p, method=method) for p in batch])
            / len(batch)
            for method in ("tableau", "revised")
        ]
        rows.append([batch[0].name.removesuffix("-0"), len(batch[0].rows) * len(batch[0].cost), *times])
    table(["problem", "rows x variables", "tableau, ms", "revised, ms"], sorted(rows, key=lambda row: row[1]))


if __name__ == "__main__":
    in_process()
    start_up()
    threshold()
