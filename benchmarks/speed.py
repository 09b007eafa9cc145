"""exactlp beside the exact solvers that are present, and beside HiGHS alone, on folders of problems.

python -m benchmarks.speed FOLDER... [--soplex PROGRAM --settings exact.set] [--only NAME...]

A folder's expected.tsv, with the columns file, status and objective, is checked if it is there.
"""

import argparse
import csv
import gzip
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from benchmarks.timing import Run, measure, table

HIGHS = """import sys, highspy
solver = highspy.Highs()
solver.setOptionValue("output_flag", False)
if solver.readModel(sys.argv[1]) != highspy.HighsStatus.kError:
    solver.run()
    print(solver.getModelStatus().name)"""
# What each prints when it has reached a status. HiGHS's value is not exact, and is not compared.
SUCCESS = {
    "SoPlex": {"optimal": "is solved [optimal]", "infeasible": "is solved [infeasible]"},
    "QSopt_ex": {"optimal": "Problem Solved Exactly", "infeasible": "Problem Is Infeasible"},
    "HiGHS": {"optimal": "kOptimal", "infeasible": "kInfeasible"},
}


@dataclass(frozen=True)
class Row:
    name: str
    ours: Run
    checker: Run
    peers: dict[str, float | str]


def peer_commands(model: Path, args: argparse.Namespace) -> dict[str, list[str | Path]]:
    commands: dict[str, list[str | Path]] = {}
    if args.soplex:
        commands["SoPlex"] = [args.soplex, f"--loadset={args.settings}", model]
    if shutil.which("esolver") and not args.no_qsopt:
        commands["QSopt_ex"] = ["esolver", *["-L"] * (model.suffix == ".lp"), model]
    return commands | {"HiGHS": [sys.executable, "-c", HIGHS, model]}


def compare(path: Path, answer: dict[str, str] | None, args: argparse.Namespace, scratch: Path) -> Row:
    """All read the same unpacked file. Our time includes reading, checking and writing the certificate."""
    model, proof = scratch / path.name.removesuffix(".gz"), scratch / "certificate.json"
    model.write_bytes(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
    proof.unlink(missing_ok=True)
    ours = measure(
        [sys.executable, "-m", "exactlp", "solve", model, "--certificate", proof], repeats=args.repeats
    )
    checker = measure([sys.executable, "-m", "checker", proof], repeats=args.repeats)
    if not checker.output.startswith("accepted"):
        sys.exit(f"{path}: {ours.output}{checker.output}")
    # Only the head is read: a child's peak memory starts from this process's.
    with proof.open() as file:
        head = dict(
            line.strip(" ,\n").replace('"', "").partition(": ")[::2]
            for _, line in zip(range(5), file, strict=False)
        )
    if answer and (
        answer["status"] != head["status"] or answer["objective"] not in ("-", head.get("objective"))
    ):
        sys.exit(f"{path}: the answer is not the expected one")
    peers: dict[str, float | str] = {}
    for peer, command in peer_commands(model, args).items():
        run = measure(command, args.limit, args.repeats)
        solved = SUCCESS[peer].get(head["status"], "unbounded") in run.output
        peers[peer] = f"> {args.limit:g}" if run.timed_out else run.seconds if solved else "failed"
    print(model.stem, f"{ours.seconds:.2f}", peers, file=sys.stderr)
    return Row(model.stem, ours, checker, peers)


def report(rows: list[Row], shown_from: float) -> None:
    peers = list(rows[0].peers)
    totals = []
    for peer in peers:
        pairs = [(row.ours.seconds, time) for row in rows if isinstance(time := row.peers[peer], float)]
        ours, theirs = sum(a for a, _ in pairs), sum(b for _, b in pairs)
        lost = [a - b for a, b in pairs if a > b]
        ratio = ours / theirs if pairs else "-"
        totals.append(
            [peer, f"{len(pairs)} of {len(rows)}", theirs, ours, ratio, len(lost), max(lost, default="-")]
        )
    table(["peer", "solves", "its total", "ours on those", "ratio", "we lose on", "by at most"], totals)

    def notable(row: Row) -> bool:
        times = (row.ours.seconds, *row.peers.values())
        return len(rows) < 10 or any(isinstance(time, str) or time >= shown_from for time in times)

    table(
        ["problem", "exactlp", *peers, "checker", "MB"],
        (
            [r.name, r.ours.seconds, *r.peers.values(), r.checker.seconds, round(r.ours.megabytes)]
            for r in filter(notable, rows)
        ),
    )
    worst = max(rows, key=lambda row: row.checker.seconds / row.ours.seconds)
    share = worst.checker.seconds / worst.ours.seconds
    print(f"The checker alone takes at most {share:.2f} of the solve ({worst.name}).")
    print(f"Peak memory: {max(max(row.ours.megabytes, row.checker.megabytes) for row in rows):.0f} MB.\n")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--soplex", help="the soplex program")
    parser.add_argument("--settings", help="SoPlex's exact.set")
    parser.add_argument("--no-qsopt", action="store_true", help="leave out esolver, though it is on the PATH")
    parser.add_argument("--only", nargs="+", help="the names of the problems to run")
    parser.add_argument("--limit", type=float, default=120, help="seconds for each peer on each problem")
    parser.add_argument("--repeats", type=int, default=2)
    parser.add_argument(
        "--shown-from", type=float, default=1, help="list problems that take anyone this long"
    )
    args = parser.parse_args()
    if bool(args.soplex) != bool(args.settings):
        parser.error("--soplex and --settings go together")
    for folder in args.folders:
        listing = folder / "expected.tsv"
        lines = listing.read_text().splitlines() if listing.exists() else []
        answers = {row["file"]: row for row in csv.DictReader(lines, delimiter="\t")}
        paths = [path for path in sorted(folder.iterdir()) if path.suffix in (".gz", ".lp", ".mps")]
        paths = [path for path in paths if not args.only or path.name.split(".")[0] in args.only]
        with tempfile.TemporaryDirectory() as scratch:
            rows = [compare(path, answers.get(path.name), args, Path(scratch)) for path in paths]
        if rows:
            print(f"### {folder.name}\n")
            report(rows, args.shown_from)


if __name__ == "__main__":
    main()
