"""From a path to text: the one place that opens, unpacks and decodes what users give us."""

from __future__ import annotations

import codecs
import os
import re
import sys
import warnings
from collections.abc import Callable
from typing import IO, Any

from exactlp.base import limits
from exactlp.base.errors import InputError, ReadWarning
from exactlp.formats.archives import unpack

Source = str | os.PathLike[str] | IO[str] | IO[bytes]
Warn = Callable[[ReadWarning], None]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SPACES = "\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
_PLAIN = {
    **dict.fromkeys(_SPACES, " "),
    **dict.fromkeys("\ufeff\u200b\u200e\u200f\u2060\xad", ""),
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
}
_PIECE = 2**20


def source_name(path: Source) -> str:
    """What messages call this input."""
    if isinstance(path, str | os.PathLike):
        return "standard input" if path == "-" else os.fspath(path)
    name = getattr(path, "name", None)
    return name if isinstance(name, str) else "the input"


def read_bytes(path: Source) -> bytes:
    """The raw content of a path, of `-`, or of an open file. Text is given as UTF-8 with its mark."""
    name = source_name(path)
    try:
        if not isinstance(path, str | os.PathLike):
            if not hasattr(path, "read"):
                raise InputError(f"a path or an open file is needed, not {type(path).__name__}")
            return _drain(path, name)
        if path == "-":
            if sys.stdin is None:
                raise InputError("it is closed", name)
            return _drain(getattr(sys.stdin, "buffer", sys.stdin), name)
        with open(path, "rb") as file:
            limits.BYTES.enforce(size := os.fstat(file.fileno()).st_size, "the file", name)
            return _drain(file, name, max(size, _PIECE))
    except InputError:
        raise
    except (OSError, ValueError) as error:
        if isinstance(path, str) and "\n" in path:
            raise InputError("this is text, not a path; wrap it in io.StringIO to read it") from None
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}", name) from None


def _drain(file: IO[Any], name: str, at_once: int = _PIECE) -> bytes:
    pieces: list[bytes] = []
    size = 0
    while piece := file.read(at_once):
        if isinstance(piece, str):
            piece = (b"" if pieces else codecs.BOM_UTF8) + piece.encode("utf-8", "backslashreplace")
        size += len(piece)
        limits.BYTES.enforce(size, "the file", name)
        pieces.append(piece)
    return b"".join(pieces)


def decode(data: bytes, source: str, encoding: str | None = None, warn: Warn = warnings.warn) -> str:
    """Unpacked text with plain spaces and `\\n` line ends. A byte-order mark overrules `encoding`."""
    limits.BYTES.enforce(len(data), "the file", source)
    data = unpack(data, source)
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    chosen = marked or encoding or _wide_encoding(data)
    text = _decode_as(data, chosen, source) if chosen else _decode_unmarked(data, source, warn)
    if "\r" in text:
        text = text.replace("\r\n", "\n")
    if "\r" in text:
        # Two CRs before LF come of writing CRLF through a text file on Windows.
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        for odd, plain in _PLAIN.items():
            text = text.replace(odd, plain)
    # DOS ends a file with Ctrl-Z, and some tools pad with NUL.
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(
            "this is not a text file: it has a NUL byte", source, line_at(text, text.index("\0"))
        )
    return text


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def without_comments(text: str, to_line_end: str) -> str:
    """Blank out `/* ... */`, and what the pattern matches. Line breaks stay where they are."""

    def blank(comment: re.Match[str]) -> str:
        if comment[1] == "":
            raise InputError("this comment is never closed with */", None, line_at(text, comment.start()))
        return " " + "\n" * comment[0].count("\n")

    return re.sub(rf"/\*(?s:.*?)(\*/|\Z)|{to_line_end}", blank, text, flags=re.MULTILINE)


def _wide_encoding(data: bytes) -> str | None:
    """Without a mark, UTF-16 and UTF-32 show in where the zero bytes of ASCII characters fall."""
    head = data[:4096]
    if b"\0" not in head:
        return None
    zeros = tuple(head[k::4].count(0) * 16 > len(head) for k in range(4))
    return {
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
    }.get((zeros[0], zeros[1], zeros[2], zeros[3]))


def _decode_as(data: bytes, encoding: str, source: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "ignore").count("\n") + 1
        raise InputError(f"this is not {encoding} text ({error.reason})", source, line) from None
    except (LookupError, ValueError):
        raise InputError(f"{encoding!r} is not a text encoding that can be used") from None


def _decode_unmarked(data: bytes, source: str, warn: Warn) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    # CPLEX declares the encoding in a comment on the first line.
    declared = re.match(rb"[\\*] ?ENCODING=((?:ISO-8859|windows)-[0-9]{1,4})\s", data, re.IGNORECASE)
    if declared:
        return _decode_as(data, declared[1].decode(), source)
    cause = "this is not UTF-8, and was read as Windows-1252; if names look wrong, give --encoding"
    warn(ReadWarning(cause, source, line))
    # The five bytes that Windows-1252 leaves out keep their Latin-1 meaning, so distinct names stay distinct.
    table = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
    return codecs.charmap_decode(data, "strict", table)[0]
