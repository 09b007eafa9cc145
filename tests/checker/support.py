"""Certificates built without the solver, so that the checker is tested alone."""

import io
import json
from pathlib import Path

import pytest

import checker

FIXTURES = Path(__file__).parent.parent / "data" / "certificates"
STATUSES = {
    "optimal": "optimal",
    "infeasible": "infeasible",
    "crossed": "infeasible",
    "unbounded": "unbounded",
}


def fixture(name):
    return json.loads((FIXTURES / f"{name}.json").read_bytes())


def variable(name, cost=0, lower=None, upper=None):
    return {"name": name, "cost": str(cost), **sides(lower, upper)}


def row(name, terms, lower=None, upper=None):
    return {"name": name, "terms": {key: str(value) for key, value in terms.items()}, **sides(lower, upper)}


def sides(lower, upper):
    return {"lower": None if lower is None else str(lower), "upper": None if upper is None else str(upper)}


def vector(denominator=1, /, **numerators):
    return {"denominator": str(denominator), "numerators": {key: str(n) for key, n in numerators.items()}}


def certificate(status, variables, rows=(), sense="min", constant=0, **proof):
    problem = {
        "name": "",
        "sense": sense,
        "constant": str(constant),
        "variables": variables,
        "rows": list(rows),
    }
    return {"format": "exactlp-certificate", "version": 1, "status": status, "problem": problem, **proof}


def optimal(variables, rows=(), objective=0, point=None, duals=None, **problem):
    proof = {"objective": str(objective), "point": point or vector(), "duals": duals or vector()}
    return certificate("optimal", variables, rows, **proof, **problem)


def places(value):
    """Each (container, key) within a JSON value."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


def check_bytes(data, **limits):
    return checker.check(checker.load(io.BytesIO(data), **limits))


def rejection(document, kind=checker.Rejected, **limits):
    """The message with which a JSON value, or a file's bytes, is refused."""
    with pytest.raises(kind) as caught:
        (check_bytes if isinstance(document, bytes) else checker.check)(document, **limits)
    assert caught.type is kind
    return str(caught.value)
