"""The true answer to a tiny problem by Fourier-Motzkin elimination: no duality, and no checker code."""

from fractions import Fraction


def inequalities(problem):
    """Each bound as (a, b), meaning a.x <= b."""
    names = [variable["name"] for variable in problem["variables"]]
    for item in problem["variables"] + problem["rows"]:
        terms = item.get("terms", {item["name"]: 1})
        for side, sign in ("upper", 1), ("lower", -1):
            if item[side] is not None:
                yield [sign * Fraction(terms.get(name, 0)) for name in names], sign * Fraction(item[side])


def eliminate(system):
    """The system's shadow when its first variable is projected out."""
    shadow = [(a[1:], b) for a, b in system if a[0] == 0]
    for a, b in (line for line in system if line[0][0] > 0):
        for c, d in (line for line in system if line[0][0] < 0):
            shadow.append(
                ([s / a[0] - t / c[0] for s, t in zip(a[1:], c[1:], strict=True)], b / a[0] - d / c[0])
            )
    return shadow


def answer(problem):
    """The status, and the optimum if there is one."""
    sign = 1 if problem["sense"] == "min" else -1
    costs = [sign * Fraction(variable["cost"]) for variable in problem["variables"]]
    system = [([*a, 0], b) for a, b in inequalities(problem)] + [([*costs, Fraction(-1)], 0)]  # cost.x <= t
    for _ in costs:
        system = eliminate(system)
    if any(a == 0 and b < 0 for [a], b in system):
        return "infeasible", None
    floors = [b / a for [a], b in system if a < 0]
    return ("optimal", sign * max(floors) + Fraction(problem["constant"])) if floors else ("unbounded", None)


def claim_is_true(document):
    """The status and objective are right, and the point and ray are what the certificate says they are."""
    problem, status = document["problem"], document["status"]
    objective = Fraction(document["objective"]) if status == "optimal" else None
    if answer(problem) != (status, objective):
        return False
    if status == "infeasible":
        return True

    def at(key, coefficients):
        entries = (Fraction(document[key]["numerators"].get(v["name"], 0)) for v in problem["variables"])
        total = sum(Fraction(a) * x for a, x in zip(coefficients, entries, strict=True))
        return total / Fraction(document[key]["denominator"])

    costs = [variable["cost"] for variable in problem["variables"]]
    if any(at("point", a) > b for a, b in inequalities(problem)):
        return False
    if status == "optimal":
        return at("point", costs) + Fraction(problem["constant"]) == objective
    gain = at("ray", costs) * (1 if problem["sense"] == "max" else -1)
    return gain > 0 and all(at("ray", a) <= 0 for a, _ in inequalities(problem))
