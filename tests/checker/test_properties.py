"""Random true certificates are accepted; changed ones are accepted only if their claim is still true."""

import json
import random
from collections import Counter
from fractions import Fraction

import pytest

import checker
from tests.checker.oracle import answer, claim_is_true
from tests.checker.support import STATUSES, certificate, fixture, places, row, variable, vector

VALUES = [Fraction(text) for text in ("0", "0", "0", "1", "-1", "2", "-2", "1/2", "-1/3", "5/3", "1e-30")]


def planted(rng, kind):
    """A problem built round a point, multipliers and ray that were chosen first."""
    names, row_names = "xyz"[: rng.randint(1, 3)], "rs"[: rng.randint(0, 2)]
    sense, sign = rng.choice([("min", 1), ("max", -1)])

    def draw(keys):
        return {key: rng.choice(VALUES) for key in keys}

    def dot(terms, entries):
        return sum(value * entries[key] for key, value in terms.items())

    def written(entries):
        scale = rng.choice([1, 2, 6])
        return vector(scale, **{key: value * scale for key, value in entries.items() if value})

    matrix = {name: draw(names) for name in row_names}
    lines = {name: {name: 1} for name in names} | matrix
    point, ray, weights = draw(names), draw(names), draw(lines)
    cost = {name: sum(weights[key] * terms.get(name, 0) for key, terms in lines.items()) for name in names}
    bounds = {}
    for key, terms in lines.items():
        level, rate = dot(terms, point), dot(terms, ray)
        lower, upper = (rng.choice([None, level, level + step]) for step in (-1, 1))
        if kind == "unbounded":
            bounds[key] = None if rate < 0 else lower, None if rate > 0 else upper
        else:
            bounds[key] = level if weights[key] > 0 else lower, level if weights[key] < 0 else upper
    constant, duals = rng.choice(VALUES), {key: weights[key] for key in row_names}
    if kind == "optimal":
        objective, duals = sign * dot(cost, point) + constant, {key: sign * y for key, y in duals.items()}
        proof = {"objective": str(objective), "point": written(point), "duals": written(duals)}
    elif kind == "infeasible":  # Ask for a little less than the least cost.
        matrix["cut"], bounds["cut"] = cost, (None, dot(cost, point) - rng.choice([1, VALUES[-1]]))
        proof = {"farkas": written(duals | {"cut": -1})}
    elif kind == "crossed":
        key = rng.choice(list(lines))
        bounds[key] = constant + rng.choice([1, VALUES[-1]]), constant
        proof = {"crossed": {"kind": "row" if key in matrix else "variable", "name": key}}
    elif dot(cost, ray) < 0:
        proof = {"point": written(point), "ray": written(ray)}
    else:
        return planted(rng, kind)
    variables = [variable(name, sign * cost[name], *bounds[name]) for name in names]
    rows = [row(name, terms, *bounds[name]) for name, terms in matrix.items()]
    return certificate(STATUSES[kind], variables, rows, sense, constant, **proof)


def change(rng, document):
    """One change that keeps the format, so that only the mathematics can catch it."""
    fixed = ("format", "version", "status", "name", "kind")
    leaves = [
        (c, key) for c, key in places(document) if key not in fixed and not isinstance(c[key], dict | list)
    ]
    container, key = rng.choice(leaves)
    if key == "sense":
        container[key] = "min" if container[key] == "max" else "max"
    elif key == "denominator":
        container[key] = rng.choice("123")
    elif key in ("lower", "upper") and rng.random() < 0.3:
        container[key] = None
    else:
        old, other = Fraction(container[key] or 0), rng.choice(VALUES)
        container[key] = str(rng.choice([-old, other, old + other, old - other]))


@pytest.mark.parametrize("kind", STATUSES)
def test_changed_certificate_is_accepted_only_if_still_true(kind):
    rng, seen = random.Random(kind), Counter()
    for _ in range(100):
        original = planted(rng, kind)
        assert claim_is_true(original)
        assert checker.check(original) == STATUSES[kind]
        for _ in range(10):
            document = json.loads(json.dumps(original))
            for _ in range(rng.randint(1, 3)):
                change(rng, document)
            try:
                checker.check(document)
            except checker.Rejected:
                seen["rejected"] += 1
            else:
                assert claim_is_true(document), document
                seen["accepted"] += document != original
    assert min(seen["rejected"], seen["accepted"]) > 80


def test_the_oracle_knows_the_fixtures_and_sees_a_lie():
    assert answer(fixture("optimal")["problem"]) == ("optimal", Fraction(47, 6))
    assert [answer(fixture(name)["problem"])[0] for name in STATUSES] == list(STATUSES.values())
    assert not claim_is_true(fixture("optimal") | {"objective": "8"})
    assert not claim_is_true(fixture("optimal") | {"point": vector()})
    assert not claim_is_true(fixture("unbounded") | {"ray": vector(x=1)})
    assert not claim_is_true(fixture("unbounded") | {"status": "infeasible"})
