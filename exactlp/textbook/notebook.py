"""How problems and results show in Jupyter. Large ones are shortened."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from itertools import islice

from exactlp.problem import Problem
from exactlp.result import Result
from exactlp.text import readable
from exactlp.textbook.blocks import Block, Lines, note, para, table, verdict
from exactlp.textbook.formula import Name, Operator, Text, brief, linear, say, symbol
from exactlp.textbook.html import fragment_html
from exactlp.textbook.notation import objective_symbol
from exactlp.textbook.statement import goal, statement

_LINES, _TERMS = 20, 8


def problem_html(problem: Problem) -> str:
    m, n = len(problem.rows), len(problem.cost)
    title = [para("{}", Name(problem.name))] if problem.name else []
    if m <= _LINES and n <= _LINES:
        return fragment_html(title + statement(problem, objective_symbol(problem)))
    rows = zip(problem.row_names[:_LINES], problem.rows, problem.row_lower, problem.row_upper, strict=False)
    lines = [
        say("{}: {}", Name(name), _between(low, _sum(problem, row), high)) for name, row, low, high in rows
    ]
    variables = zip(problem.variable_names[:_TERMS], problem.lower, problem.upper, strict=False)
    objective = _sum(problem, {j: c for j, c in enumerate(problem.cost) if c}, problem.constant)
    return fragment_html(
        [
            *title,
            para("{} ${}$ subject to", goal(problem.sense), objective),
            Lines(lines + [("…",)] * (m > _LINES)),
            Lines(
                [_between(low, (symbol(name),), high) for name, low, high in variables]
                + [("…",)] * (n > _TERMS)
            ),
            para(f"Shortened: the problem has {m:,} rows and {n:,} variables."),
        ]
    )


def _sum(problem: Problem, terms: Mapping[int, Fraction], constant: Fraction = Fraction(0)) -> Text:
    shown = [(a, symbol(problem.variable_names[j])) for j, a in islice(terms.items(), _TERMS)]
    return linear([(constant, None), *shown]) + (Operator(" + …"),) * (len(terms) > _TERMS)


def _between(low: Fraction | None, middle: Text, high: Fraction | None) -> Text:
    if low is None:
        return say("{} free", middle) if high is None else say("${} ≤ {}$", middle, brief(high))
    if high is None or low == high:
        return say("${} ≥ {}$" if high is None else "${} = {}$", middle, brief(low))
    return say("${} ≤ {} ≤ {}$", brief(low), middle, brief(high))


def result_html(result: Result) -> str:
    if not result.verified:
        return fragment_html([note("Undecided: stopped at the {}. Nothing is claimed.", result.reason)])
    value = "" if result.objective is None else f", with objective {readable(result.objective, 60)}"
    blocks: list[Block] = [
        verdict(f"{result.status.capitalize()}{value}. Verified by the independent checker.")
    ]
    if result.status == "optimal":
        blocks += _columns("variable", {"value": result.values, "reduced cost": result.reduced_costs})
        blocks += _columns("row", {"dual": result.duals, "value": result.activities})
    elif result.status == "unbounded":
        blocks += _columns("variable", {"ray": result.ray, "feasible point": result.values})
    elif result.farkas is not None:
        blocks.append(para("The sum of these multiples of rows cannot be met within the variables' bounds."))
        blocks += _columns("row", {"multiplier": result.farkas})
    else:
        blocks.append(para("{}", Name(str(result).splitlines()[-1])))
    return fragment_html(blocks)


def _columns(kind: str, columns: Mapping[str, Mapping[str, Fraction] | None]) -> list[Block]:
    """Of a long table, the first lines whose first number is not zero."""
    vectors = [vector or {} for vector in columns.values()]
    names = list(vectors[0])
    shown = names if len(names) <= _LINES else [name for name in names if vectors[0][name]][:_LINES]
    rows = [
        (symbol(name) if kind == "variable" else Name(name), *(brief(v[name]) for v in vectors))
        for name in shown
    ]
    blocks: list[Block] = [table((kind, *columns), rows, "l" + "r" * len(vectors))] if rows else []
    if len(shown) < len(names):
        blocks.append(
            para(f"Shortened: {len(names) - len(shown):,} of {len(names):,} {kind}s are not shown.")
        )
    return blocks
