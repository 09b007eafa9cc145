"""From a file to a JSON value, refusing whatever two JSON readers might take differently."""

import json
import os
import re
from collections import Counter
from contextlib import suppress
from typing import BinaryIO, NoReturn

from .errors import Rejected, Unreadable, quoted

MAX_BYTES = 2**28
ODD_SPACES = "\xa0\u2007\u202f"


def unique_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    result = dict(pairs)
    if len(result) != len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise Rejected(f"the key {quoted(key)} is repeated")
    return result


def refuse_number(text: str) -> NoReturn:
    raise Rejected(f"{quoted(text)} is a JSON number; numbers must be written as strings")


def decode(data: bytearray) -> tuple[str, str]:
    """The text, and the encoding that it was read in."""
    encoding: str = json.detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # A legacy code page. Names are only labels, and Latin-1 keeps different ones different.
        if b"\\u" in data:  # But a misread name could then be taken for one that is spelt with escapes.
            raise Unreadable(
                f"the file is not valid {encoding}, and has \\u escapes too; save it as UTF-8"
            ) from None
        text, encoding = data.decode("latin-1"), f"Latin-1, as it is not valid {encoding}"
    if any(space in text for space in ODD_SPACES):
        string_or_space = rf'("(?:[^"\\]++|\\.?)*+"?)|[{ODD_SPACES}]'
        text = re.sub(string_or_space, lambda match: match[1] or " ", text)
    return text, encoding


def load(file: BinaryIO, *, max_bytes: int = MAX_BYTES) -> object:
    """Read the JSON value in a binary file, for `check`."""
    size, data = 0, bytearray()
    with suppress(OSError, AttributeError):
        size = os.fstat(file.fileno()).st_size
    while size <= max_bytes and (chunk := file.read(2**20)):
        data += chunk
        size = len(data)
    if size > max_bytes:
        raise Unreadable(f"the file has more than {max_bytes} bytes (see --max-bytes)")
    text, encoding = decode(data)
    try:
        return json.loads(
            text,
            object_pairs_hook=unique_keys,
            parse_int=lambda digits: int(digits) if len(digits) < 10 else refuse_number(digits),
            parse_float=refuse_number,
            parse_constant=refuse_number,
        )
    except json.JSONDecodeError as error:
        found = quoted(text[error.pos : error.pos + 20]) if error.pos < len(text) else "the end of the file"
        raise Unreadable(f"not JSON: {error}, at {found} (read as {encoding})") from None
    except RecursionError:
        raise Unreadable("the JSON is nested far deeper than a certificate's five levels") from None
