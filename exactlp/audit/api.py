"""`exactlp.audit`: gathers the problem and the claim from wherever they are, and has the claim judged."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice
from typing import Any

from exactlp.audit import objects
from exactlp.audit.judge import Truth, judge, judge_outcome
from exactlp.audit.readings import Others
from exactlp.audit.report import Report
from exactlp.audit.runner import TIME_LIMIT, Runner
from exactlp.audit.solvers import SolverLike
from exactlp.audit.tolerances import Tolerances
from exactlp.errors import InputError
from exactlp.formats import ReadOptions, parse_model
from exactlp.formats.solutions import read_claim
from exactlp.formats.solutions.claim import Claim
from exactlp.formats.solutions.listing import status_of
from exactlp.formats.source import Source, read_bytes, source_name
from exactlp.problem import Problem
from exactlp.rational import Floats

_LINPROG = ("c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds")
# These say how linprog works, and not what it solves.
_LINPROG_SETTINGS = ("method", "callback", "options", "x0")
_MOST_READINGS = 16


def audit(
    problem: Any,
    claim: Any = None,
    *,
    solver: SolverLike | None = None,
    tolerances: Tolerances | None = None,
    strict: bool = False,
    truth: Truth | None = None,
    time_limit: float | None = None,
    solver_time_limit: float | None = TIME_LIMIT,
    floats: Floats = "binary",
    **arguments: Any,
) -> Report:
    """Judge another solver's answer, with proof.

        audit("model.lp", "model.sol")          a Problem or a model file, and a solution file
        audit(problem, Claim("optimal", objective=12))   or a dict, a status, a value or a point
        audit(problem, solver="highs")          or a function, "module:function" or a command
        audit(result, c=c, A_ub=A, b_ub=b)      a result of SciPy's linprog, with its arguments
        audit(highs), audit(pulp_problem)       a solved highspy.Highs or PuLP problem

    With `strict`, only an exact claim is accepted. `truth` is a Result or Certificate that spares solving
    the problem. `time_limit` is for exactlp's own work. `floats` says what the floats in another library's
    objects mean. With a model file, the options of `exactlp.read` may be given too.
    """
    if floats not in ("decimal", "binary"):
        raise InputError(f"floats must be 'decimal' or 'binary', not {floats!r}")
    stated, others = _problem(problem, arguments, floats)
    if claim is not None and solver is not None:
        raise InputError("give a claim or a solver, not both")
    if solver is not None:
        with Runner(solver, time_limit=solver_time_limit) as runner:
            outcome = runner.run(stated)
        report = judge_outcome(stated, outcome, truth=truth, tolerances=tolerances, time_limit=time_limit)
    else:
        if claim is None and (isinstance(problem, Problem) or _is_file(problem)):
            raise InputError("there is nothing to audit; give a solution file, a claim or solver=")
        claimed = _claim(problem if claim is None else claim, stated, floats)
        report = judge(
            stated, claimed, truth=truth, tolerances=tolerances, time_limit=time_limit, others=others
        )
    return replace(report, strict=bool(strict))


def _is_file(value: object) -> bool:
    return isinstance(value, str | os.PathLike) or hasattr(value, "read")


def _problem(given: Any, arguments: dict[str, Any], floats: Floats) -> tuple[Problem, Others]:
    if objects.is_scipy(given):
        return _linprog_problem(arguments, floats), ()
    if _is_file(given):
        _check_arguments(arguments, ("format", "relax", "encoding", "readings"))
        return _read(given, ReadOptions(**arguments))
    _check_arguments(arguments, ())
    if isinstance(given, Problem):
        return given, ()
    if objects.is_highs(given):
        return objects.highs_problem(given, floats), ()
    if objects.is_pulp(given):
        return objects.pulp_problem(given, floats), ()
    raise InputError(
        "audit takes a Problem, a model file, a linprog result, a highspy.Highs or a PuLP problem, "
        f"not {type(given).__name__}"
    )


def _check_arguments(arguments: dict[str, Any], known: tuple[str, ...]) -> None:
    if unknown := arguments.keys() - set(known):
        raise TypeError(f"audit() got an unexpected keyword argument {min(unknown)!r}")


def _linprog_problem(arguments: dict[str, Any], floats: Floats) -> Problem:
    from exactlp.scipy_form import problem_from_linprog

    _check_arguments(arguments, (*_LINPROG, *_LINPROG_SETTINGS, "integrality"))
    if "c" not in arguments:
        raise InputError("a linprog result does not hold its problem; call audit(result, c=c, A_ub=..., ...)")
    integrality: Any = arguments.get("integrality")
    if any(integrality) if hasattr(integrality, "__len__") else integrality:
        raise InputError("some variables are integer, and only linear programs are audited")
    return problem_from_linprog(
        **{key: arguments[key] for key in _LINPROG if key in arguments}, floats=floats
    )


def _read(path: Source, options: ReadOptions) -> tuple[Problem, Others]:
    data, source = read_bytes(path), source_name(path)
    model = parse_model(data, source, options)
    for warning in model.warnings:
        warnings.warn(warning, stacklevel=4)

    def others() -> Iterator[tuple[tuple[str, ...], Problem]]:
        """Read only if the claim is wrong for our reading. One program may differ from us in several ways."""
        choices = (names for size in (1, 2, 3) for names in combinations(model.alternatives, size))
        for names in islice(choices, _MOST_READINGS):
            try:
                yield (
                    names,
                    parse_model(data, source, replace(options, readings=options.readings + names)).problem,
                )
            except InputError:
                continue

    return model.problem, others()


def _claim(given: Any, problem: Problem, floats: Floats) -> Claim:
    is_status = isinstance(given, str) and given.replace(" ", "").isalpha() and status_of(given) is not None
    if _is_file(given) and not (is_status and not os.path.exists(given)):
        return read_claim(given, problem)
    return objects.claim_of(given, problem, floats)
