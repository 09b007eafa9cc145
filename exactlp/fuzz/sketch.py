"""The random material of an example, which its family then reshapes.

Every family starts from the same draws, and makes its own only afterwards. So Hypothesis can shrink an
example of any family to a general one by changing a single choice.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeVar

from exactlp.fuzz.shape import Shape

Number = int | Fraction
_T = TypeVar("_T")

# Simplest first, for shrinking; repeats are weights. Sums of products of these are exact in doubles.
_SIZES: list[Number] = [
    *range(1, 10),
    *[0] * 7,
    1,
    1,
    1,
    1,
    2,
    2,
    3,
    12,
    25,
    100,
    Fraction(1, 2),
    Fraction(5, 4),
]
NUMBERS: list[Number] = [0, *(sign * size for size in _SIZES for sign in (1, -1))]
# With more variables than this, a row draws this many entries and their places.
ROW_LENGTH = 12


def size(value: Number) -> Number:
    """`abs`, whose type is lost on a union."""
    return -value if value < 0 else value


@dataclass(frozen=True)
class Dice:
    """`below(k)` draws one of 0 to k - 1, and `number()` a coefficient. Both shrink towards zero."""

    below: Callable[[int], int]
    number: Callable[[], Number]

    def pick(self, options: Sequence[_T]) -> _T:
        return options[self.below(len(options))]

    def between(self, low: int, high: int) -> int:
        return low + self.below(high - low + 1)


@dataclass
class Line:
    """A row or a variable. Taken as they are, `value` and `other` are its bounds and `weight` its cost.

    Around a planted certificate they are instead its level, its distance from its bound, and its multiplier.
    """

    kind: str
    value: Number
    other: Number
    weight: Number


@dataclass
class Sketch:
    """`status` is the one to plant, unless the sketch is `loose`: then the numbers stand as drawn."""

    dice: Dice
    shape: Shape
    status: str
    loose: bool = False
    sense: str = "min"
    variables: list[Line] = field(default_factory=list)
    rows: list[Line] = field(default_factory=list)
    matrix: list[list[Number]] = field(default_factory=list)


def _line(dice: Dice, kinds: Sequence[str]) -> Line:
    return Line(dice.pick(kinds), dice.number(), dice.number(), dice.number())


def grow(sketch: Sketch, rows: int, variables: int) -> None:
    """Draw more rows and variables, until there are at least so many."""
    dice = sketch.dice
    while len(sketch.variables) < variables:
        sketch.variables.append(_line(dice, sketch.shape.bound_kinds))
        for entries in sketch.matrix:
            entries.append(dice.number())
    n = len(sketch.variables)
    while len(sketch.rows) < rows:
        sketch.rows.append(_line(dice, sketch.shape.row_kinds))
        if n <= ROW_LENGTH:
            sketch.matrix.append([dice.number() for _ in range(n)])
        else:
            sparse = {dice.below(n): dice.number() for _ in range(ROW_LENGTH)}
            sketch.matrix.append([sparse.get(j, 0) for j in range(n)])


def fill(sketch: Sketch) -> None:
    """Draw the sizes, and then the rows and variables."""
    dice, shape = sketch.dice, sketch.shape
    n = dice.between(shape.min_variables, shape.max_variables)
    m = dice.between(shape.min_rows, shape.max_rows)
    grow(sketch, m, n)
    columns, rows = _kept(dice, n, shape.min_variables), _kept(dice, m, shape.min_rows)
    sketch.variables = [sketch.variables[j] for j in columns]
    sketch.rows = [sketch.rows[i] for i in rows]
    sketch.matrix = [[sketch.matrix[i][j] for j in columns] for i in rows]


def _kept(dice: Dice, count: int, least: int) -> list[int]:
    """Hypothesis cannot delete a column from every row at once, but it can lower a draw that keeps it."""
    dropped = [k for k in range(count) if not dice.below(32)][: count - least]
    return [k for k in range(count) if k not in dropped]
