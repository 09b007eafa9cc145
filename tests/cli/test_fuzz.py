import json
import signal
import subprocess
import sys

import pytest

from tests.fuzz.support import files_under, twin
from tests.support import require, run_exactlp

WITHOUT_HYPOTHESIS = "import sys; sys.modules['hypothesis'] = None; "


def test_a_seed_gives_the_same_run_on_any_number_of_cores(tmp_path, cli, monkeypatch):
    words = ["fuzz", "--solver", twin("wrong_dual_sign"), "--examples", 70, "--seed", 2, "--max-rows", 4]
    for name in ("one", "two"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "one")
    one, two = cli(*words), run_exactlp(*words, "--jobs", 2, cwd=tmp_path / "two")
    assert (one.returncode, one.stdout, one.stderr) == (1, two.stdout, two.stderr)
    assert files_under(tmp_path / "one") == files_under(tmp_path / "two")
    assert [path.name for path in (tmp_path / "two").iterdir()] == ["findings"]


def test_nothing_found_leaves_nothing_behind(tmp_path, cli, monkeypatch):
    monkeypatch.chdir(tmp_path)
    form = ["--row-kinds", "le,ge", "--bound-kinds", "nonnegative", "--no-constant", "--max-rows", 3]
    done = cli("fuzz", "--solver", twin("ignores_upper_bounds"), "--examples", 60, *form)
    assert done.returncode == 0
    assert "nothing in 60 examples" in done.stdout
    assert not list(tmp_path.iterdir())


def test_a_command_template(tmp_path, cli):
    require(program="sh")
    template = "sh -c 'echo status infeasible' {lp}"
    done = cli(
        "fuzz", "--solver", template, "--examples", 1, "--statuses", "optimal", "--out", tmp_path, "--json"
    )
    [found] = json.loads(done.stdout)["findings"]
    assert (found["name"], found["rows"], found["variables"]) == (
        "wrong-status-said-infeasible-is-optimal",
        1,
        1,
    )
    assert cli("fuzz", "--replay", found["folder"], "--solver", template).returncode == 1


def test_a_solver_that_never_answers_is_not_passed(tmp_path, cli):
    (tmp_path / "shy.py").write_text("def solve(problem): return None")
    done = cli("fuzz", "--solver", f"{tmp_path}/shy.py:solve", "--examples", 3, "--out", tmp_path)
    assert done.returncode == 3
    assert "no answer to judge in 3 examples" in done.stdout
    assert "3 gave up" in done.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="it sends SIGINT")
def test_ctrl_c_keeps_what_was_found(tmp_path):
    words = [
        sys.executable,
        "-m",
        "exactlp",
        "fuzz",
        "--solver",
        twin("wrong_dual_sign"),
        "--time-limit",
        "60",
    ]
    with subprocess.Popen(
        words,
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A background job ignores it.
    ) as process:
        assert "bad-duals" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        stdout, stderr = process.communicate(timeout=30)
    assert (process.returncode, stderr) == (130, "")
    assert "stopped: interrupted" in stdout
    assert len(list(tmp_path.glob("findings/*/finding.json"))) == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "give --solver"),
        (["--solver", "simplex"], "there is no solver 'simplex'"),
        (["--solver", "absent_module:solve"], "No module named 'absent_module'"),
        (["--solver", "highs", "--examples", "0"], "examples must be a whole number above 0"),
        (["--solver", "highs", "--solver-time-limit", "0"], "time limit must be above 0"),
        (["--solver", "highs", "--families", "hard"], "families has 'hard'"),
        (["--solver", "highs", "--out", __file__], "findings need a folder"),
        (["--replay", "absent"], "cannot be read"),
    ],
)
def test_bad_input(cli, words, message):
    done = cli("fuzz", *words)
    assert done.returncode == 2
    assert message in done.stderr


def test_without_hypothesis_the_extra_is_named():
    code = """
from exactlp.cli.main import main
import exactlp.testing
print(main(["fuzz", "--help"]), main(["fuzz", "--solver", "highs"]))
import exactlp.strategies"""
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_HYPOTHESIS + code], capture_output=True, text=True, timeout=60
    )
    assert "example:" in done.stdout
    assert done.stdout.endswith("0 2\n")
    advice = 'fuzzing needs Hypothesis: in the exactlp checkout, run pip install ".[fuzz]"'
    assert done.stderr.startswith(f"error: {advice}\n")
    assert done.stderr.endswith(f"ModuleNotFoundError: {advice}\n")
