"""Pivots and bases by choice, the command line, and the guards."""

import json

import pytest

import exactlp
from exactlp import InputError, Problem
from exactlp.textbook import Worksheet
from tests.support import CORPUS, run_exactlp
from tests.textbook.support import corpus, explained


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        (
            "furniture",
            {"pivots": "desks"},
            "step 1: desks cannot enter: the tableau has no such variable. Choose tables or chairs.",
        ),
        ("furniture", {"pivots": "s1"}, "it is basic already"),
        (
            "furniture",
            {"pivots": "tables,s3"},
            "step 2: s3 cannot enter: raising it would make the objective smaller",
        ),
        (
            "furniture",
            {"pivots": "tables:s1"},
            "its ratio, 8, is not the smallest, 15/2, so s3 would go out of bounds. Choose s3.",
        ),
        ("furniture", {"pivots": "tables:chairs"}, "it is not basic"),
        ("dictionaries", {"pivots": "x:s3"}, "it sets no limit on x"),
        ("dictionaries", {"pivots": "y,x,s1"}, "step 3: no pivot is left to choose"),
        ("dual-simplex", {"method": "dual", "pivots": "x:s1"}, "would take the wrong sign. Choose y."),
        ("dual-simplex", {"method": "dual", "pivots": "s2,s2"}, "it is not basic"),
        ("auxiliary", {"start": "auxiliary", "pivots": "x0:s1"}, "furthest out of bounds. Choose s2."),
        ("furniture", {"pivots": [3]}, "goes by its name"),
        ("furniture", {"basis": "tables,s1"}, "too few variables"),
        ("furniture", {"basis": "s1,s1,s2"}, "names s1 twice"),
        ("furniture", {"basis": "desks"}, "no variable desks"),
        ("dictionaries", {"basis": "x,s1,s2"}, "singular"),
        ("furniture", {"view": "plain"}, "use one of tableau, dictionary, revised"),
        ("furniture", {"method": "dual", "rule": "devex"}, "the dual takes bland or dantzig"),
        ("furniture", {"method": "dual", "start": "big-m"}, "no start 'big-m'"),
    ],
)
def test_an_illegal_choice_is_explained(name, options, message):
    with pytest.raises(InputError) as error:
        explained(name, **options)
    assert message in str(error.value)


def test_either_half_of_a_pivot_may_be_named():
    assert explained("furniture", pivots=":s2").pivots[0] == ("chairs", "s2")
    assert explained("degenerate-unique", pivots=[("x", "s3")]).pivots[0] == ("x", "s3")
    assert explained("auxiliary", start="auxiliary", pivots="x0:s2,x2").pivots[:2] == [
        ("x0", "s2"),
        ("x2", "x0"),
    ]


def test_names_with_commas_and_colons_and_variables_may_be_chosen():
    problem = Problem([1, 2, 3], [[1, 1, 1]], row_upper=1, sense="max", variable_names=["x[1,2]", "a:b", "c"])
    assert exactlp.explain(problem, pivots="x[1,2], a:b:x[1,2]").pivots[:2] == [
        ("x[1,2]", "s1"),
        ("a:b", "x[1,2]"),
    ]
    assert exactlp.explain(problem, pivots=[exactlp.Variable("c")]).pivots == [("c", "s1")]


def test_our_letters_keep_clear_of_the_users():
    names = ["s1", "z", "z1", "w", "x0", "y", "y+"]
    problem = Problem([1] * 7, [[1] * 7], row_lower=1, lower=[0] * 5 + [None, 0], variable_names=names)
    for start in ("two-phase", "auxiliary"):
        assert len(exactlp.explain(problem, start=start).to_dict()["steps"][0]["values"]) == 10


def test_a_worksheet_step_by_step():
    sheet = Worksheet(corpus("slack-form"), view="dictionary", slacks="x")
    assert sheet.legal_pivots == [("x1", "x6"), ("x2", "x5"), ("x3", "x5")]
    assert "x2 enters and x5 leaves" in str(sheet)
    assert sheet.pivot("x1").basis == ["x4", "x5", "x1"]
    with pytest.raises(InputError, match="step 2: x6 cannot enter"):
        sheet.pivot("x6")
    assert sheet.pivot("x2").done
    assert not sheet.undo().done
    assert "z = 111/4" in str(sheet.pivot("x3"))
    assert "Step 3: your choice" in sheet._repr_html_()
    assert sheet.finish().pivots == [("x1", "x6"), ("x3", "x5"), ("x2", "x3")]
    assert sheet.pivot().done
    with pytest.raises(InputError, match="no pivot to undo"):
        sheet.undo().undo().undo().undo()


def test_the_command(cli, tmp_path):
    path = CORPUS / "slack-form.lp"
    run = cli("explain", path, "--slacks", "x", "--pivots", "x1,x3,x2", "--format", "json")
    assert [step["objective"] for step in json.loads(run.stdout)["steps"]] == ["0", "27", "111/4", "28"]
    for ending, start in (
        (".tex", "\\documentclass"),
        (".html", "<!DOCTYPE"),
        (".md", "# Worked"),
        (".txt", "Worked"),
    ):
        assert cli("explain", path, "-o", tmp_path / f"out{ending}").stdout == ""
        assert (tmp_path / f"out{ending}").read_text(encoding="utf-8").startswith(start)
    refused = cli("explain", path, "--pivots", "s1", "-o", tmp_path / "none.txt")
    assert (refused.returncode, refused.stdout, (tmp_path / "none.txt").exists()) == (2, "", False)
    assert "Choose x1, x2 or x3" in refused.stderr


def test_the_command_reads_standard_input_and_keeps_its_input(cli, tmp_path):
    model = "max: 3x + 2y\ns.t.\nx + y <= 4\n"
    assert "The maximum is z = 12" in run_exactlp("explain", "-", input=model).stdout
    path = tmp_path / "model.lp"
    path.write_text(model)
    assert cli("explain", path, "-o", path).returncode == 2
    assert path.read_text() == model


def test_a_large_problem_needs_force(cli, tmp_path):
    path = tmp_path / "wide.lp"
    path.write_text(f"min: {' + '.join(f'x{j}' for j in range(30))}\ns.t.\nx0 >= 1\n")
    refused = cli("explain", path)
    assert refused.returncode == 2
    assert "too large to read" in refused.stderr
    assert "--force" in refused.stderr
    assert max(map(len, cli("explain", path, "--force").stdout.splitlines())) < 135


def test_a_long_run_needs_force():
    n = 9
    rows = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    cube = Problem(
        [10 ** (n - 1 - j) for j in range(n)], rows, row_upper=[100**i for i in range(n)], sense="max"
    )
    with pytest.raises(InputError, match=r"more than 500 steps.*force=True"):
        exactlp.explain(cube, rule="dantzig")
    assert len(exactlp.explain(cube, rule="dantzig", force=True).pivots) == 511
