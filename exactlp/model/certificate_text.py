"""A certificate's vectors as a person reads them, shortened for large problems unless `full` is set."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import islice

from gmpy2 import mpq

from exactlp.base.rational import from_mpq, to_mpq
from exactlp.base.text import approximate, exact, linear, printable, readable
from exactlp.model.certificate_json import Document, vector_of
from exactlp.model.problem import Problem
from exactlp.model.unchecked import Vector, combined_row, objective_value

_LINES = 20
_TERMS = 8


def proof_text(problem: Problem, document: Document, full: bool) -> list[str]:
    if document["status"] == "optimal":
        lines = _listing("solution", document["point"], problem.variable_names, full)
        if full or 0 < len(problem.rows) <= _LINES:
            lines += _listing("duals", document["duals"], problem.row_names, full)
        return lines
    if document["status"] == "unbounded":
        return _unbounded(problem, document, full)
    if (farkas := vector_of(document, "farkas", problem.row_names)) is not None:
        return _farkas(problem, farkas, full)
    return [_crossed(problem, **document["crossed"])]


def _number(value: Fraction, full: bool) -> str:
    return exact(value) if full or len(exact(value)) <= 30 else f"≈{approximate(value)}"


def _listing(title: str, vector: Document, names: Sequence[str], full: bool) -> list[str]:
    """Only the entries that are shown are reduced to lowest terms, which is costly for long ones."""
    nonzero, denominator = vector["numerators"], mpq(vector["denominator"], 10)
    shown = list(names if full or len(names) <= _LINES else islice(nonzero, _LINES))
    labels = [printable(name) for name in shown]
    width = min(max(map(len, labels), default=0), 30)
    values = [from_mpq(mpq(nonzero.get(name, "0"), 10) / denominator) for name in shown]
    lines = [f"{title}:"]
    for label, value in zip(labels, values, strict=True):
        text = readable(value, None if full else 40)
        lines.append(f"  {label:<{width}} {text if text.startswith('≈') else f'= {text}'}")
    if len(shown) < len(names):
        more, zeros = len(nonzero) - len(shown), len(names) - len(nonzero)
        rest = [f"{more:,} more that are not zero"] * (more > 0) + [f"{zeros:,} at zero"] * (zeros > 0)
        lines.append(f"  ... {', and '.join(rest)} (--full shows all)")
    return lines if names else [f"{title}: none needed"]


def _unbounded(problem: Problem, document: Document, full: bool) -> list[str]:
    names = problem.variable_names
    ray = vector_of(document, "ray", names)
    assert ray is not None
    rate = from_mpq(objective_value(problem, ray)) - problem.constant
    change = f"{'rises' if rate > 0 else 'falls'} by {_number(abs(rate), full)}"
    return [
        *_listing("feasible point", document["point"], names, full),
        *_listing("ray", document["ray"], names, full),
        f"point + t × ray is feasible for every t >= 0, and the objective {change} for each unit of t.",
    ]


def _crossed(problem: Problem, kind: str, name: str) -> str:
    if kind == "row":
        k, lowers, uppers = problem.row_names.index(name), problem.row_lower, problem.row_upper
    else:
        k, lowers, uppers = problem.variable_names.index(name), problem.lower, problem.upper
    lower, upper = (exact(side or 0) for side in (lowers[k], uppers[k]))
    return f"The {kind} {printable(name)} must be at least {lower} and at most {upper}: a contradiction."


def _sum(problem: Problem, terms: Sequence[tuple[int, mpq]], scale: mpq, full: bool) -> str:
    shown = terms if full else terms[:_TERMS]
    text = linear((from_mpq(mpq(value) / scale), problem.variable_names[j]) for j, value in shown)
    return text if len(shown) == len(terms) else f"{text} + ... ({len(terms):,} terms)"


def _farkas(problem: Problem, farkas: Vector, full: bool) -> list[str]:
    """The rows, their weighted sum, and the bounds that make that sum impossible."""
    used = [(i, mpq(weight)) for i, weight in enumerate(farkas.numerators) if weight]
    # A sum of <= rows reads best with positive multipliers, so the whole proof may be turned round.
    turned = all(weight < 0 for _, weight in used)
    scale = -farkas.denominator if turned else farkas.denominator
    sides = {
        i: (problem.row_lower if weight > 0 else problem.row_upper)[i] or Fraction(0) for i, weight in used
    }
    shown = used if full else used[:_LINES]
    factors = [_number(from_mpq(weight / scale), full) for _, weight in shown]
    lines = ["Multiply these rows, and add them up:"]
    for factor, (i, weight) in zip(factors, shown, strict=True):
        left = _sum(problem, [(j, to_mpq(a)) for j, a in problem.rows[i].items()], 1, full)
        relation = "=" if problem.row_lower[i] == problem.row_upper[i] else ">=" if weight > 0 else "<="
        row = f"{printable(problem.row_names[i])}: {left} {relation} {_number(sides[i], full)}"
        lines.append(f"  {factor:>{min(max(map(len, factors)), 30)}} × ({row})")
    if len(shown) < len(used):
        lines.append(f"  ... {len(used) - len(shown):,} more rows (--full shows all)")

    terms = [(j, a) for j, a in enumerate(combined_row(problem, farkas).numerators) if a]
    needed = from_mpq(sum(weight * to_mpq(sides[i]) for i, weight in used) / scale)
    relation = "<=" if turned else ">="
    lines += ["That gives:", f"  {_sum(problem, terms, scale, full)} {relation} {_number(needed, full)}"]
    if not terms:
        return [*lines, "which is a contradiction."]
    bounds = {j: (problem.upper if a > 0 else problem.lower)[j] or Fraction(0) for j, a in terms}
    reach = from_mpq(sum(a * to_mpq(bounds[j]) for j, a in terms) / scale)
    reasons = [
        f"{printable(problem.variable_names[j])} {'<=' if a > 0 else '>='} {_number(bounds[j], full)}"
        for j, a in (terms if full else terms[:_TERMS])
    ]
    because = ", ".join(reasons + ["..."] * (len(reasons) < len(terms)))
    limit = f"at {'least' if turned else 'most'} {_number(reach, full)}"
    miss = f"a contradiction, by {_number(abs(needed - reach), full)}"
    return [*lines, f"But with {because} the left side is {limit}: {miss}."]
