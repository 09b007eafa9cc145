"""What all commands share: exit statuses, notes, output, the progress line, and the common flags."""

from __future__ import annotations

import argparse
import sys
import time
from collections.abc import Iterable
from types import TracebackType

from exactlp.base.saving import save
from exactlp.base.text import printable
from exactlp.formats import read
from exactlp.formats.options import DIALECTS, FORMATS, READINGS, ReadOptions
from exactlp.model.problem import Problem

OK, WRONG, BAD_INPUT, UNDECIDED, BUG, INTERRUPTED, CLOSED_PIPE = 0, 1, 2, 3, 70, 130, 141


def note(message: str) -> None:
    """One line on standard error. It may quote users' text, so control characters are escaped."""
    print(printable(message), file=sys.stderr)


def output(destination: str | None, text: str | Iterable[str]) -> None:
    """Write a file whole or not at all; None and `-` mean standard output."""
    if destination is None or destination == "-":
        sys.stdout.writelines([text] if isinstance(text, str) else text)
    else:
        save(destination, text)


def seconds(text: str) -> float:
    """An argparse type for a length of time."""
    value = float(text)
    if not value >= 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds")
    return value


def count(text: str) -> int:
    """An argparse type for a whole number that is not negative."""
    if int(text) < 0:
        raise argparse.ArgumentTypeError(f"{text!r} is negative")
    return int(text)


class Progress:
    """A line on a terminal's standard error that appears after a second, and is wiped on leaving."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._active = sys.stderr.isatty()
        self._shown = False

    def __call__(self, message: str) -> None:
        elapsed = time.monotonic() - self._start
        if self._active and elapsed >= 1:
            import shutil

            line = printable(f"[{elapsed:.0f} s] {message}")[: shutil.get_terminal_size().columns - 1]
            print(f"\r{line}\x1b[K", end="", file=sys.stderr, flush=True)
            self._shown = True

    def clear(self) -> None:
        if self._shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._shown = False

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.clear()


def add_parallel_arguments(parser: argparse.ArgumentParser) -> None:
    """The flags whose values `parallel.open_executor` takes."""
    group = parser.add_argument_group("many cores or machines")
    group.add_argument(
        "--jobs", type=count, default=1, metavar="N", help="processes to use (0: one for each core)"
    )
    group.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at this address")


def add_read_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the model")
    group.add_argument("--input-format", choices=FORMATS, help="the format (default: told by content)")
    group.add_argument("--dialect", choices=DIALECTS, help="the dialect (default: told by content)")
    group.add_argument("--no-guessing", action="store_true", help="refuse a file that leaves a doubt")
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
    return ReadOptions(
        args.input_format,
        args.relax,
        args.encoding,
        tuple(args.reading or ()),
        args.dialect,
        not args.no_guessing,
    )


def read_problem(path: str, args: argparse.Namespace) -> Problem:
    """Warnings, and word of a relaxation, reach standard error through `main`."""
    return read(path, **vars(read_options(args)))
