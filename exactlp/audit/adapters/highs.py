"""HiGHS through highspy, with its default options."""

from __future__ import annotations

from itertools import accumulate
from typing import Any

from exactlp.audit.adapters.arrays import columns_of, rows_of
from exactlp.audit.adapters.contract import NO_INTEGERS, Adapter, Reply, double
from exactlp.formats.solutions.claim import Claim
from exactlp.model.basis import HIGHS_POSITIONS, named_basis
from exactlp.model.problem import Problem


def _highspy() -> Any:
    import highspy

    return highspy


def adapter() -> Adapter:
    return Adapter(f"HiGHS {_highspy().Highs().version()}", _solve, "highs", _solve)


def _solve(problem: Problem, folder: str, integers: frozenset[int] = NO_INTEGERS) -> Reply:
    from exactlp.bridges.highspy import STATUSES  # Late, since it loads NumPy.

    highspy, columns, rows = _highspy(), columns_of(problem, integers), rows_of(problem)
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(columns), len(rows)
    lp.sense_ = highspy.ObjSense.kMinimize if problem.sense == "min" else highspy.ObjSense.kMaximize
    lp.col_cost_, lp.offset_ = [c.cost for c in columns], double(problem.constant)
    lp.col_lower_, lp.col_upper_ = [c.lower for c in columns], [c.upper for c in columns]
    lp.row_lower_, lp.row_upper_ = [row.lower for row in rows], [row.upper for row in rows]
    if integers:
        lp.integrality_ = [highspy.HighsVarType(int(c.is_integer)) for c in columns]
    matrix = lp.a_matrix_
    matrix.format_, matrix.num_col_, matrix.num_row_ = highspy.MatrixFormat.kRowwise, len(columns), len(rows)
    matrix.start_ = [0, *accumulate(len(row.indices) for row in rows)]
    matrix.index_ = [j for row in rows for j in row.indices]
    matrix.value_ = [a for row in rows for a in row.entries]
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    if highs.passModel(lp) == highspy.HighsStatus.kError:
        return Reply(Claim("gave up", message="HiGHS refused the model"))
    highs.run()
    code, solution, basis = highs.getModelStatus(), highs.getSolution(), highs.getBasis()
    status, message = STATUSES.get(code.name, "gave up"), highs.modelStatusToString(code)
    if status != "optimal":
        return Reply(Claim(status, message=message))
    positions = [HIGHS_POSITIONS[int(entry)] for entry in (*basis.col_status, *basis.row_status)]
    claim = Claim(
        status,
        objective=highs.getObjectiveValue(),
        values=solution.col_value if solution.value_valid else None,
        duals=solution.row_dual if solution.dual_valid else None,
        reduced_costs=solution.col_dual if solution.dual_valid else None,
        basis=named_basis(problem, positions) if basis.valid else None,
        message=message,
        floats="binary",
    )
    return Reply(claim)
