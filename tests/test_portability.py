"""What keeps exactlp safe on every Python that it promises, and inside another program."""

import ast
import gc
import re

import exactlp
from tests.support import CORPUS, ROOT

SOURCES = {
    str(path.relative_to(ROOT)): ast.parse(path.read_text(encoding="utf-8"))
    for package in ("exactlp", "checker")
    for path in (ROOT / package).rglob("*.py")
}
POSSESSIVE = re.compile(r"(?<![\\\[ ])[*+?}]\+(?![^\[]*\])|\(\?>")


def test_no_pattern_is_possessive_or_atomic():
    """Before 3.11.5, `re` matches these wrongly or ends in a SystemError."""
    assert all(map(POSSESSIVE.search, [r"(?:a|b)*+c", r"[0-9]++", r"a{2,}+", r"(?>a)"]))
    found = [
        (name, node.value)
        for name, tree in SOURCES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and POSSESSIVE.search(node.value)
    ]
    assert found == []


def test_only_the_top_layer_imports_our_modules_by_name():
    """import-linter cannot see such an import. The others import the user's solver, Pyomo, and gmpy2."""
    users = {name for name, tree in SOURCES.items() if re.search("import_module|__import__", ast.dump(tree))}
    ours = {"__init__.py", "cli/main.py"}
    others = {"audit/solvers.py", "backends/pyomo.py", "cli/startup.py"}
    assert users == {f"exactlp/{name}" for name in ours | others}


def test_reading_leaves_the_collector_alone(monkeypatch):
    calls = []
    for name in ("disable", "enable", "freeze", "set_threshold"):
        monkeypatch.setattr(gc, name, lambda *_, name=name: calls.append(name))
    assert exactlp.solve(exactlp.read(CORPUS / "diet.lp")).verified
    assert calls == []
