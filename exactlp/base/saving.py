"""Writes files whole or not at all, and never over an input."""

from __future__ import annotations

import contextlib
import os
import stat
from collections.abc import Iterable

from exactlp.base.errors import InputError

Path = str | os.PathLike[str]
_BUFFER = 2**18


def check_destination(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any long work, a destination that is an input or that cannot be written."""
    name = os.fspath(path)
    if name == "-":
        return
    if any(_same_file(name, source) for source in inputs):
        raise InputError("this is an input, and will not be overwritten", name)
    if not name or os.path.isdir(name):
        raise InputError("this is a folder; give the name of a file", name or "''")
    if not os.path.isdir(os.path.dirname(name) or "."):
        raise InputError("its folder does not exist", name)


def _same_file(name: str, source: Path) -> bool:
    try:
        status = os.fstat(0) if source == "-" else os.stat(source)
        return stat.S_ISREG(status.st_mode) and os.path.samestat(os.stat(name), status)
    except OSError:
        return False


def save(path: Path, content: str | bytes | Iterable[str]) -> None:
    """Write beside the destination and rename, so that an interrupt or a full disk leaves no partial file."""
    pieces = [content] if isinstance(content, str | bytes) else content
    data = (
        piece.encode("utf-8", "backslashreplace") if isinstance(piece, str) else piece for piece in pieces
    )
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A pipe or a device is written to, never replaced.
            with open(path, "wb") as file:
                file.writelines(data)
        else:
            _replace(os.path.realpath(path), data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", os.fspath(path)) from None


def _replace(target: str, data: Iterable[bytes]) -> None:
    temporary = os.path.join(os.path.dirname(target), f".exactlp-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb", _BUFFER) as file:
            file.writelines(data)
        with contextlib.suppress(FileNotFoundError):
            os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.remove(temporary)
