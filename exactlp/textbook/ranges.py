"""The sensitivity report: two tables, and what degeneracy means for them."""

from __future__ import annotations

from fractions import Fraction

from exactlp.textbook.blocks import Block, Grid, note, para, table
from exactlp.textbook.formula import INFINITY, NEGATIVE, ROUNDED, Name, Text, as_text, brief, symbol
from exactlp.textbook.ranging import Sensitivity


def range_blocks(report: Sensitivity, *, shorten: bool = False) -> list[Block]:
    number = brief if shorten else as_text

    def ends(lowest: Fraction | None, highest: Fraction | None) -> tuple[Text, Text]:
        return (
            (NEGATIVE, INFINITY) if lowest is None else number(lowest),
            (INFINITY,) if highest is None else number(highest),
        )

    blocks: list[Block] = []
    if report.variables:
        costs = [
            (symbol(name), *map(number, (v.value, v.reduced_cost, v.cost)), *ends(v.lowest, v.highest))
            for name, v in report.variables.items()
        ]
        blocks += [
            para("The point stays optimal while one cost moves within its range and all else is kept."),
            table(("variable", "value", "reduced cost", "cost", "from", "to"), costs, "lrrrrr"),
        ]
    if report.rows:
        sides = [
            (Name(name), *map(number, (v.activity, v.shadow_price, v.right_side)), *ends(v.lowest, v.highest))
            for name, v in report.rows.items()
        ]
        blocks += [
            para(
                "While one right side moves within its range, the basis stays optimal, and the optimum "
                "changes by the shadow price for each unit that the right side rises."
            ),
            table(("row", "value", "shadow price", "right side", "from", "to"), sides, "lrrrrr"),
        ]
    if any(
        ROUNDED in cell for block in blocks if isinstance(block, Grid) for row in block.rows for cell in row
    ):
        blocks.append(
            para(
                "A number marked {} is rounded, as it is too long to read. The JSON has it exactly.", ROUNDED
            )
        )
    if report.degenerate:
        blocks.append(
            note(
                "The basis is degenerate: a basic variable or slack is at a bound. Another basis may give "
                "the same point with other shadow prices, a price may hold in one direction only, and the "
                "point may stay optimal past the end of a cost's range."
            )
        )
    if report.dual_degenerate:
        blocks.append(
            note(
                "A nonbasic variable or slack has a reduced cost of 0. So the least change in a cost may "
                "move the optimum, and a shadow price may hold past the end of its range."
            )
        )
    if not (report.degenerate or report.dual_degenerate):
        blocks.append(
            para(
                "The basis is not degenerate, and nothing nonbasic can move at no cost, so these prices and "
                "ranges do not depend on the path that led here."
            )
        )
    return blocks
