"""From a file to a JSON value, refusing whatever two JSON readers might take differently."""

import json
import os
import re
from reprlib import repr as brief
from typing import BinaryIO, NoReturn

from .errors import Rejected, Unreadable

MAX_BYTES = 2**30
STRING_OR_ODD_SPACE = re.compile(r'("(?:[^"\\]++|\\.?)*+"?)|[\xa0\u2007\u202f]', re.DOTALL)


def unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = dict(pairs)
    if len(result) != len(pairs):
        seen = set()
        repeated = next(key for key, _ in pairs if key in seen or seen.add(key))  # type: ignore
        raise Rejected(f"the key {repeated!r} is repeated")
    return result


def refuse_number(text: str) -> NoReturn:
    raise Rejected(f"{brief(text)} is a JSON number; numbers must be written as strings")


def version_number(text: str) -> int:
    """The version is the only JSON number in a certificate, and it is short."""
    return int(text) if len(text) < 10 else refuse_number(text)


def decode(data: bytes) -> str:
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        # A legacy code page. Names are only labels, and Latin-1 keeps different ones different.
        text = data.decode("latin-1")
    return text if text.isascii() else STRING_OR_ODD_SPACE.sub(lambda match: match[1] or " ", text)


def load(file: BinaryIO, *, max_bytes: int = MAX_BYTES) -> object:
    """Read the JSON value in a binary file, for `check`."""
    size = 0
    if file.seekable():
        size = file.seek(0, os.SEEK_END)
        file.seek(0)
    data = bytearray()
    while max(size, len(data)) <= max_bytes and (chunk := file.read(2**20)):
        data += chunk
    if max(size, len(data)) > max_bytes:
        raise Unreadable(f"the file has more than {max_bytes} bytes (see --max-bytes)")
    try:
        return json.loads(
            decode(bytes(data)),
            object_pairs_hook=unique_keys,
            parse_int=version_number,
            parse_float=refuse_number,
            parse_constant=refuse_number,
        )
    except json.JSONDecodeError as error:
        raise Unreadable(f"not JSON: {error}") from None
    except RecursionError:
        raise Unreadable("the JSON is nested far deeper than a certificate's five levels") from None
