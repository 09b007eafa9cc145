"""highspy's `Highs`."""

from __future__ import annotations

from typing import Any

import numpy as np

from exactlp.base.rational import Floats
from exactlp.bridges.parts import Bridge, Parts, Solution, Status, finder, not_linear, sorted_rows
from exactlp.model.basis import HIGHS_POSITIONS

STATUSES: dict[str, Status] = {
    "kOptimal": "optimal",
    "kInfeasible": "infeasible",
    "kUnboundedOrInfeasible": "infeasible or unbounded",
    "kUnbounded": "unbounded",
}


def _padded(names: list[str], count: int) -> list[str]:
    return names[:count] + [""] * (count - len(names))


def parts(highs: Any, floats: Floats) -> Parts:
    if highs.getHessianNumNz():
        raise not_linear("the objective is quadratic")
    if getattr(highs, "getNumLinearObjectives", int)():
        raise not_linear("the model has several objectives (addLinearObjective)")
    lp = highs.getLp()
    m, n = lp.num_row_, lp.num_col_
    names = _padded(lp.col_names_, n)
    kinds = [kind.name for kind in lp.integrality_]
    for j, kind in enumerate(kinds):
        if kind.startswith("kSemi"):
            raise not_linear(f"the variable {names[j] or f'x{j + 1}'!r} is semi-{kind[5:].lower()}")
    matrix = lp.a_matrix_
    by_column = matrix.format_.name == "kColwise"
    starts = matrix.start_[: (n if by_column else m) + 1] or [0]
    outer = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    inner, values = matrix.index_[: starts[-1]], matrix.value_[: starts[-1]]

    def token(item: Any, kind: str) -> int | None:
        is_kind = type(item).__name__ == ("highs_cons" if kind == "row" else "highs_var")
        # The objects hold a weak proxy to their model, and positions shift when something is deleted.
        is_current = is_kind and item.highs == highs and highs.getNumCol() >= n and highs.getNumRow() >= m
        return int(item.index) if is_current else None

    return Parts(
        name=lp.model_name_,
        sense="min" if lp.sense_.name == "kMinimize" else "max",
        objective=enumerate(np.asarray(lp.col_cost_).tolist()),
        constant=lp.offset_,
        variable_names=names,
        lower=lp.col_lower_,
        upper=lp.col_upper_,
        integers=[j for j, kind in enumerate(kinds) if kind != "kContinuous"],
        row_names=_padded(lp.row_names_, m),
        rows=sorted_rows(m, inner, outer, values) if by_column else sorted_rows(m, outer, inner, values),
        row_lower=lp.row_lower_,
        row_upper=lp.row_upper_,
        find=finder(range(n), range(m), token),
    )


def solution(highs: Any, parts: Parts, returned: Any) -> Solution:
    code, held, basis = highs.getModelStatus(), highs.getSolution(), highs.getBasis()
    status, message = STATUSES.get(code.name, "gave up"), highs.modelStatusToString(code)
    if status != "optimal":
        return Solution(status, message, "highs")
    positions = [HIGHS_POSITIONS[int(entry)] for entry in (*basis.col_status, *basis.row_status)]
    return Solution(
        status,
        message,
        "highs",
        highs.getObjectiveValue(),
        held.col_value if held.value_valid else None,
        held.row_dual if held.dual_valid else None,
        held.col_dual if held.dual_valid else None,
        positions if basis.valid else None,
    )


BRIDGE = Bridge("HiGHS", parts, solution)
