"""Solvers that misbehave. They stand apart from the tests, so that a child process need not import pytest."""

import os
import time

from exactlp import solve

_calls = []


def rough(problem):
    result = solve(problem)
    return result.status if result.objective is None else float(result.objective) + 1e-9


def sleeps(problem):
    time.sleep(1000)


def divides_by_zero(problem):
    return 1 / 0


def slow_on_the_fourth(problem):
    """Slow on the fourth call of a process, and on the first: that is where a retry comes."""
    _calls.append(problem)
    time.sleep(0.4 if len(_calls) in (1, 4) else 0)


def dies_once(mark, problem):
    if not mark.exists():
        mark.touch()
        os._exit(9)


def tires(problem):
    _calls.append(problem)
    return "infeasible" if len(_calls) > 1 else None
