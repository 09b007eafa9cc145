"""python -m checker CERT: exit status 0 accepted, 1 rejected, 2 unreadable."""

import argparse
import contextlib
import os
import sys
from typing import Any

from .errors import Rejected, Unreadable
from .numbers import MAX_DIGITS
from .proofs import check
from .reading import MAX_BYTES, load


def judge(path: str, max_bytes: int, max_digits: int) -> tuple[int, str]:
    try:
        with open(0 if path == "-" else path, "rb") as file:
            certificate: Any = load(file, max_bytes=max_bytes)
        status = check(certificate, max_digits=max_digits)
    except OSError as error:
        return 2, f"error: {path!r}: {error.strerror}"
    except Unreadable as error:
        return 2, f"error: {path!r}: {error}"
    except Rejected as error:
        return 1, f"rejected: {error}"
    return 0, f"accepted: {status}" + (
        f", objective {certificate['objective']}" if status == "optimal" else ""
    )


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m checker",
        description="Check an exactlp certificate. Exit status: 0 accepted, 1 rejected, 2 unreadable.",
        epilog="example: python -m checker certificate.json",
    )
    parser.add_argument("certificate", help="a JSON file, or - for standard input")
    parser.add_argument("--max-bytes", type=int, default=MAX_BYTES, help="default: %(default)s")
    parser.add_argument("--max-digits", type=int, default=MAX_DIGITS, help="default: %(default)s")
    arguments = parser.parse_args()
    code, message = judge(arguments.certificate, arguments.max_bytes, arguments.max_digits)
    stream = sys.stderr if code == 2 else sys.stdout
    line = (message + os.linesep).encode(stream.encoding, "backslashreplace")
    with contextlib.suppress(BrokenPipeError), open(stream.fileno(), "wb", closefd=False) as output:
        output.write(line)
    return code


sys.exit(main())
