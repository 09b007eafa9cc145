"""The mathematics: what makes a certificate a proof. See docs/certificates.md for the three theorems.

Whatever is computed from a vector is the true value times that vector's scale. Scales and denominators
are positive, so number[0] has the sign of the true value.
"""

from collections.abc import Iterator

from .document import Bounds, Problem, Vector, choice, fields, read_problem, read_vector
from .errors import Rejected, quoted
from .numbers import MAX_DIGITS, Arithmetic, Number, show

Ahead = tuple[object, Arithmetic, Problem]


def value_at(exact: Arithmetic, terms: dict[str, Number], x: Vector) -> Number:
    return exact.dot([(terms[name], x.entries[name]) for name in filter(x.entries.__contains__, terms)])


def levels(exact: Arithmetic, problem: Problem, x: Vector) -> Iterator[tuple[Bounds, Number]]:
    """The bounds of each variable and row, with its value at x."""
    for name, bounds in problem.variables.items():
        yield bounds, x.entries.get(name, (0, 1))
    for name, bounds in problem.rows.items():
        yield bounds, value_at(exact, problem.terms[name], x)


def check_feasible(exact: Arithmetic, problem: Problem, point: Vector) -> None:
    for (label, lower, upper), value in levels(exact, problem, point):
        if lower is not None and (excess := exact.minus(value, lower, point.scale))[0] < 0:
            raise Rejected(f"the point is below the lower bound of {label} by {size(excess, point.scale)}")
        if upper is not None and (excess := exact.minus(value, upper, point.scale))[0] > 0:
            raise Rejected(f"the point is above the upper bound of {label} by {size(excess, point.scale)}")


def size(number: Number, scale: int) -> str:
    return show((abs(number[0]), number[1]), scale)


def dual_bound(exact: Arithmetic, problem: Problem, y: Vector) -> Number:
    """Weak duality: c.x = y.(Ax) + (c - A'y).x, and on feasible points one bound limits each term.

    The sum of those limits is a floor under c.x, or a ceiling if the problem maximises.
    """

    def limit(weight: Number, bounds: Bounds, what: str) -> tuple[Number, Number]:
        upward = (weight[0] > 0) == problem.maximise
        side, bound = ("upper", bounds.upper) if upward else ("lower", bounds.lower)
        if bound is None:
            raise Rejected(f"{what} of {bounds.label} is {show(weight, y.scale)}, but it has no {side} bound")
        return weight, bound

    def limits() -> Iterator[tuple[Number, Number]]:
        columns = {name: [cost, (y.scale, 1)] for name, cost in problem.cost.items()}  # factors, two by two
        for row in problem.rows:
            if (multiplier := y.entries.get(row, (0, 1)))[0] != 0:
                yield limit(multiplier, problem.rows[row], "the multiplier")
                negated = -multiplier[0], multiplier[1]
                for name, coefficient in problem.terms[row].items():
                    columns[name] += coefficient, negated
        for name, column in columns.items():
            if (reduced_cost := exact.dot(zip(each := iter(column), each)))[0] != 0:  # noqa: B905
                yield limit(reduced_cost, problem.variables[name], "the reduced cost")

    return exact.dot(limits())


def check_equal(left: Number, left_scale: int, right: Number, right_scale: int, what: str) -> None:
    p, q, r, s = left[0], left[1] * left_scale, right[0], right[1] * right_scale
    if p * s != r * q:
        raise Rejected(f"{what} differ by {size((p * s - r * q, q), s)}")


def check_optimal(exact: Arithmetic, problem: Problem, point: Vector, duals: Vector, stated: Number) -> None:
    check_feasible(exact, problem, point)
    primal, dual = value_at(exact, problem.cost, point), dual_bound(exact, problem, duals)
    what = "the objective at the point and the bound from the duals"
    check_equal(primal, point.scale, dual, duals.scale, what)
    objective = exact.dot([(primal, (1, 1)), (problem.constant, (point.scale, 1))])
    check_equal(stated, 1, objective, point.scale, "the stated objective and the objective at the point")


