"""What all commands share of the terminal: exit statuses, notes, output and the progress line."""

from __future__ import annotations

import argparse
import shutil
import sys
import time
from types import TracebackType

from exactlp.saving import save
from exactlp.text import printable

OK, WRONG, BAD_INPUT, UNDECIDED, BUG, INTERRUPTED, CLOSED_PIPE = 0, 1, 2, 3, 70, 130, 141


def note(message: str) -> None:
    """One line on standard error. It may quote users' text, so control characters are escaped."""
    print(printable(message), file=sys.stderr)


def output(destination: str | None, text: str) -> None:
    """Write a file whole or not at all; None and `-` mean standard output."""
    if destination is None or destination == "-":
        sys.stdout.write(text)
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
