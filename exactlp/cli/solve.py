"""Solve LP or MPS files exactly. Every answer is verified by the independent checker."""

from __future__ import annotations

import argparse
import json

from exactlp.cli.console import OK, UNDECIDED, Progress, count, output, seconds
from exactlp.cli.inputs import add_read_arguments, read_problem
from exactlp.record import record
from exactlp.solve import solve
from exactlp.summary import summary

EXAMPLES = """example:
  exactlp solve model.lp --certificate proof.json"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--certificate", metavar="OUT")
    parser.add_argument("--method", choices=("auto", "tableau", "revised"), default="auto")
    parser.add_argument("--time-limit", type=seconds, metavar="S")
    parser.add_argument("--pivot-limit", type=count, metavar="N")
    add_read_arguments(parser)


def run(args: argparse.Namespace) -> int:
    status = OK
    for path in args.files:
        with Progress() as progress:
            problem = read_problem(path, args)
            result = solve(
                problem,
                method=args.method,
                time_limit=args.time_limit,
                pivot_limit=args.pivot_limit,
                progress=progress,
            )
        if args.json:
            print(json.dumps({"file": path, **record(result, full=args.full)}))
        else:
            print(summary(result, full=args.full))
        if result.certificate is None:
            status = UNDECIDED
        elif args.certificate:
            output(args.certificate, result.certificate.to_json())
    return status