def check_farkas(exact: Arithmetic, problem: Problem, multipliers: Vector) -> None:
    """With no costs, weak duality says 0 >= floor at every feasible point: a positive floor leaves none."""
    no_costs = problem._replace(maximise=False, cost=dict.fromkeys(problem.cost, (0, 1)))
    if (floor := dual_bound(exact, no_costs, multipliers))[0] <= 0:
        amount = size(floor, multipliers.scale)
        raise Rejected(f"the combined row can be met within the variables' bounds, with {amount} to spare")


def check_crossed(exact: Arithmetic, problem: Problem, crossed: dict[str, object]) -> None:
    kind = choice(crossed["kind"], ("row", "variable"), "crossed: the kind")
    names = problem.rows if kind == "row" else problem.variables
    label, lower, upper = names[choice(crossed["name"], names, f"crossed: the {kind}")]
    if lower is None or upper is None:
        raise Rejected(f"{label} lacks a bound, so its bounds do not cross")
    if (width := exact.minus(upper, lower, 1))[0] >= 0:
        raise Rejected(f"the bounds of {label} do not cross: the upper is {show(width)} above the lower")


def check_unbounded(exact: Arithmetic, problem: Problem, point: Vector, ray: Vector) -> None:
    check_feasible(exact, problem, point)
    for (label, lower, upper), rate in levels(exact, problem, ray):
        if (rate[0] < 0 and lower is not None) or (rate[0] > 0 and upper is not None):
            raise Rejected(f"the ray moves {label} toward a bound, at rate {show(rate, ray.scale)}")
    rate = value_at(exact, problem.cost, ray)
    if not (rate[0] > 0 if problem.maximise else rate[0] < 0):
        amount = show(rate, ray.scale)
        raise Rejected(f"the ray does not improve the objective, which changes at rate {amount}")


def read_ahead(stated: object, max_digits: int) -> Ahead:
    """A solver can have its problem read while it seeks the proof. `check` uses that for this very object."""
    return stated, (exact := Arithmetic(max_digits)), read_problem(exact, stated)


def check(certificate: object, *, max_digits: int = MAX_DIGITS, _ahead: Ahead | None = None) -> str:
    """Return the status that the certificate (a JSON value) proves for its problem, or raise Rejected."""
    if not isinstance(certificate, dict):
        raise Rejected("the certificate must be an object")
    choice(certificate.get("format"), ["exactlp-certificate"], "the format")
    if type(version := certificate.get("version")) is not int or version != 1:
        raise Rejected(f"the version {quoted(version)} is unknown; it must be the JSON number 1")
    status = choice(certificate.get("status"), ("optimal", "infeasible", "unbounded"), "the status")
    stated = certificate.get("problem")
    _, exact, problem = _ahead if _ahead and _ahead[0] is stated else read_ahead(stated, max_digits)

    def expect(*keys: str) -> None:
        fields(certificate, {"format", "version", "problem", "status", *keys}, "certificate")

    def vector(key: str, names: dict[str, Bounds]) -> Vector:
        return read_vector(exact, certificate[key], names, key)

    if status == "optimal":
        expect("objective", "point", "duals")
        point, duals = vector("point", problem.variables), vector("duals", problem.rows)
        check_optimal(exact, problem, point, duals, exact.read(certificate["objective"], "objective"))
    elif status == "unbounded":
        expect("point", "ray")
        check_unbounded(exact, problem, vector("point", problem.variables), vector("ray", problem.variables))
    elif "crossed" in certificate:
        expect("crossed")
        check_crossed(exact, problem, fields(certificate["crossed"], {"kind", "name"}, "crossed"))
    else:
        expect("farkas")
        check_farkas(exact, problem, vector("farkas", problem.rows))
    return status
