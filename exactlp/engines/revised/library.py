"""All calls of HiGHS, on plain lists of doubles. Its limits are on counted work, never on the clock.

This file imports nothing of exactlp, because it is also the program that a helper process runs.
"""

from __future__ import annotations

import importlib.machinery
import importlib.util
import sys
from collections.abc import Callable
from functools import cache
from types import SimpleNamespace

TYPE_CHECKING = False  # A helper process is spared the import of typing.
if TYPE_CHECKING:
    from typing import Any

# Up to this many rows, the simplex just runs to its limit. With more, its work is metered.
METERED_ROWS = 1000
_FIRST_LEG, _LEAST_LEG = 1500, 500
# Each infeasible row takes at least about this many more pivots.
_PIVOTS_PER_VIOLATION = 2
_SAMPLES = 32


@cache
def compiled() -> Any:
    """highspy's private compiled module. Loading it alone avoids NumPy, whose import outlasts most solves."""
    package = None if "highspy" in sys.modules else importlib.util.find_spec("highspy")
    spec = package and importlib.machinery.PathFinder.find_spec(
        "highspy._core", package.submodule_search_locations
    )
    if spec is None or spec.loader is None or sys.platform == "win32":
        return public()
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return SimpleNamespace(**vars(module) | {"Highs": module._Highs})


def public() -> Any:
    import highspy

    return highspy


def with_core(work: Callable[[Any], Any]) -> Any:
    """Do the work with the private module or, if a release has changed that, with the public names."""
    try:
        return work(compiled())
    except Exception:
        return work(public())


def _solver(core: Any, options: dict[str, Any]) -> Any:
    highs = core.Highs()
    for name, value in options.items():
        highs.setOptionValue(name, value)
    if options.get("solver") == "ipm":
        # Newer releases have a second interior point method, if an extra is installed. Old ones refuse this.
        highs.setOptionValue("solver", "ipx")
    return highs


def _with_costs(highs: Any, costs: list[float]) -> Any:
    """A HighsLp. Setting its costs at once imports NumPy, which takes as long as 20,000 single columns."""
    if len(costs) > 20_000 or "numpy" in sys.modules:
        lp = highs.getLp()
        lp.num_col_, lp.col_cost_ = len(costs), costs
        return lp
    for j, cost in enumerate(costs):
        highs.addVar(0.0, 0.0)
        if cost:
            highs.changeColCost(j, cost)
    return highs.getLp()


def load(core: Any, job: dict[str, Any]) -> Any:
    """A solver that holds the problem, or None if HiGHS refuses it.

    A job has the fields of `Doubles`, HiGHS's `options`, a `basis` as its codes or None, and an `allowance`.
    With `mend`, HiGHS first makes sure of the basis, at the cost of a factorisation.
    """
    highs, lower, upper = _solver(core, job["options"]), job["lower"], job["upper"]
    n, m = len(job["cost"]), len(job["starts"]) - 1
    lp = _with_costs(highs, job["cost"])
    lp.num_row_, matrix = m, lp.a_matrix_
    lp.col_lower_, lp.col_upper_, lp.row_lower_, lp.row_upper_ = lower[:n], upper[:n], lower[n:], upper[n:]
    matrix.format_, matrix.num_col_, matrix.num_row_ = core.MatrixFormat.kRowwise, n, m
    matrix.start_, matrix.index_, matrix.value_ = job["starts"], job["indices"], job["entries"]
    if highs.passModel(lp) == core.HighsStatus.kError:
        return None
    if job["basis"] is not None:
        kinds = [core.HighsBasisStatus(code) for code in range(4)]
        basis, statuses = core.HighsBasis(), list(map(kinds.__getitem__, job["basis"]))
        basis.col_status, basis.row_status = statuses[:n], statuses[n:]
        basis.alien = job["mend"]
        highs.setBasis(basis)
    return highs


def solve(core: Any, job: dict[str, Any], watch: Callable[[Any], None]) -> tuple[str, bytes | None]:
    """HiGHS's name for the status, and its codes for the last basis. `watch` sees each solver before use."""
    if (highs := load(core, job)) is None:
        return "kModelError", None
    watch(highs)
    if job["allowance"] is None:
        highs.run()
    elif (verdict := _metered(core, highs, job, watch)) is not None:
        return verdict, None
    basis = highs.getBasis()
    codes = bytes(map(int, basis.col_status + basis.row_status)) if basis.valid else None
    return highs.getModelStatus().name, codes


def _metered(core: Any, highs: Any, job: dict[str, Any], watch: Callable[[Any], None]) -> str | None:
    """The simplex, within its allowance. None if `highs` then holds the outcome, and otherwise the status.

    Presolve is a step of its own here, since a run that includes it cannot be stopped, looked at and resumed.
    """
    options, reduced = job["options"], highs
    if options["presolve"] != "off":
        highs.presolve()
        outcome: str = highs.getModelPresolveStatus().name
        if outcome in ("kInfeasible", "kUnboundedOrInfeasible"):
            return outcome
        if outcome == "kReduced":
            watch(reduced := _solver(core, options | {"presolve": "off"}))
            reduced.passModel(highs.getPresolvedLp())
        elif outcome == "kNotReduced":
            highs.setOptionValue("presolve", "off")
        else:
            highs.run()
            return None
    _in_legs(reduced, job["allowance"], options["simplex_iteration_limit"])
    if reduced is highs:
        return None
    if (status := reduced.getModelStatus().name) != "kOptimal":
        return str(status)
    highs.postsolve(reduced.getSolution(), reduced.getBasis())
    return None


def _in_legs(highs: Any, allowance: float, most: int) -> None:
    """Pivot until the simplex ends, or cannot hope to within an allowance counted in dense pivots."""
    allowance *= max(highs.getNumRow() / 3000, 1) ** 0.5
    leg, before = _FIRST_LEG, 0.0
    while most > 0:
        highs.setOptionValue("simplex_iteration_limit", leg)
        highs.run()
        if highs.getModelStatus().name != "kIterationLimit":
            return
        cost = _pivot_cost(highs)
        allowance, most = allowance - leg * (before + cost) / 2, most - leg
        if _PIVOTS_PER_VIOLATION * highs.getInfo().num_primal_infeasibilities * cost >= allowance:
            return
        # Pivots may well become three times as dear on the way.
        leg, before = int(min(max(allowance / min(3 * cost, 1), _LEAST_LEG), 3 * leg)), cost


def _pivot_cost(highs: Any) -> float:
    """As a share of a dense pivot's. It follows the root of the inverse's density, over three decades."""
    m = highs.getNumRow()
    counts = [int((highs.getBasisInverseRow(i)[1] != 0).sum()) for i in range(0, m, m // _SAMPLES + 1)]
    return float(min(2.5 * (max(sum(counts) / len(counts), 1) / m) ** 0.5, 1))


def _serve() -> None:
    """Answer one job from standard input on standard output, or end as soon as the parent has gone."""
    import _thread
    import marshal
    import os
    import signal

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Nothing that a library prints may get among the replies.
    source = sys.stdin.buffer
    sys.path[:], job = marshal.loads(source.read(int(source.readline())))
    _thread.start_new_thread(end_with_parent, ())
    marshal.dump(with_core(lambda core: solve(core, job, lambda highs: None)), replies)
    replies.flush()
    os._exit(0)


if __name__ == "__main__":
    _serve()
