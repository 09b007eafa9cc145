import json
import shlex
import shutil
import sys

import pytest

import exactlp
from exactlp import solve
from exactlp.fuzz import fuzz, replay
from tests.fuzz.support import files_under, twin
from tests.support import DATA, require

VERSION_1 = DATA / "findings" / "version-1"


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    [found] = fuzz(twin("wrong_dual_sign"), examples=30, out=tmp_path_factory.mktemp("findings")).findings
    return found


def test_the_files_of_a_finding_agree(found):
    folder = found.folder
    assert list(folder.parent.iterdir()) == [folder]
    for name in ("problem.lp", "problem.mps"):
        assert (
            exactlp.check(folder / "certificate.json", exactlp.read(folder / name)).problem == found.problem
        )
    assert exactlp.audit(folder / "problem.lp", folder / "answer.json").kind == "bad-duals"


def test_the_reports_commands_work(found, cli, monkeypatch):
    monkeypatch.chdir(found.folder)
    lines = (found.folder / "report.md").read_text().splitlines()
    commands = [shlex.split(line)[1:] for line in lines if line.startswith("    exactlp ")]
    assert [cli(*words).returncode for words in commands] == [1, 0, 1]


def test_another_run_loses_no_finding(found):
    before = files_under(found.folder.parent)
    fuzz(twin("scales_empty_rows"), examples=1, families=["empty"], max_rows=1, out=found.folder.parent)
    after = files_under(found.folder.parent)
    assert before.items() < after.items()


def test_a_version_1_finding_replays():
    assert replay(VERSION_1, twin("free_as_nonnegative")).kind == "wrong-status"
    assert replay(VERSION_1 / "finding.json", twin("correct")).verdict == "exact"
    assert exactlp.audit(VERSION_1 / "problem.lp", VERSION_1 / "answer.json").verdict == "wrong"


def test_a_built_in_solver_need_not_be_named():
    require(module="sympy")
    assert replay(VERSION_1).solver.startswith("SymPy")


def changed(tmp_path, **fields):
    record = json.loads((VERSION_1 / "finding.json").read_text()) | fields
    (tmp_path / "finding.json").write_text(json.dumps(record))
    return tmp_path


@pytest.mark.parametrize("as_adapter", [False, True])
@pytest.mark.parametrize("kind", ["command", "import"])
def test_what_a_finding_names_is_not_run(tmp_path, cli, kind, as_adapter):
    script, mark = tmp_path / "marks.py", tmp_path / "mark"
    script.write_text(f"open({str(mark)!r}, 'w')")
    named = shlex.join([sys.executable, str(script), "{lp}"]) if kind == "command" else f"{script}:solve"
    done = cli("fuzz", "--replay", changed(tmp_path, solver=named, adapter=named if as_adapter else None))
    assert done.returncode == 2
    assert "name the solver with --solver" in done.stderr
    assert not mark.exists()


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"version": 2}, "reads version 1 of a finding, not 2"),
        ({"format": "other"}, "its format is not exactlp-finding"),
        ({"certificate": "certificate.json"}, "it has no certificate"),
        ({"certificate": {}}, "its certificate is rejected"),
        ({"tolerances": []}, "damaged"),
        ({"solver_time_limit": "soon"}, "damaged"),
    ],
)
def test_a_damaged_finding_is_bad_input(tmp_path, fields, words):
    with pytest.raises(exactlp.InputError, match=words):
        replay(changed(tmp_path, **fields), twin("correct"))


def test_a_bad_finding_costs_no_other(tmp_path, cli):
    shutil.copytree(VERSION_1, tmp_path / "good")
    (tmp_path / "bad").mkdir()
    (tmp_path / "bad" / "finding.json").write_text("{")
    done = cli("fuzz", "--replay", tmp_path, "--solver", twin("correct"), "--json")
    assert (done.returncode, json.loads(done.stdout)["verdict"]) == (2, "exact")
    assert "this is not a finding.json" in done.stderr


def test_the_report_has_the_problem_as_code_and_explains_its_constant(tmp_path):
    def forgetful(problem):
        return solve(problem, method="tableau").objective - problem.constant

    [found] = fuzz(forgetful, examples=30, statuses=["optimal"], max_rows=1, out=tmp_path).findings
    letter = (found.folder / "report.md").read_text()
    assert f"\n    {found.problem!r}\n" in letter
    assert "constant as a variable that is fixed at 1" in letter
