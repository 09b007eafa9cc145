"""Families with a structure of their own, each with the proof of its status."""

from __future__ import annotations

from fractions import Fraction

from exactlp.fuzz.planting import Draft, complete, optimal
from exactlp.fuzz.shape import Shape
from exactlp.fuzz.sketch import Dice, Line, Number, Sketch, grow, size

_F = Fraction
# Costs, two rows through the origin, a row that caps the ray (1, 0, 1, 0), and the duals with that cap.
# After Beale, in a form that is exact in doubles, and after Marshall and Suurballe.
_CYCLES: list[list[list[Number]]] = [
    [
        [_F(-3, 4), 20, _F(-1, 2), 6],
        [_F(1, 4), -8, -1, 9],
        [_F(1, 2), -12, _F(-1, 2), 3],
        [0, 0, 1, 0],
        [0, _F(-3, 2), _F(-5, 4)],
    ],
    [
        [-10, 57, 9, 24],
        [_F(1, 2), _F(-11, 2), _F(-5, 2), 9],
        [_F(1, 2), _F(-3, 2), _F(-1, 2), 1],
        [1, 0, 0, 0],
        [0, -18, -1],
    ],
]


def _textbook(
    cost: list[Number], matrix: list[list[Number]], limits: list[Number], **proof: list[Number]
) -> Draft:
    status = "unbounded" if "ray" in proof else "optimal"
    return Draft(cost, matrix, [(None, b) for b in limits], [(0, None)] * len(cost), status, proof)


def _padded(sketch: Sketch, draft: Draft) -> Draft:
    """Reach the least sizes with a separate block that has an optimum, and so leaves the status alone."""
    shape, n = sketch.shape, len(draft.cost)
    rest = Sketch(sketch.dice, shape, "optimal")
    grow(rest, shape.min_rows - len(draft.matrix), shape.min_variables - n)
    block = optimal(rest)
    no_columns: list[Number] = [0] * len(block.cost)
    more: dict[str, list[Number]] = {**block.proof, "ray": no_columns, "farkas": [0] * len(block.matrix)}
    return Draft(
        draft.cost + block.cost,
        [row + no_columns for row in draft.matrix] + [[*[0] * n, *row] for row in block.matrix],
        draft.row_sides + block.row_sides,
        draft.sides + block.sides,
        draft.status,
        {key: vector + more[key] for key, vector in draft.proof.items()},
    )


def cycling(sketch: Sketch) -> Draft:
    """From the origin, the largest-coefficient rule cycles under a common way to break ties."""
    dice = sketch.dice
    if sketch.status == "unbounded" and dice.below(3):
        return _padded(sketch, _rotation(dice))
    cost, first, second, cap, duals = map(list, dice.pick(_CYCLES))
    if sketch.status == "unbounded":
        return _padded(sketch, _textbook(cost, [first, second], [0, 0], point=[0] * 4, ray=[1, 0, 1, 0]))
    top = dice.between(1, 4)
    return _padded(
        sketch, _textbook(cost, [first, second, cap], [0, 0, top], point=[top, 0, top, 0], duals=duals)
    )


def _rotation(dice: Dice) -> Draft:
    """Hall and McKinnon's form: rows [B, B²] with B³ = I, so two pivots only shift the tableau."""
    a, b, mu = _F(dice.between(2, 4), 8), _F(1, dice.pick([8, 16])), _F(dice.between(5, 7), 8)
    c, d = -(1 + a + a * a) / b, -1 - a
    cost: list[Number] = [-1, -mu, d - mu * c, mu * a - b]
    rows: list[list[Number]] = [[a, b, d, -b], [c, d, -c, a]]
    # In one order the larger pivot is the one that cycles, and in the other the first row is too.
    return _textbook(cost, rows[:: dice.pick([1, -1])], [0, 0], point=[0] * 4, ray=[0, 1, 0, 1])


def klee_minty(sketch: Sketch) -> Draft:
    """A squashed cube, of which the largest-coefficient rule visits every vertex."""
    n = sketch.dice.between(2, min(sketch.shape.max_rows, sketch.shape.max_variables, 10))
    matrix: list[list[Number]] = [
        [2 ** (i - j + 1) if j < i else int(i == j) for j in range(n)] for i in range(n)
    ]
    zeros: list[Number] = [0] * (n - 1)
    cost, limits = [-(2 ** (n - 1 - j)) for j in range(n)], [5 ** (i + 1) for i in range(n)]
    return _padded(sketch, _textbook(cost, matrix, limits, point=[*zeros, 5**n], duals=[*zeros, -1]))


def transport_kinds(shape: Shape) -> list[tuple[str, str]]:
    """The kinds that the rows of supply and of demand may have."""
    return [pair for pair in (("=", "="), ("<=", ">="), ("<=", "=")) if set(pair) <= set(shape.row_kinds)]


def transport(sketch: Sketch) -> Draft:
    """A route from each source to each sink. With equations alone, one row is the others' sum."""
    dice, shape = sketch.dice, sketch.shape
    sources = dice.between(2, min(shape.max_rows - 2, shape.max_variables // 2))
    sinks = dice.between(2, min(shape.max_rows - sources, shape.max_variables // sources))
    supply, demand = dice.pick(transport_kinds(shape))
    routes = [(s, t) for s in range(sources) for t in range(sources, sources + sinks)]
    network = Sketch(dice, shape, sketch.status)
    network.variables = [Line("nonnegative", dice.number(), 0, size(dice.number())) for _ in routes]
    for node in range(sources + sinks):
        kind, sign = (supply, -1) if node < sources else (demand, 1)
        # Demand less supply is the Farkas combination; an optimum takes any prices at the nodes.
        price = sign if sketch.status == "infeasible" else sign * size(dice.number())
        network.rows.append(Line(kind, dice.number(), dice.number() if node < sources else 0, price))
        network.matrix.append([int(node in route) for route in routes])
    return _padded(sketch, complete(network))
