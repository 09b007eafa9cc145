"""The solve and check commands, and what all commands share."""

import json
import os
import pty
import signal
import subprocess
import sys
import time

import pytest

import exactlp
from benchmarks import families
from exactlp.cli.main import COMMANDS
from tests.support import CORPUS, run_exactlp

DIET, INFEASIBLE, UNBOUNDED = (CORPUS / f"{name}.lp" for name in ("diet", "infeasible", "unbounded"))


def records(run):
    return [json.loads(line) for line in run.stdout.splitlines()]


@pytest.fixture
def endless(tmp_path):
    """Arguments for a solve of 2**40 pivots."""
    n = 40
    rows = [[2 * 10 ** (i - j) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    cube = exactlp.Problem(
        [10 ** (n - j) for j in range(n)], rows, row_upper=[100**i for i in range(n)], sense="max"
    )
    with pytest.warns(exactlp.ReadWarning):
        exactlp.write(cube, tmp_path / "cube.lp")
    return ["solve", tmp_path / "cube.lp", "--rule", "dantzig", "--certificate", tmp_path / "c.json"]


def test_solve_then_check(cli, tmp_path):
    proof = tmp_path / "c.json"
    run = cli("solve", DIET, "--certificate", proof)
    assert (run.returncode, run.stderr) == (0, "")
    assert "optimal\nobjective: 69/22 ≈ 3.13636363636\nproof:     verified" in run.stdout
    assert cli("check", proof, "--problem", DIET).returncode == 0
    other = cli("check", proof, "--problem", UNBOUNDED)
    assert (other.returncode, "about another problem" in other.stdout) == (1, True)
    proof.write_text(proof.read_text().replace('"69/22"', '"3"'))
    assert cli("check", proof).returncode == 1
    assert cli("check", tmp_path / "none.json").returncode == cli("check", DIET).returncode == 2


def test_standard_input_to_the_checker():
    solved = run_exactlp("solve", "-", "--certificate", "-", input=DIET.read_text())
    assert "69/22" in solved.stderr
    checked = subprocess.run(
        [sys.executable, "-m", "checker", "-"], input=solved.stdout.encode(), check=False
    )
    assert checked.returncode == 0


def test_a_bad_file_costs_no_other_result(cli, tmp_path):
    (tmp_path / "bad.lp").write_text("min: x\nst\n x + <= 3\n")
    run = cli("solve", DIET, tmp_path / "bad.lp", INFEASIBLE, UNBOUNDED, "--json")
    assert [(line["status"], line["objective"], line["verified"]) for line in records(run)] == [
        ("optimal", "69/22", True),
        ("error", None, False),
        ("infeasible", None, True),
        ("unbounded", None, True),
    ]
    assert run.returncode == 2
    assert "bad.lp, line 3" in run.stderr


def test_several_certificates_go_to_a_folder(cli, tmp_path):
    (tmp_path / "diet.LP").write_text(UNBOUNDED.read_text())
    assert cli("solve", DIET, tmp_path / "diet.LP", "--certificate", tmp_path / "out").returncode == 0
    found = {path.name: exactlp.check(path).status for path in (tmp_path / "out").iterdir()}
    assert found == {"diet.json": "optimal", "diet-2.json": "unbounded"}


@pytest.mark.parametrize("flag", ["--certificate", "--vipr"])
def test_the_input_is_never_overwritten(cli, tmp_path, flag):
    model, link = tmp_path / "m.lp", tmp_path / "link"
    model.write_text(DIET.read_text())
    link.symlink_to(model)
    for target in (model, link, tmp_path / "no" / "folder.json"):
        run = cli("solve", model, flag, target)
        assert (run.returncode, run.stdout) == (2, "")
    assert model.read_text() == DIET.read_text()


def test_a_failed_write_leaves_the_old_file(cli, tmp_path, monkeypatch):
    def full_disk(*arguments):
        raise OSError(28, "No space left on device")

    (tmp_path / "c.json").write_text("old")
    monkeypatch.setattr(os, "replace", full_disk)
    run = cli("solve", DIET, "--certificate", tmp_path / "c.json")
    assert (run.returncode, "69/22" in run.stdout, "No space left" in run.stderr) == (2, True, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_basis_from_json_or_mps(cli, tmp_path):
    (tmp_path / "b.json").write_text(cli("solve", DIET, "--json", "--full").stdout)
    (tmp_path / "b.bas").write_text("NAME diet\n XL oats energy\n XL milk protein\n LL beans\nENDATA\n")
    for name in ("b.json", "b.bas"):
        (line,) = records(cli("solve", DIET, "--json", "--basis", tmp_path / name))
        assert (line["pivots"], line["objective"]) == (0, "69/22")


@pytest.mark.parametrize(
    "text",
    [
        "{",
        "{}",
        '{"a":' * 5000,
        '{"basis": {"variables": {"oats": []}, "rows": {}}}',
        "XU oats\nENDATA",
        "UL oats",
        "UL y\nENDATA",
    ],
    ids=range(7),
)
def test_a_bad_basis_file(cli, tmp_path, text):
    (tmp_path / "basis").write_text(text)
    assert cli("solve", DIET, "--basis", tmp_path / "basis").returncode == 2


def test_sensitivity(cli):
    assert "3/440" in cli("solve", DIET, "--sensitivity").stdout.split("duals:")[1].split("\n\n", 1)[1]
    optimal, unbounded = records(cli("solve", DIET, UNBOUNDED, "--sensitivity", "--json"))
    assert optimal["sensitivity"] == exactlp.sensitivity(exactlp.solve(exactlp.read(DIET))).to_dict()
    assert unbounded["sensitivity"] is None
    (named,) = records(cli("solve", DIET, "--sensitivity-of", "milk", "--json"))
    assert named["sensitivity"]["variables"] == {"milk": optimal["sensitivity"]["variables"]["milk"]}
    assert named["sensitivity"]["rows"] == {}
    assert "no row or variable named 'cake'" in cli("solve", DIET, "--sensitivity-of", "cake").stderr


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["slove"],
        ["solve"],
        ["solve", "-", "-"],
        ["solve", DIET, "--time-limit", "-1"],
        ["solve", DIET, "--keep-bounds"],
    ],
    ids=str,
)
def test_bad_usage(cli, arguments):
    run = cli(*arguments)
    assert (run.returncode, run.stdout, "error" in run.stderr) == (2, "", True)


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(cli, command):
    run = cli(command, "--help")
    assert run.returncode == 0
    assert f"exactlp {command} " in run.stdout.split("\nexample")[1]


def test_names_reach_the_terminal_as_text(cli, tmp_path):
    name = "x\x1b[2J\u202e"
    problem = exactlp.Problem([1], [[1]], row_upper=[-1], variable_names=[name], row_names=[name])
    path = tmp_path / f"{name}.lp"
    exactlp.write(problem, path)
    run = cli("solve", path, tmp_path / f"no{name}", "--conflict")
    assert "x\\x1b[2J\\u202e" in run.stdout
    assert not {"\x1b", "\u202e"} & set(run.stdout + run.stderr)


def test_time_limit(cli, endless, tmp_path):
    run = cli(*endless, "--time-limit", "0.1", "--json")
    assert (run.returncode, records(run)[0]["status"]) == (3, "undecided")
    assert not (tmp_path / "c.json").exists()


def test_time_limit_covers_reading():
    command = [sys.executable, "-m", "exactlp", "solve", "-", "--time-limit", "0.1"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.wait(60) == 3
        assert "undecided" in process.stdout.read()


def test_progress_on_a_terminal_and_interrupt(endless, tmp_path):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "exactlp", *map(str, endless), "--time-limit", "60"]
    default_interrupt = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(command, stderr=theirs, preexec_fn=default_interrupt) as process:
        os.close(theirs)
        shown = b""
        while b"pivots" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 130
    os.close(ours)
    assert [path.name for path in tmp_path.iterdir()] == ["cube.lp"]


def test_a_stop_reaches_highs():
    from exactlp.engines.revised import runs

    reports = []

    def interrupt(message):
        reports.append(message)
        if runs.still_running():
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        exactlp.solve(families.tangled(4000, 0), progress=interrupt)
    deadline = time.monotonic() + 30
    while runs.still_running():
        assert time.monotonic() < deadline
        time.sleep(0.01)
    assert reports[-1] == "finding a basis in floating point"


@pytest.mark.parametrize(
    "arguments", [["solve", DIET], ["solve", DIET, "--certificate", "-"], ["explain", DIET]], ids=str
)
def test_a_closed_pipe_is_quiet(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "exactlp", *map(str, arguments)]
    run = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, text=True, check=False)
    os.close(writing)
    assert run.returncode == 141
    assert "Error" not in run.stderr


def test_a_small_solve_imports_nothing_heavy():
    code = (
        f"import sys; from exactlp.cli.main import main; main(['solve', {str(DIET)!r}]); print(*sys.modules)"
    )
    modules = set(subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").split())
    assert "exactlp.engines.tableau" in modules
    assert not modules & {
        "numpy",
        "highspy",
        "highspy._core",
        "scipy",
        "hypothesis",
        "multiprocessing",
        "exactlp.textbook",
    }


def test_options_may_stand_between_files(cli):
    run = cli("solve", DIET, "--json", INFEASIBLE, "--method", "revised", UNBOUNDED)
    assert [record["status"] for record in records(run)] == ["optimal", "infeasible", "unbounded"]


def test_help_fits_the_terminal(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert 100 < len(cli("solve", "--help").stdout.splitlines()[0]) <= 200
