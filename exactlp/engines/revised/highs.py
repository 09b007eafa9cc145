"""The solver's use of HiGHS: as a source of hints, and as a sparse LU in doubles. Nothing is believed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, Literal, NamedTuple

from exactlp.base.budget import Budget
from exactlp.engines.revised import library, runs
from exactlp.engines.revised.doubles import Doubles
from exactlp.model.basis import HIGHS_POSITIONS, Position

Guess = Literal["optimal", "infeasible", "unbounded", "unknown"]
FloatSolvers = tuple[Callable[[Any], Any], Callable[[Any], Any]]

_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-9,
    # Either way an auxiliary problem settles it, so HiGHS need not solve again to tell the two apart.
    "allow_unbounded_or_infeasible": True,
    "ipm_iteration_limit": 300,
    # This is relative to the largest bound. From a looser point, crossover may leave the simplex a long way.
    "start_crossover_tolerance": 1e-12,
    # The search for dependent equations can outlast the solve, and it stops by the clock.
    "presolve_rule_off": 1 << 10 | 1 << 11,
}
_DEVEX = {"simplex_dual_edge_weight_strategy": 1}
_GUESSES: dict[str, Guess] = {
    "kOptimal": "optimal",
    "kObjectiveBound": "optimal",
    "kInfeasible": "infeasible",
    "kUnboundedOrInfeasible": "unbounded",
    "kUnbounded": "unbounded",
}
_CODES = {position: code for code, position in enumerate(HIGHS_POSITIONS[:4])}
# An interior point solve costs about as much as this many dense pivots, or more.
_ALLOWANCE = 1400
# With rows this long on average, presolve costs more than it saves, and pivots are cheap for the size.
_LONG_ROWS = 200
_FEW_PIVOTS = 2000
_DENSE_ROWS = 4000


class Hint(NamedTuple):
    guess: Guess
    positions: list[Position] | None = None


def _job(problem: Doubles, positions: Sequence[Position] | None, options: dict[str, Any]) -> runs.Job:
    # HiGHS drops entries up to this size. It is lowered only at need, since HiGHS also takes it as the noise
    # in its own proofs of infeasibility, and stalls when they fail.
    negligible = 1e-9 if problem.smallest > 1e-6 else 1e-12
    return problem._asdict() | {
        "options": _OPTIONS | {"small_matrix_value": negligible} | options,
        "basis": None if positions is None else bytes(map(_CODES.__getitem__, positions)),
        "allowance": None,
        "mend": True,
    }


def _roads(problem: Doubles, patience: int, enough: float | None, options: dict[str, Any]) -> list[runs.Job]:
    """The simplex while it is the cheaper, then the interior point method, then the simplex at length."""
    m, large = problem.m, len(problem.entries) > runs.THREAD_ENTRIES
    long_rows = large and len(problem.entries) > _LONG_ROWS * m
    patient = _job(problem, None, {"presolve": "off" if long_rows else "on"} | options)

    def with_options(job: runs.Job, **changes: Any) -> runs.Job:
        return job | {"options": job["options"] | changes}

    if large and m > library.METERED_ROWS:
        first = patient | {"allowance": _ALLOWANCE * (4 if long_rows else patience)}
    else:
        first = with_options(patient, simplex_iteration_limit=_FEW_PIVOTS + m)
    if enough is not None:
        # Presolve gives no basis for a run that stops early.
        first = with_options(first, objective_bound=enough, presolve="off", **_DEVEX)
    return [first, with_options(patient, solver="ipm"), patient]


def suggest(
    problem: Doubles,
    positions: Sequence[Position] | None,
    budget: Budget,
    *,
    brief: bool = False,
    patience: int = 1,
    enough: float | None = None,
    **options: Any,
) -> Hint:
    """What HiGHS makes of the problem, starting from `positions` if they are given.

    `brief` is for a caller that has a better way, if a short run of the simplex does not end.
    `patience` multiplies the work that the simplex may do before the interior point method takes over.
    With `enough`, the dual simplex may stop, and guess "optimal", once its objective is past that.
    """
    ample = 10_000 + 20 * (problem.n + problem.m)
    options["simplex_iteration_limit"] = _FEW_PIVOTS + problem.m if brief else ample
    if positions is not None and problem.m > library.METERED_ROWS:
        # Steepest edge pricing would begin with a solve for every row.
        options |= _DEVEX
    jobs = [_job(problem, positions, options)] if positions else _roads(problem, patience, enough, options)
    hint = Hint("unknown")
    with runs.replies(jobs[:1] if brief else jobs, budget) as replies:
        for reply in replies:
            if reply is None:
                break
            status, codes = reply
            usable = codes is not None and len(codes) == problem.n + problem.m
            found = list(map(HIGHS_POSITIONS.__getitem__, codes or b"")) if usable else hint.positions
            hint = Hint(_GUESSES.get(status, "unknown"), found)
            if hint.guess != "unknown" or (status != "kIterationLimit" and found is not None):
                break
            budget.chores.append(_prepare_lifting)
    return hint


def _prepare_lifting() -> None:
    """A basis with dear pivots will need it."""
    import numpy  # noqa: F401


def float_lu(matrix: Doubles) -> FloatSolvers | None:
    """Approximate solvers for a square matrix and for its transpose; None if it looks singular."""
    import numpy as np

    size = matrix.m
    positions: list[Position] = ["basic" if k < size else "lower" for k in range(2 * size)]

    def factor(core: Any) -> FloatSolvers | None:
        job = _job(matrix, positions, {"factor_pivot_threshold": 0.5}) | {"mend": False}
        if (highs := library.load(core, job)) is None:
            return None
        status, order = highs.getBasicVariables()
        if status == core.HighsStatus.kError or len(order) != size or order.min() < 0:
            return None
        place, solve, transposed = np.argsort(order), highs.getBasisSolve, highs.getBasisTransposeSolve
        return lambda right: solve(right)[1][place], lambda right: transposed(right[order])[1]

    try:
        solvers: FloatSolvers | None = library.with_core(factor)
    except Exception:
        # Another library's HiGHS may keep ours out of this process.
        return _dense_inverse(matrix)
    return solvers


def _dense_inverse(matrix: Doubles) -> FloatSolvers | None:
    import numpy as np

    if (size := matrix.m) > _DENSE_ROWS:
        return None
    dense = np.zeros((size, size))
    dense[np.repeat(np.arange(size), np.diff(matrix.starts)), matrix.indices] = matrix.entries
    try:
        inverse = np.linalg.inv(dense)
    except np.linalg.LinAlgError:
        return None
    return lambda right: inverse @ right, lambda right: right @ inverse
