"""The order in which things are tried: a hint, its refinement, more precision, and at last exact pivots."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

from gmpy2 import mpq, mpz

from exactlp.base.budget import Budget
from exactlp.engines.revised import auxiliary, highs, scaling
from exactlp.engines.revised.core import Singular
from exactlp.engines.revised.doubles import doubles_of
from exactlp.engines.revised.form import ZERO, Form, Sparse, form_of
from exactlp.engines.revised.simplex import contradiction, simplex
from exactlp.engines.revised.vertex import Vertex, duals_alone, evaluate, nearest_vertex
from exactlp.model.basis import Position
from exactlp.model.problem import Numbers, Problem
from exactlp.model.unchecked import Answer, Vector

Start = Sequence[Position] | None

# A total violation that HiGHS can tell from none.
_POSITIVE = 1e-7
# The auxiliary problems start near their optimum, which only the simplex gains from.
_PATIENCE = 3


def solve_revised(
    problem: Problem,
    budget: Budget,
    *,
    positions: Start = None,
    floating_point: bool = True,
    numbers: Numbers | None = None,
) -> Answer:
    budget.stage("finding a basis in floating point" if floating_point else "solving the basis exactly")
    form = form_of(problem, numbers)
    if not floating_point:
        start = nearest_vertex(form, positions or form.slack_basis(), budget, lifting=False)
        answer = simplex(start, budget, lifting=False)
    elif scaling.well_scaled(form):
        answer = _with_hints(form, positions, budget, brief=False)
    else:
        powers = scaling.choose_scaling(form, budget)
        # With long numbers, a slow simplex is a sign of too little precision, and more is to be had.
        answer = _with_hints(scaling.scale(form, powers), positions, budget, brief=_is_affordable(form))
        answer = scaling.unscale(answer, powers, form.n)
    if problem.sense == "max" and answer.duals is not None:
        answer = replace(
            answer, duals=Vector([-y for y in answer.duals.numerators], answer.duals.denominator)
        )
    return answer


def _with_hints(form: Form, positions: Start, budget: Budget, *, brief: bool) -> Answer:
    hint = _hint(form, positions, budget, brief=brief)
    if brief and hint.guess == "unknown":
        return _precisely(form, hint.positions or positions or form.slack_basis(), budget)
    if hint.guess not in ("infeasible", "unbounded"):
        vertex, guess = _refined(_vertex(form, hint.positions or positions, budget), budget)
        # HiGHS mostly gives up on problems that are ill-conditioned, or nearly infeasible or unbounded.
        if vertex.optimal or (guess == "unknown" and (hint.guess == "optimal" or _is_affordable(form))):
            return _finish(vertex, budget)
        if guess == "unknown" and (proof := contradiction(vertex, budget)) is not None:
            return proof

    return _without_optimum(form, budget, brief=brief)


def _without_optimum(form: Form, budget: Budget, *, brief: bool) -> Answer:
    """For a problem that seems to be infeasible or unbounded. The cheaper proofs are tried first."""
    from exactlp.engines.revised.tightening import farkas_from_bounds

    def infeasible(multipliers: Sparse, scale: mpz, positions: Sequence[Position]) -> Answer:
        farkas = Vector([multipliers.get(i, ZERO) for i in range(form.m)], scale)
        return Answer("infeasible", farkas=farkas, positions=form.at_bounds(positions))

    budget.stage("tightening the bounds")
    if (multipliers := farkas_from_bounds(form, budget)) is not None:
        return infeasible(multipliers, mpz(1), form.slack_basis())
    stretched = auxiliary.least_violation(form)
    hint = _hint(stretched, None, budget, brief=brief, patience=_PATIENCE, enough=_POSITIVE)
    if hint.guess == "optimal" and hint.positions is not None:
        budget.stage("solving the basis exactly")
        duals = duals_alone(stretched, hint.positions, budget)
        if duals is not None and form.is_refuted_by(duals.entries):
            positions = auxiliary.without_stretches(form, hint.positions)
            return infeasible(duals.entries, duals.denominator, positions)
    nearest = _optimum(stretched, hint, budget, brief=brief)
    assert nearest.point is not None
    assert nearest.positions is not None
    positions = auxiliary.without_stretches(form, nearest.positions)
    if sum(nearest.point.numerators[form.n :]) > 0:
        return Answer("infeasible", farkas=nearest.duals, positions=form.at_bounds(positions))
    boxed = auxiliary.steepest_ray(form)
    hint = _hint(boxed, None, budget, brief=brief, patience=_PATIENCE)
    ray = _optimum(boxed, hint, budget, brief=brief).point
    assert ray is not None
    if sum(cost * rate for cost, rate in zip(form.cost, ray.numerators, strict=True)) < 0:
        point = Vector(nearest.point.numerators[: form.n], nearest.point.denominator)
        return Answer("unbounded", point=point, ray=ray, positions=form.at_bounds(positions))
    # The guess was wrong: there is an optimum.
    return _finish(_refined(_vertex(form, positions, budget), budget)[0], budget)


def _is_affordable(form: Form) -> bool:
    """Whether a dense tableau in long floats is in proportion to the problem."""
    return min(form.m, form.n) * form.m * form.n <= 10**6 + 1000 * sum(map(len, form.rows))


def _optimum(form: Form, hint: highs.Hint, budget: Budget, *, brief: bool) -> Answer:
    """For a problem that is known to have an optimum, whatever the hint says."""
    if brief and hint.guess != "optimal":
        return _precisely(form, hint.positions or form.slack_basis(), budget)
    return _finish(_refined(_vertex(form, hint.positions, budget), budget)[0], budget)


def _hint(form: Form, positions: Start, budget: Budget, **options: Any) -> highs.Hint:
    budget.stage("finding a basis in floating point")
    return highs.suggest(doubles_of(form), positions and form.at_bounds(positions), budget, **options)


def _vertex(form: Form, positions: Start, budget: Budget, *, rough: bool = True) -> Vertex:
    budget.stage("solving the basis exactly")
    return nearest_vertex(form, positions or form.slack_basis(), budget, lifting=True, rough=rough)


def _refined(vertex: Vertex, budget: Budget) -> tuple[Vertex, highs.Guess]:
    if vertex.optimal:
        return vertex, "optimal"
    from exactlp.engines.revised.refine import refine

    return refine(vertex, budget, brief=_is_affordable(vertex.form))


def _finish(vertex: Vertex, budget: Budget) -> Answer:
    """Doubles have done what they can. Go on with more precision, if that is affordable, and then exactly."""
    if vertex.optimal:
        return vertex.answer()
    if not _is_affordable(vertex.form):
        return simplex(vertex, budget, lifting=True)
    return contradiction(vertex, budget) or _precisely(vertex.form, vertex.positions, budget)


def _precisely(form: Form, positions: Sequence[Position], budget: Budget) -> Answer:
    from exactlp.engines.revised import precise

    vertex = None
    for precision in precise.PRECISIONS:
        budget.stage(f"finding a basis with {precision} bits")
        positions = precise.suggest(form, positions, precision, budget)
        if vertex is not None and positions == vertex.positions:
            break
        vertex = _vertex(form, positions, budget, rough=False)
        if vertex.optimal:
            break
        if (proof := contradiction(vertex, budget)) is not None:
            return proof
        positions = vertex.positions
    assert vertex is not None
    return simplex(vertex, budget, lifting=True)


def judge_basis(
    problem: Problem, positions: Sequence[Position]
) -> Literal["optimal", "singular", "primal infeasible", "dual infeasible"]:
    """What a basis is, exactly. One that is neither primal nor dual feasible is called primal infeasible."""
    form = form_of(problem)
    try:
        vertex = evaluate(form, positions, Budget(), lifting=True)
        if vertex.factor.core.lifts:
            # Lifting has shown only that two systems are consistent. A random one is not, if B is singular.
            import random

            generator = random.Random(0)
            vertex.factor.solve({i: mpq(generator.getrandbits(64)) for i in range(form.m)})
    except Singular:
        return "singular"
    if vertex.primal_violations:
        return "primal infeasible"
    return "dual infeasible" if vertex.dual_violations else "optimal"
