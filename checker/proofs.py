"""The mathematics: what makes a certificate a proof. See docs/certificates.md for the three theorems.

All comparisons are between cross-multiplied numerators. Every scale is positive, so none flips a sign.
"""

from collections.abc import Iterator
from operator import mul
from reprlib import repr as brief

from .document import Bounds, Problem, Vector, fields, read_problem, read_vector
from .errors import Rejected
from .numbers import MAX_DIGITS, Number, ratio, show


def dot(coefficients: dict[str, Number], vector: Vector) -> Number:
    total: Number = sum(map(mul, coefficients.values(), map(vector.entries.__getitem__, coefficients)))
    return total


def levels(problem: Problem, x: Vector) -> Iterator[tuple[str, str, Number, Number | None, Number | None]]:
    """Each variable and row with its value at x, times both scales, and its bounds."""
    for name, (lower, upper) in problem.variable_bounds.items():
        yield "variable", name, x.entries[name] * problem.scale, lower, upper
    for name, (lower, upper) in problem.row_bounds.items():
        yield "row", name, dot(problem.rows[name], x), lower, upper


def check_feasible(problem: Problem, point: Vector) -> None:
    scale = problem.scale * point.scale
    for kind, name, value, lower, upper in levels(problem, point):
        if lower is not None and value < lower * point.scale:
            amount = show(lower * point.scale - value, scale)
            raise Rejected(f"the point is below the lower bound of {kind} {name!r} by {amount}")
        if upper is not None and value > upper * point.scale:
            amount = show(value - upper * point.scale, scale)
            raise Rejected(f"the point is above the upper bound of {kind} {name!r} by {amount}")


def extreme(weights: Vector, bounds: Bounds, maximise: bool, label: str) -> Number:
    """The least (or greatest) value of sum(weight * t) over all t within the bounds, times both scales."""
    total: Number = 0
    for name, weight in weights.entries.items():
        if weight != 0:
            lower, upper = bounds[name]
            side, bound = ("upper", upper) if (weight > 0) == maximise else ("lower", lower)
            if bound is None:
                raise Rejected(
                    f"{label} {name!r} is {show(weight, weights.scale)}, but it has no {side} bound"
                )
            total += weight * bound
    return total


def dual_bound(problem: Problem, cost: dict[str, Number], y: Vector, maximise: bool) -> Number:
    """Weak duality: c.x = y.(Ax) + (c - A'y).x, and on feasible points the bounds limit each term.

    The result is the limit on c.x, times y's scale and the square of the problem's.
    """
    reduced = {name: value * y.scale for name, value in cost.items()}
    for row, multiplier in y.entries.items():
        if multiplier != 0:
            for name, coefficient in problem.rows[row].items():
                reduced[name] -= coefficient * multiplier
    from_rows = extreme(y, problem.row_bounds, maximise, "the multiplier of row")
    reduced_costs = Vector(problem.scale * y.scale, reduced)
    from_variables = extreme(reduced_costs, problem.variable_bounds, maximise, "the reduced cost of variable")
    return from_rows * problem.scale + from_variables


def check_optimal(problem: Problem, point: Vector, duals: Vector, claimed: tuple[int, int]) -> None:
    check_feasible(problem, point)
    primal, primal_scale = dot(problem.cost, point), problem.scale * point.scale
    dual, dual_scale = (
        dual_bound(problem, problem.cost, duals, problem.maximise),
        problem.scale**2 * duals.scale,
    )
    gap = primal * dual_scale - dual * primal_scale
    if gap != 0:
        amount = show(max(gap, -gap), primal_scale * dual_scale)
        raise Rejected(f"the objective at the point and the bound from the duals differ by {amount}")
    numerator, denominator = claimed
    error = numerator * primal_scale - (primal + problem.constant * point.scale) * denominator
    if error != 0:
        amount = show(max(error, -error), primal_scale * denominator)
        raise Rejected(f"the stated objective and the objective at the point differ by {amount}")


def check_farkas(problem: Problem, multipliers: Vector) -> None:
    """With no costs, weak duality says 0 >= bound at every feasible point: a positive bound leaves none."""
    bound = dual_bound(problem, dict.fromkeys(problem.cost, 0), multipliers, maximise=False)
    if bound <= 0:
        amount = show(-bound, problem.scale**2 * multipliers.scale)
        raise Rejected(f"the combined row can be met within the variables' bounds, with {amount} to spare")


def check_crossed(problem: Problem, value: object) -> None:
    crossed = fields(value, {"kind", "name"}, "crossed")
    kind, name = crossed["kind"], crossed["name"]
    if kind not in ("row", "variable"):
        raise Rejected(f"crossed: the kind {brief(kind)} is neither 'row' nor 'variable'")
    bounds = problem.row_bounds if kind == "row" else problem.variable_bounds
    if not isinstance(name, str) or name not in bounds:
        raise Rejected(f"crossed: the {kind} {brief(name)} is unknown")
    lower, upper = bounds[name]
    if lower is None or upper is None:
        raise Rejected(f"{kind} {name!r} lacks a bound, so its bounds do not cross")
    if lower <= upper:
        amount = show(upper - lower, problem.scale)
        raise Rejected(f"the bounds of {kind} {name!r} do not cross: the upper is {amount} above the lower")


def check_unbounded(problem: Problem, point: Vector, ray: Vector) -> None:
    check_feasible(problem, point)
    scale = problem.scale * ray.scale
    for kind, name, rate, lower, upper in levels(problem, ray):
        if (rate < 0 and lower is not None) or (rate > 0 and upper is not None):
            raise Rejected(f"the ray moves {kind} {name!r} toward a bound, at rate {show(rate, scale)}")
    rate = dot(problem.cost, ray)
    if not (rate > 0 if problem.maximise else rate < 0):
        raise Rejected(f"the ray does not improve the objective, which changes at rate {show(rate, scale)}")


def check(certificate: object, *, max_digits: int = MAX_DIGITS) -> str:
    """Return the status that the certificate (a JSON value) proves for its problem, or raise Rejected."""
    if not isinstance(certificate, dict) or certificate.get("format") != "exactlp-certificate":
        raise Rejected("the format is not 'exactlp-certificate'")
    version, status = certificate.get("version"), certificate.get("status")
    if type(version) is not int or version != 1:
        raise Rejected(f"the version {brief(version)} is unknown; this checker reads version 1")
    problem = read_problem(certificate.get("problem"), max_digits)

    def expect(*keys: str) -> None:
        fields(certificate, {"format", "version", "problem", "status", *keys}, "certificate")

    def vector(key: str, names: Bounds) -> Vector:
        return read_vector(certificate[key], names, key, max_digits)

    variables, rows = problem.variable_bounds, problem.row_bounds
    if status == "optimal":
        expect("objective", "point", "duals")
        claimed = ratio(certificate["objective"], "objective", max_digits)
        check_optimal(problem, vector("point", variables), vector("duals", rows), claimed)
    elif status == "infeasible" and "crossed" in certificate:
        expect("crossed")
        check_crossed(problem, certificate["crossed"])
    elif status == "infeasible":
        expect("farkas")
        check_farkas(problem, vector("farkas", rows))
    elif status == "unbounded":
        expect("point", "ray")
        check_unbounded(problem, vector("point", variables), vector("ray", variables))
    else:
        raise Rejected(f"the status {brief(status)} is unknown")
    return str(status)
