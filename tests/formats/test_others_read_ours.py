"""HiGHS, GLPK and Clp take our files for the same problem."""

from dataclasses import replace

import pytest
from hypothesis import given, settings

import exactlp
from exactlp import Problem
from exactlp.formats import problem_text
from tests.formats import support
from tests.support import require

N = len(support.AWKWARD_NAMES)
PROBLEMS = {
    "every form": Problem(
        cost=[1, -2, "0.5", 1, -1, 3, 0],
        rows=[
            [1, 1, 0, 0, 0, 0, 0],
            [0, 1, -1, 0, 0, 0, 0],
            {0: 1, 3: 1},
            {},
            {2: 1, 4: 1},
            {0: "0.125", 1: 1},
        ],
        row_lower=[-3, None, None, -1, -20, 2],
        row_upper=["4.5", None, 9, 1, -6, 2],
        lower=[None, 0, None, -4, -9, 2, 0],
        upper=[None, 7, -1, None, -2, 2, None],
        constant="-7.25",
    ),
    "no rows": Problem([1, -1], lower=-2, upper=3),
    "no variables": Problem([], [[]], row_upper=[1], constant=4),
    "nothing": Problem([]),
    "no objective": Problem([0, 0], [[1, 1]], row_lower=[1]),
    "crossed bounds": Problem([1], [[1]], row_lower=[-5], upper=[-2]),
    "crossed row": Problem([1], [[1]], row_lower=[2], row_upper=[1]),
    "names": Problem(
        range(1, N + 1),
        [{j: 1} for j in range(N)],
        row_lower=range(N),
        lower=range(N, 0, -1),
        variable_names=support.AWKWARD_NAMES,
        row_names=support.AWKWARD_NAMES,
        name="a title",
    ),
}


def highs_optimum(path):
    highs = support.open_in_highs(path)
    highs.run()
    return highs.getObjectiveValue() if highs.getModelStatus().name == "kOptimal" else None


@pytest.mark.parametrize("program", ["highs", "glpsol", "clp"])
@pytest.mark.parametrize("name", PROBLEMS)
def test_the_optimum_is_the_same(tmp_path, program, name):
    if program != "highs":
        require(program=program)
    least = PROBLEMS[name]
    most = replace(least, sense="max", cost=[-c for c in least.cost])
    for problem, format in [(least, "lp"), (least, "mps"), (most, "lp")]:
        path = tmp_path / f"model.{format}"
        path.write_text(problem_text(problem, format), encoding="utf-8")
        if (program, format) == ("clp", "mps") and name.startswith("crossed"):
            assert "Current model not valid" in support.run_program("clp", path, "-solve")
            continue
        if program == "glpsol":
            theirs = support.glpk_optimum(path, "--lp" if format == "lp" else "--freemps")
        else:
            theirs = highs_optimum(path) if program == "highs" else support.clp_optimum(path)
        ours = exactlp.solve(problem, method="tableau").objective
        assert theirs == (None if ours is None else pytest.approx(float(ours))), format


def test_glpk_reads_short_names_as_fixed_mps(tmp_path):
    require(program="glpsol")
    exactlp.write(PROBLEMS["every form"], tmp_path / "a.mps")
    ours = exactlp.solve(PROBLEMS["every form"]).objective
    assert support.glpk_optimum(tmp_path / "a.mps", "--mps") == pytest.approx(float(ours))


@settings(max_examples=50)
@given(support.problems(support.decimals))
def test_highs_holds_the_numbers_that_we_wrote(tmp_path_factory, problem):
    for format in ("lp", "mps"):
        text = problem_text(problem, format)
        path = tmp_path_factory.getbasetemp() / f"drawn.{format}"
        path.write_text(text, encoding="utf-8")
        ours = support.in_floats(support.quiet(text, readings=["notes-ignored"]))
        theirs = support.as_highs_reads(path)
        for side in ("row_lower", "row_upper"):
            assert theirs.pop(side) == pytest.approx(ours.pop(side))
        assert theirs == ours
