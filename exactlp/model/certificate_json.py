"""The certificate as a JSON value, from a problem and an answer, and back. See docs/certificates.md."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from gmpy2 import lcm, mpq, mpz

from exactlp.base.rational import from_mpq
from exactlp.base.text import exact
from exactlp.model.problem import Numbers, Problem, numbers_of, unchecked_problem
from exactlp.model.unchecked import Answer, Vector, objective_value

FORMAT = "exactlp-certificate"
VERSION = 1

Document = dict[str, Any]


def build_document(problem: Problem, answer: Answer, stated: Document | None = None) -> Document:
    """`stated` is the `problem_document`, if that is at hand."""
    document: Document = {"format": FORMAT, "version": VERSION, "status": answer.status}
    if answer.status == "optimal" and answer.point is not None:
        document["objective"] = str(objective_value(problem, answer.point))
    document["problem"] = stated or problem_document(problem)
    for key, vector, names in (
        ("point", answer.point, problem.variable_names),
        ("duals", answer.duals, problem.row_names),
        ("ray", answer.ray, problem.variable_names),
        ("farkas", answer.farkas, problem.row_names),
    ):
        if vector is not None:
            document[key] = _vector_document(vector, names)
    if answer.crossed is not None:
        kind, index = answer.crossed
        names = problem.row_names if kind == "row" else problem.variable_names
        document["crossed"] = {"kind": kind, "name": names[index]}
    return document


def _text(value: Fraction | None) -> str | None:
    return None if value is None else exact(value)


def problem_document(problem: Problem, numbers: Numbers | None = None) -> Document:
    """`numbers` are the problem's, if they are at hand."""
    p = problem
    entries, costs, lowers, uppers = (iter(part.map(_text)) for part in numbers or numbers_of(p))
    variables = [
        {"name": name, "cost": cost, "lower": lower, "upper": upper}
        for name, cost, lower, upper in zip(p.variable_names, costs, lowers, uppers, strict=False)
    ]
    name_of = p.variable_names.__getitem__
    rows = [
        {
            "name": name,
            "lower": lower,
            "upper": upper,
            "terms": dict(zip(map(name_of, row), entries, strict=False)),
        }
        for name, lower, upper, row in zip(p.row_names, lowers, uppers, p.rows, strict=True)
    ]
    return {
        "name": p.name,
        "sense": p.sense,
        "constant": exact(p.constant),
        "variables": variables,
        "rows": rows,
    }


def _vector_document(vector: Vector, names: Sequence[str]) -> Document:
    """Integers over one denominator spare the checker its gcds, unless that swells many short entries."""
    entries = {name: value for name, value in zip(names, vector.numerators, strict=True) if value}
    denominators = [value.denominator for value in entries.values()]
    common = lcm(mpz(1), *set(denominators))
    if common.bit_length() > 2000:
        # The checker's cost, in bit operations: linear in a shared denominator, quadratic in separate ones.
        separate = sum(4000 + d.bit_length() ** 2 // 30 for d in denominators)
        if separate < common.bit_length() * len(entries):
            return {
                "denominator": str(vector.denominator),
                "numerators": {name: str(value) for name, value in entries.items()},
            }
    text = cache(str)  # Entries repeat, and a long one is dear to write.
    return {
        "denominator": str(common * vector.denominator),
        "numerators": {name: text(v.numerator * (common // v.denominator)) for name, v in entries.items()},
    }


def problem_of(document: Document) -> Problem:
    """The problem in a certificate that the checker has accepted."""
    source = document["problem"]
    variables, rows = source["variables"], source["rows"]
    index = {variable["name"]: j for j, variable in enumerate(variables)}
    known: dict[str | None, Fraction | None] = {None: None}

    def number(text: str | None) -> Fraction | None:
        if text not in known:
            known[text] = from_mpq(mpq(text, 10))
        return known[text]

    return unchecked_problem(
        cost=tuple(number(variable["cost"]) for variable in variables),
        rows=tuple(
            {index[name]: a for name, text in row["terms"].items() if (a := number(text))} for row in rows
        ),
        row_lower=tuple(number(row["lower"]) for row in rows),
        row_upper=tuple(number(row["upper"]) for row in rows),
        lower=tuple(number(variable["lower"]) for variable in variables),
        upper=tuple(number(variable["upper"]) for variable in variables),
        sense=source["sense"],
        constant=number(source["constant"]),
        variable_names=tuple(index),
        row_names=tuple(row["name"] for row in rows),
        name=source["name"],
    )


def vector_of(document: Document, key: str, names: Sequence[str]) -> Vector | None:
    """A vector of an accepted certificate, in the order of `names`."""
    if key not in document:
        return None
    texts = document[key]["numerators"]
    zero = mpq(0)
    numerators = [mpq(texts[name], 10) if name in texts else zero for name in names]
    return Vector(numerators, mpq(document[key]["denominator"], 10).numerator)
