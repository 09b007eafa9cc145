"""Files as people save them, and bytes that are no certificate at all."""

import io
import json
import random
from collections import Counter

import pytest

import checker
from tests.checker.support import FIXTURES, STATUSES, check_bytes, fixture, optimal, rejection, variable

TEXT = json.dumps(fixture("optimal"), indent=1, ensure_ascii=False) + "\n"
UNICODE = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


def load(data):
    return checker.load(io.BytesIO(data))


@pytest.mark.parametrize("encoding", UNICODE)
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode(encoding, mark):
    assert load((mark + TEXT).encode(encoding)) == fixture("optimal")


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "mac-roman"])
def test_legacy_code_page(encoding):
    assert check_bytes(TEXT.encode(encoding)) == "optimal"


@pytest.mark.parametrize("space", ["\r\n", "\r", "\t", " \n", "", "\xa0", "\u2007", "\u202f"])
def test_white_space(space):
    assert load(TEXT.replace("\n", space).encode()) == fixture("optimal")


def test_non_breaking_space_in_a_string_is_kept():
    assert load('["a\xa0b",\xa0"\\"\xa0", "\\\\",\xa0"\xa0"]'.encode()) == ["a\xa0b", '"\xa0', "\\", "\xa0"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "at the end of the file (read as utf-8)"),
        (TEXT.encode()[:-2], "at the end of the file"),
        ("[nu\xa0ll]".encode(), "at 'nu ll]'"),
        (b"{}{}", "Extra data: line 1 column 3 (char 2), at '{}'"),
        ("{“format”: 1}".encode(), "at '“format”: 1}'"),
        (b"\x1b[2J" + b"x" * 99, r"at '\x1b[2Jxxxxxxxxxxxxxxxx' "),
        ('["表"]'.encode("shift_jis"), "read as Latin-1, as it is not valid utf-8"),
        (TEXT.encode("utf-16")[:-1], "not valid utf-16"),
        (b"[" * 10**6, "nested far deeper"),
        (b'{"a":' * 10**5, "nested far deeper"),
    ],
    ids=range(10),
)
def test_not_json(data, cause):
    assert cause in rejection(data, checker.Unreadable)


@pytest.mark.parametrize(
    "text",
    ["1.0", "1e0", "1e999999999", "NaN", "Infinity", "-Infinity", "1234567890", "9" * 5000],
    ids=range(8),
)
def test_json_number(text):
    message = rejection(TEXT.replace('"version": 1', f'"version": {text}').encode())
    assert message.startswith(f"'{text[:20]}")
    assert message.endswith("is a JSON number; numbers must be written as strings")


@pytest.mark.parametrize("second", ['"lower"', r'"\u006cower"'])
def test_repeated_key(second):
    """A reader that kept the first value would see a false claim."""
    text = json.dumps(optimal([variable("x", lower=1)])).replace('"upper"', f'{second}: "0", "upper"')
    assert checker.check(json.loads(text)) == "optimal"
    assert rejection(text.encode()) == "the key 'lower' is repeated"


def test_stream_is_read_from_where_it_stands_and_to_its_end():
    class Trickle:
        data = io.BytesIO(b"skip" + TEXT.encode())

        def read(self, size):
            return self.data.read(min(size, 7))

    Trickle().read(4)
    assert checker.load(Trickle()) == fixture("optimal")


def test_any_bytes_give_a_result_or_our_own_error():
    rng, seen = random.Random(1), Counter()
    texts = [(FIXTURES / f"{name}.json").read_text() for name in STATUSES]
    pieces = [
        b"",
        b"null",
        b"-",
        b"/0",
        b"\\ud800",
        b"\xff\xfe",
        b"\xc2\xa0",
        *(bytes([c]) for c in b'\0"\\[]{},:019'),
    ]
    for _ in range(3000):
        data = bytearray(rng.choice(texts).encode(rng.choice(["utf-8"] * 10 + UNICODE)))
        for _ in range(rng.randint(1, 2)):
            at, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
            piece = rng.choice(
                [rng.choice(pieces), rng.randbytes(rng.randint(1, 3)), data[other : other + 30]]
            )
            data[at : at + rng.choice([0, 0, 1, 1, 1, 5, 9999])] = piece
        try:
            check_bytes(data)
            seen["accepted"] += 1
        except checker.Rejected as error:
            seen[type(error).__name__] += 1
            seen["raw"] += not str(error).isprintable()
    assert set(+seen) == {"accepted", "Rejected", "Unreadable"}


def test_a_stray_byte_cannot_move_a_term_to_another_variable():
    """Read as Latin-1, the raw é of the term would be the second variable, which has an upper bound."""
    data = (
        b'{"format": "exactlp-certificate", "version": 1, "status": "infeasible",'
        b'"farkas": {"denominator": "1", "numerators": {"r": "1"}},'
        b'"problem": {"name": "\xff", "sense": "min", "constant": "0", "variables": ['
        b'{"name": "\\u00e9", "cost": "0", "lower": null, "upper": null},'
        b'{"name": "\\u00c3\\u00a9", "cost": "0", "lower": null, "upper": "0"}],'
        b'"rows": [{"name": "r", "lower": "1", "upper": null, "terms": {"\xc3\xa9": "1"}}]}}'
    )
    with pytest.raises(checker.Unreadable, match="escapes"):
        checker.load(io.BytesIO(data))
    with pytest.raises(checker.Rejected, match="no upper bound"):
        checker.check(checker.load(io.BytesIO(data.replace(b"\xff", b"t"))))
