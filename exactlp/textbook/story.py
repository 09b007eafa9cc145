"""The whole worked solution, from the problem to the proof."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactlp.problem import Problem
from exactlp.rational import to_mpq
from exactlp.result import Result
from exactlp.text import approximate, finite_decimal
from exactlp.textbook.blocks import Block, Lines, Page, Section, para, verdict
from exactlp.textbook.duality import dual_blocks
from exactlp.textbook.formula import Name, Text, assignments, decimal, listing, say, vector
from exactlp.textbook.legend import legend
from exactlp.textbook.notation import Notation
from exactlp.textbook.picture import Scene
from exactlp.textbook.proofs import proof_blocks
from exactlp.textbook.ranges import range_blocks
from exactlp.textbook.ranging import Sensitivity
from exactlp.textbook.statement import standard_blocks, statement, substituted
from exactlp.textbook.steps import path_of, step_sections
from exactlp.textbook.trace import Trace
from exactlp.textbook.uniqueness import Optima

_METHODS = {
    "primal": "The simplex method",
    "dual": "The dual simplex method",
    "bounded": "The simplex method with bounds",
}


@dataclass(frozen=True)
class Findings:
    """All that a page tells of. Crossed bounds leave no `trace`; only an optimum has the last two."""

    result: Result
    letters: Notation
    trace: Trace | None
    optima: Optima | None
    sensitivity: Sensitivity | None


def scene_of(problem: Problem, trace: Trace | None, other: Sequence[Fraction] | None = None) -> Scene | None:
    if len(problem.cost) != 2:
        return None
    return Scene(
        problem, [*(path_of(trace) if trace else ()), *([list(map(to_mpq, other))] if other else ())]
    )


def page_of(findings: Findings) -> Page:
    result, letters, trace, optima = findings.result, findings.letters, findings.trace, findings.optima
    problem = result.problem
    scene = scene_of(problem, trace, optima.other if optima else None)
    opening = statement(problem, letters.objective) + ([scene.region_drawing()] if scene else [])
    sections = [Section(("The problem",), opening)]
    if trace is not None:
        sections += [
            Section(("Standard form",), standard_blocks(trace)),
            Section((_METHODS[trace.options.method],), legend(trace), step_sections(trace, scene)),
            Section(("The answer",), _answer(findings, trace, scene)),
            Section(("The dual problem",), dual_blocks(result, letters)),
        ]
    if findings.sensitivity is not None and problem.cost:
        sections.append(Section(("Sensitivity",), range_blocks(findings.sensitivity)))
    sections.append(Section(("The proof",), proof_blocks(result, letters)))
    title = ("Worked solution: ", Name(problem.name)) if problem.name else ("Worked solution",)
    return Page(title, _summary(findings), sections)


def _optimum(value: Fraction) -> Text:
    if value.denominator == 1:
        return say("${}$", value)
    is_exact = approximate(value, 6) == finite_decimal(value)
    return say("${} = {}$" if is_exact else "${} ≈ {}$", value, decimal(value, 6))


def _summary(findings: Findings) -> Text:
    result = findings.result
    steps = f"{result.pivots:,} step{'' if result.pivots == 1 else 's'}"
    if result.objective is None:
        return (f"The problem is {result.status}. That is found in {steps}, and proved at the end.",)
    words = f"The optimal value is ${{}} = {{}}$. It is reached in {steps}, and proved at the end."
    return say(words, findings.letters.objective, result.objective)


def _answer(findings: Findings, trace: Trace, scene: Scene | None) -> list[Block]:
    result, letters, optima = findings.result, findings.letters, findings.optima
    point, ray = (list((values or {}).values()) for values in (result.values, result.ray))
    blocks: list[Block] = []
    if result.status == "infeasible":
        return [verdict("The problem is infeasible: no point meets all the constraints.")]
    if changed := [
        j for j, each in enumerate(trace.form.substitutions) if each.parts and each.kind != "kept"
    ]:
        lines = [
            say("${} = {} = {}$", letters.variables[j], substituted(trace, j), point[j]) for j in changed
        ]
        blocks += [para("Go back to the variables of the problem:"), Lines(lines)]
    if result.objective is None or optima is None:
        words = (
            "The problem is unbounded. From the feasible point ${} = {}$, the objective improves for ever "
            "along the ray ${}$."
        )
        blocks.append(verdict(words, vector(letters.variables), vector(point), vector(ray)))
    else:
        place = say(", at {}", assignments(zip(letters.variables, point, strict=True))) if point else ()
        kind = "minimum" if result.problem.sense == "min" else "maximum"
        blocks.append(
            verdict("The {} is ${} = {}${}.", kind, letters.objective, _optimum(result.objective), place)
        )
        blocks += _uniqueness(findings, trace, optima) if point else []
    if scene is not None:
        other = list(map(to_mpq, optima.other)) if optima and optima.other else None
        if optima and optima.other and optima.endless:
            ray = [there - here for here, there in zip(point, optima.other, strict=True)]
        blocks.append(scene.drawing(path_of(trace), ray=list(map(to_mpq, ray)), other=other))
    return blocks


def _uniqueness(findings: Findings, trace: Trace, optima: Optima) -> list[Block]:
    problem, letters, n = findings.result.problem, findings.letters, len(findings.result.problem.cost)
    movers = [
        letters.variables[k] if k < n else say("the slack of {}", Name(problem.row_names[k - n]))
        for k in optima.indifferent
    ]
    if not movers:
        frame = trace.steps[-1].frame
        text = say(
            "The optimum is unique: to move any nonbasic variable would make {} worse.", letters.objective
        )
        if any(not frame.reduced[j] for j in frame.nonbasic):
            text += (
                " The reduced costs of 0 belong to fixed variables or split halves, which do not move the "
                "point.",
            )
        return [para("{}", text)]
    zero = say("The reduced cost is $0$ for {}", listing(movers))
    if optima.other is None:
        words = (
            "{}, which hints at another optimum. But the vertex is degenerate, and the hint is false. A "
            "second linear program looked for the largest move of {} among all optimal points, and found "
            "none. The optimum is unique."
        )
        return [para(words, zero, "that variable" if len(movers) == 1 else "those variables")]
    between = "on the half-line from the first through the second" if optima.endless else "between the two"
    words = (
        "The optimum is not unique. {}, and there is room to move: a second optimum is {}. So is every "
        "point {}."
    )
    return [para(words, zero, assignments(zip(letters.variables, optima.other, strict=True)), between)]
