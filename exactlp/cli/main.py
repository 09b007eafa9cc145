"""Picks the command, and turns every way of ending into a message and an exit status."""

from __future__ import annotations

import argparse
import contextlib
import gc
import importlib
import io
import os
import sys
import warnings
from collections.abc import Sequence
from functools import partial
from typing import NoReturn

from exactlp import __version__
from exactlp.base.errors import InputError, InternalError, ReadWarning
from exactlp.cli import COMMANDS
from exactlp.cli.startup import import_quickly

EPILOG = """example:
  exactlp solve model.lp --certificate proof.json

exit status: 0 proved or accepted, 1 rejected or wrong, 2 bad input or usage, 3 stopped undecided"""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        from exactlp.cli.console import BAD_INPUT, note

        self.print_usage(sys.stderr)
        note(f"{self.prog}: error: {message}")
        raise SystemExit(BAD_INPUT)


def _dispatch(argv: Sequence[str]) -> int:
    layout = argparse.RawDescriptionHelpFormatter
    if not argv or argv[0] not in COMMANDS:
        description = "Linear programming with exact, proved answers."
        parser = _Parser("exactlp", description=description, epilog=EPILOG, formatter_class=layout)
        parser.add_argument("--version", action="version", version=f"exactlp {__version__}")
        commands = parser.add_subparsers(required=True, metavar="COMMAND")
        for name, summary in COMMANDS.items():
            commands.add_parser(name, help=summary)
        parser.parse_args(argv)
        parser.error("the command must come first")
    command = importlib.import_module(f"exactlp.cli.{argv[0]}")
    # Abbreviated flags would become promises that any new flag could break.
    parser = _Parser(
        f"exactlp {argv[0]}",
        description=command.__doc__,
        epilog=command.EXAMPLES,
        formatter_class=partial(layout, width=80),
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    # Finding the terminal's width takes imports, and so does intermixed parsing. Most runs need neither.
    parser.formatter_class = layout
    args, left = parser.parse_known_args(argv[1:])
    status: int = command.run(parser.parse_intermixed_args(argv[1:]) if left else args)
    return status


def main(argv: Sequence[str]) -> int:
    """Run one command, and return its exit status."""
    # This comes late, and gmpy2 with it, so that `run` can go first.
    from exactlp.cli.console import BAD_INPUT, BUG, CLOSED_PIPE, INTERRUPTED, UNDECIDED, note

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", ReadWarning)
            warnings.showwarning = lambda message, *_, **__: note(f"warning: {message}")
            try:
                status = _dispatch(argv)
            except SystemExit as stop:
                status = int(stop.code or 0)
        sys.stdout.flush()
    except InputError as error:
        note(f"error: {error}")
        return BAD_INPUT
    except InternalError as error:
        note(f"error: {error}")
        return BUG
    except BrokenPipeError:
        return CLOSED_PIPE
    except OSError as error:
        note(f"error: {error}")
        return BAD_INPUT
    except MemoryError:
        note("error: out of memory")
        return UNDECIDED
    except KeyboardInterrupt:
        note("interrupted")
        return INTERRUPTED
    return status


def run() -> NoReturn:
    """The entry point of the process."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # A large problem is millions of objects with no cycles, which the collector would search again and again.
    gc.set_threshold(500_000, 50, 50)
    # NumPy serves for short vector operations only, and its threads take longer to start than those do.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    import_quickly()
    status = main(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:
        # Python flushes again on its way out, and would complain of the closed pipe.
        with contextlib.suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if (engine := sys.modules.get("exactlp.engines.revised.runs")) and engine.still_running():
        # HiGHS cannot be interrupted in every phase, and would crash if Python were taken down around it.
        os._exit(status)
    gc.freeze()
    sys.exit(status)
