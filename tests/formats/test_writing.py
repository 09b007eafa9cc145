import bz2
import gzip
import lzma
import os
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings

import exactlp
from exactlp import InputError, Problem, ReadWarning
from exactlp.formats import problem_text
from tests.formats.support import AWKWARD_NAMES, problems, quiet
from tests.support import CORPUS, run_exactlp

formats = pytest.mark.parametrize("format", ["lp", "mps"])
SMALL = Problem([3, 2], [[1, 1]], row_lower=[1], row_upper=[4], constant=5, variable_names=["x", "y z"])


@settings(max_examples=150)
@given(problems())
def test_reading_back_gives_the_same_problem(problem):
    for format in ("lp", "mps"):
        assert quiet(problem_text(problem, format)) == problem


@formats
def test_every_awkward_name_comes_back(format):
    n = len(AWKWARD_NAMES)
    for lower, upper in ((None, None), (-1, 2), (1, 1), (None, 2), (1, None)):
        problem = Problem(
            [1] * n,
            [{j: 1, n - 1 - j: "1e-20"} for j in range(n)],
            row_lower=lower,
            row_upper=upper,
            lower=lower,
            upper=upper,
            variable_names=AWKWARD_NAMES,
            row_names=AWKWARD_NAMES,
        )
        assert quiet(problem_text(problem, format)) == problem
    for name in AWKWARD_NAMES:
        problem = Problem([1], [[1]], row_upper=1, variable_names=[name], row_names=[name], name=name)
        assert quiet(problem_text(problem, format)) == problem


@formats
def test_numbers_past_the_limit_on_exponents_come_back(format):
    tiny, long = Fraction(1, 10**20_000), Fraction(7**6000, 3**9000)
    problem = Problem([tiny, 1 / tiny], [[long, -tiny]], row_upper=[1 / tiny], lower=[-1 / tiny, long])
    assert quiet(problem_text(problem, format)) == problem


def test_an_ordinary_problem_is_written_plainly():
    problem = Problem([3, -1], [[1, "0.5"]], row_upper=[4], upper=[None, 2], sense="max")
    assert problem_text(problem, "lp") == (
        "Maximize\n obj: 3 x1 - x2\nSubject To\n r1: x1 + 0.5 x2 <= 4\nBounds\n 0 <= x2 <= 2\nEnd\n"
    )
    assert quiet(problem_text(problem, "mps"), format="fixed-mps") == problem


def test_notes_can_be_skipped():
    problem = quiet(problem_text(SMALL, "lp"), readings=["notes-ignored"])
    assert problem.variable_names == ("x", "y_z", "r1_value", "constant")
    assert exactlp.solve(problem).objective == exactlp.solve(SMALL).objective == 7


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("- r1_value = 0", "- 2 r1_value = 0"),
        ("- r1_value = 0", "- r1_value = 1"),
        ("- r1_value = 0", "- r1_value <= 0"),
        ("- r1_value = 0", "- r1_value + constant = 0"),
        ("0 r1_value", "7 r1_value"),
        ("Bounds", " more: r1_value >= 3\nBounds"),
        ("constant = 1", "constant = 2"),
        ('"y z"', '"x"'),
        ('"y z"', '"y z'),
        ("range r1_value", "range x"),
        ("range r1_value", "filler r1"),
        ("constant constant", "constant nothing"),
    ],
)
def test_notes_never_change_the_answer_of_an_edited_file(old, new):
    text = problem_text(SMALL, "lp")
    assert old in text
    text = text.replace(old, new)
    with_notes, without = quiet(text), quiet(text, readings=["notes-ignored"])
    assert exactlp.solve(with_notes).objective == exactlp.solve(without).objective


@pytest.mark.parametrize(
    ("name", "unpack", "start"),
    [
        ("a.lp", bytes, b"Minimize"),
        ("a.MPS", bytes, b"NAME"),
        ("a.lp.gz", gzip.decompress, b"Minimize"),
        ("a.mps.bz2", bz2.decompress, b"NAME"),
        ("a.Mps.XZ", lzma.decompress, b"NAME"),
    ],
)
def test_the_name_tells_format_and_compression(tmp_path, name, unpack, start):
    exactlp.write(SMALL, tmp_path / name)
    assert unpack((tmp_path / name).read_bytes()).startswith(start)
    assert exactlp.read(tmp_path / name) == SMALL


def test_bad_arguments_write_nothing(tmp_path):
    for arguments, options, cause in [
        ((SMALL, tmp_path / "a.txt"), {}, "does not tell the format"),
        ((SMALL, tmp_path / "a.lp"), {"format": "csv"}, "format must be"),
        ((SMALL, tmp_path / "no" / "a.lp"), {}, "folder does not exist"),
        (("text", tmp_path / "a.lp"), {}, "a Problem is needed"),
        ((SMALL, 3), {}, "a path is needed"),
    ]:
        with pytest.raises(InputError, match=cause):
            exactlp.write(*arguments, **options)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"cost": ["1/3", 1]}, "1/3 has no finite decimal"),
        ({"cost": ["1e-400", 1]}, "no double has"),
        ({"cost": [Fraction(1, 2**400), 1]}, "GLPK refuses"),
        ({"upper": ["1e20", 1]}, "may take as infinite"),
        ({"upper": [-1, 1]}, "may refuse rather than call infeasible"),
        ({"sense": "max"}, "Clp ignores it"),
    ],
)
def test_write_warns_where_other_programs_differ(tmp_path, change, cause):
    with pytest.warns(ReadWarning, match=cause) as caught:
        exactlp.write(replace(SMALL, **change), tmp_path / "a.mps")
    assert len(caught) == 1


def test_convert(cli, tmp_path):
    done = cli("convert", CORPUS / "diet.lp", tmp_path / "diet.mps.gz")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert exactlp.read(tmp_path / "diet.mps.gz") == exactlp.read(CORPUS / "diet.lp")
    done = cli("convert", CORPUS / "fractions.lp", "-", "--format", "lp")
    assert quiet(done.stdout) == exactlp.read(CORPUS / "fractions.lp")
    assert "no finite decimal" in done.stderr


def test_convert_loses_nothing(cli, tmp_path):
    model, link, old = tmp_path / "a.lp", tmp_path / "b.lp", tmp_path / "old.mps"
    model.write_text("max: x +")
    link.symlink_to(model)
    old.write_text("kept")
    for destination, cause in [
        (model, "is an input"),
        (link, "is an input"),
        (old, "line 1"),
        ("-", "--format"),
    ]:
        done = cli("convert", model, destination)
        assert done.returncode == 2
        assert cause in done.stderr
    assert (model.read_text(), old.read_text()) == ("max: x +", "kept")


def test_convert_in_a_pipe_keeps_names_whatever_the_locale():
    text, env = "min: 2 变量\n c: 变量 >= 1\nEnd\n", {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = run_exactlp("convert", "-", "-", "--format", "mps", input=text, env=env)
    assert quiet(done.stdout) == quiet(text)
