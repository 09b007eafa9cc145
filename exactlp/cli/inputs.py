"""The options for reading a model file, which every command shares."""

from __future__ import annotations

import argparse

from exactlp.formats import read
from exactlp.formats.options import FORMATS, READINGS, ReadOptions
from exactlp.problem import Problem


def add_read_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the model")
    group.add_argument("--input-format", choices=FORMATS, help="the format (default: told by content)")
    group.add_argument("--relax", action="store_true", help="make integer variables continuous")
    group.add_argument("--encoding", metavar="NAME", help="the text encoding, such as cp1251 or shift_jis")
    group.add_argument(
        "--reading",
        action="append",
        choices=READINGS,
        metavar="NAME",
        help=f"where programs disagree, read as another does; may be repeated: {', '.join(READINGS)}",
    )


def read_options(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(args.input_format, args.relax, args.encoding, tuple(args.reading or ()))


def read_problem(path: str, args: argparse.Namespace) -> Problem:
    """Warnings, and word of a relaxation, reach standard error through `main`."""
    return read(path, **vars(read_options(args)))
