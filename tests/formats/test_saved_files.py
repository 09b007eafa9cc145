"""Files as people save them: other encodings, line ends, spaces, names and archives."""

import bz2
import gzip
import io
import lzma
import zipfile

import pytest

import exactlp
from exactlp import InputError, Problem
from exactlp.formats import problem_text
from tests.formats.support import parse, quiet, warned
from tests.support import DATA

LP = "Minimize\n obj: 2 café + y\nSubject To\n c: café + 0.5 y >= 1\nBounds\n y <= 4\nEnd\n"
PROBLEM = Problem(
    [2, 1], [[1, "0.5"]], row_lower=[1], upper=[None, 4], variable_names=["café", "y"], row_names=["c"]
)
texts = pytest.mark.parametrize("text", [LP, problem_text(PROBLEM, "mps")], ids=["lp", "mps"])
WAYS = {
    **{name: lambda text, name=name: text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-32")},
    **{name: lambda text, name=name: text.encode(name) for name in ("utf-16-le", "utf-16-be", "utf-32-be")},
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "crlf written twice": lambda text: text.replace("\n", "\r\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "trailing spaces": lambda text: text.replace("\n", " \t\n"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "indented": lambda text: "  " + text.replace("\n", "\n  "),
    "no final newline": str.rstrip,
    "ctrl-z": lambda text: text + "\x1a",
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    "two gzip members": lambda text: gzip.compress(text[:30].encode()) + gzip.compress(text[30:].encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz in gzip": lambda text: gzip.compress(lzma.compress(text.encode(), preset=0)),
}


@texts
@pytest.mark.parametrize("way", WAYS)
def test_the_problem_is_the_same(text, way):
    assert quiet(WAYS[way](text)) == PROBLEM


@pytest.mark.parametrize("name", ["glpk.lp", "pulp.lp", "ortools.lp", "pulp.mps", "ortools.mps"])
def test_a_comment_that_matters_still_counts(name):
    text = (DATA / "formats" / name).read_text(encoding="utf-8")
    assert [way for way, save in WAYS.items() if parse(save(text)).problem != parse(text).problem] == []


@texts
def test_a_legacy_code_page_is_guessed_aloud_or_given(text):
    assert warned(text.encode("cp1252"), "--encoding") == PROBLEM
    cyrillic = text.replace("café", "цена").encode("cp1251")
    assert quiet(cyrillic, encoding="cp1251").variable_names == ("цена", "y")
    for encoding, cause in [("utf-8", "line .*not utf-8"), ("klingon", "not a text encoding")]:
        with pytest.raises(InputError, match=cause):
            parse(cyrillic, encoding=encoding)


@texts
@pytest.mark.parametrize("name", ["model", "model.lp", "model.MPS", "model.txt", "model.lp.gz"])
def test_the_extension_does_not_matter(tmp_path, text, name):
    (tmp_path / name).write_text(text, encoding="utf-8")
    assert exactlp.read(tmp_path / name) == PROBLEM


def test_open_files_are_read():
    assert exactlp.read(io.StringIO(LP)) == exactlp.read(io.BytesIO(LP.encode())) == PROBLEM


def test_what_is_no_model_is_named(cli, tmp_path):
    with zipfile.ZipFile(tmp_path / "zip", "w") as archive:
        archive.writestr("a.lp", LP)
    (tmp_path / "empty").write_text(" \n")
    (tmp_path / "binary").write_bytes(bytes(range(100)))
    causes = {
        "zip": "zip archive",
        "empty": "is empty",
        "binary": "not a text file",
        "absent": "cannot be read",
    }
    for name, cause in {**causes, ".": "cannot be read"}.items():
        done = cli("convert", tmp_path / name, tmp_path / "out.lp")
        assert (done.returncode, done.stdout) == (2, "")
        assert str(tmp_path / name) in done.stderr
        assert cause in done.stderr
    with pytest.raises(InputError, match="text, not a path"):
        exactlp.read(LP)
