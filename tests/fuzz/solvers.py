"""A small simplex solver, `correct`, and its twins, each with one planted fault."""

from functools import partial

from gmpy2 import mpq

FAULTS = {
    "no_anti_cycling": "hang",
    "sloppy_tolerance": "wrong-status",
    "ignores_upper_bounds": "infeasible-point",
    "wrong_dual_sign": "bad-duals",
    "free_as_nonnegative": "wrong-value",
    "scales_empty_rows": "crash",
    "ray_before_feasibility": "wrong-status",
    "few_pivots": "wrong-value",
}


def standard_form(problem, fault):
    """Rows `a·u <= b` over u >= 0, where x = origin + the sum of each column's sign times its u."""
    origin, columns, caps = [], [], []
    for j, (lower, upper) in enumerate(zip(problem.lower, problem.upper, strict=True)):
        origin.append(mpq(lower if lower is not None else upper or 0))
        if lower is not None and upper is not None and fault != "ignores_upper_bounds":
            caps.append((len(columns), mpq(upper - lower)))
        columns.append((j, -1 if lower is None and upper is not None else 1))
        if lower is None and upper is None and fault != "free_as_nonnegative":
            columns.append((j, -1))
    rows = []
    for i, entries in enumerate(problem.rows):
        if fault == "scales_empty_rows":
            _ = 1 / max(map(abs, entries.values()), default=0)
        level = sum(mpq(a) * origin[j] for j, a in entries.items())
        for way, side in ((1, problem.row_upper[i]), (-1, problem.row_lower[i])):
            if side is not None:
                row = [way * sign * mpq(entries.get(j, 0)) for j, sign in columns]
                rows.append(([*row, way * (mpq(side) - level)], i, way))
    rows += [([mpq(k == c) for k in range(len(columns))] + [room], None, 0) for c, room in caps]
    return origin, columns, rows


def pivot(table, basis, r, c):
    table[r] = [a / table[r][c] for a in table[r]]
    for i, row in enumerate(table):
        if i != r and row[c]:
            table[i] = [a - row[c] * b for a, b in zip(row, table[r], strict=True)]
    basis[r] = c


def minimise(table, basis, width, fault):
    """Pivot on the last row's costs. False if they are unbounded."""
    pivots = 0
    while entering := [j for j in range(width) if table[-1][j] < 0]:
        if fault == "few_pivots" and pivots == 4:
            break
        c = min(entering, key=table[-1].__getitem__) if fault == "no_anti_cycling" else entering[0]
        ratios = [(table[i][-1] / table[i][c], basis[i], i) for i in range(len(basis)) if table[i][c] > 0]
        if not ratios:
            return False
        pivot(table, basis, min(ratios)[2], c)
        pivots += 1
    return True


def make_feasible(table, basis, extra, fault):
    """Phase one, with the single extra variable that is subtracted from every row."""
    worst = min(range(len(basis)), key=lambda i: table[i][-1], default=None)
    if worst is None or table[worst][-1] >= 0:
        return True
    table.append([mpq(j == extra) for j in range(extra + 2)])
    pivot(table, basis, worst, extra)
    minimise(table, basis, extra + 1, None)
    if -table.pop()[-1] > (mpq(1, 1000) if fault == "sloppy_tolerance" else 0):
        return False
    if extra in basis:
        r = basis.index(extra)
        table[r][-1] = mpq(0)
        pivot(table, basis, r, next(j for j in range(extra) if table[r][j]))
    return True


def simplex(fault, problem):
    origin, columns, rows = standard_form(problem, fault)
    n, m, sense = len(columns), len(rows), 1 if problem.sense == "min" else -1
    table = [
        [*row[:-1], *(mpq(k == i) for k in range(m)), mpq(-1), row[-1]] for i, (row, _, _) in enumerate(rows)
    ]
    table.append([sense * sign * mpq(problem.cost[j]) for j, sign in columns] + [mpq(0)] * (m + 2))
    basis = list(range(n, n + m))
    has_ray = any(table[-1][c] < 0 and all(row[c] <= 0 for row in table) for c in range(n))
    if fault == "ray_before_feasibility" and has_ray:
        return "unbounded"
    if not make_feasible(table, basis, n + m, fault):
        return "infeasible"
    if not minimise(table, basis, n + m, fault):
        return "unbounded"
    values, duals = origin, [mpq(0)] * len(problem.rows)
    for row, c in zip(table, basis, strict=False):
        if c < n:
            values[columns[c][0]] += columns[c][1] * row[-1]
    for k, (_, i, way) in enumerate(rows):
        if i is not None:
            duals[i] -= (1 if fault == "wrong_dual_sign" else sense) * way * table[-1][n + k]
    return {"status": "optimal", "values": values, "duals": duals}


correct = partial(simplex, None)
globals().update({fault: partial(simplex, fault) for fault in FAULTS})
