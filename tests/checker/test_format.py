"""Whatever departs from the documented format is rejected, wherever it stands."""

from decimal import Decimal
from fractions import Fraction
from unittest.mock import ANY

import pytest

import checker
from tests.checker.support import STATUSES, fixture, optimal, places, rejection, row, variable, vector

every_fixture = pytest.mark.parametrize("name", STATUSES)
SPELLINGS = [
    *(
        "",
        "-",
        "+1",
        "--1",
        " 1",
        "1 ",
        "1\n",
        "\n1",
        "1\0",
        "1_0",
        "0x1",
        "1.0",
        "1.",
        "1,0",
        "1e0",
        "1e999999999",
    ),
    *("inf", "-inf", "nan", "null", "1/", "/1", "1/-1", "-1/-1", "1/+1", "1 / 1", "1/1/1", "1//1", "1/1\n"),
    *("١", "１", "¹", "½", "−1", "1/١", "1⁄1", "1\u200b"),
]


@pytest.mark.parametrize("text", SPELLINGS)
def test_odd_spelling(text):
    message = rejection(optimal([variable("x", cost=text)]))
    assert message == f"""variable 'x': {text!r} is not a string of the form "p" or "p/q\""""


@pytest.mark.parametrize(("text", "value"), [("007", "7"), ("-0", "0"), ("0/5", "0"), ("-04/06", "-2/3")])
def test_spelling_that_is_allowed(text, value):
    assert checker.check(optimal([], constant=text, objective=value)) == "optimal"


@pytest.mark.parametrize("text", ["1/0", "0/0", "-1/000"])
def test_zero_denominator_is_named_where_it_stands(text):
    for where, document in [
        ("constant", optimal([], constant=text)),
        ("objective", optimal([], objective=text)),
        ("variable 'x'", optimal([variable("x", upper=text)])),
        ("row 'r'", optimal([], [row("r", {}, lower=text)])),
        ("row 'r'", optimal([variable("x")], [row("r", {"x": text})])),
        ("point", optimal([variable("x")], point=vector(x=text))),
    ]:
        assert rejection(document) == f"{where}: {text!r} has a zero denominator"


@pytest.mark.parametrize("text", ["0", "-0", "-1", "1/2", "4/2"])
@pytest.mark.parametrize(
    ("name", "key"),
    [("optimal", "point"), ("optimal", "duals"), ("infeasible", "farkas"), ("unbounded", "ray")],
)
def test_vector_denominator(name, key, text):
    document = fixture(name)
    document[key]["denominator"] = text
    assert rejection(document) == f"{key}: the denominator must be a positive integer"


@every_fixture
def test_value_of_another_type_anywhere(name):
    document = fixture(name)
    strangers = [None, True, False, 0, 1, 1.0, float("nan"), 10**5000, "?", b"1", [], ["1"], (), {}, {1: "1"}]
    for container, key in list(places(document)):
        original = container[key]
        for stranger in [*strangers, Fraction(1), Decimal(1), ANY]:
            if type(stranger) is not type(original) and not (stranger is None and key in ("lower", "upper")):
                container[key] = stranger
                assert rejection(document).isprintable()
        container[key] = original
    for stranger in strangers:
        assert rejection(stranger).isprintable()


@every_fixture
def test_unknown_key_or_name_anywhere(name):
    document = fixture(name)
    for target in [document, *(container[key] for container, key in places(document))]:
        if isinstance(target, dict):
            target["extra"] = "0"
            assert "'extra' is unknown" in rejection(document)
            target[10**5000] = "0"
            assert "is unknown" in rejection(document)
            del target["extra"], target[10**5000]


@every_fixture
def test_missing_key_anywhere(name):
    document = fixture(name)
    sparse = [container[key] for container, key in places(document) if key in ("terms", "numerators")]
    for container, key in list(places(document)):
        if isinstance(container, dict) and not any(container is other for other in sparse):
            value = container.pop(key)
            message = rejection(document)
            if key not in ("format", "version", "status", "problem", "name", "crossed"):
                assert message.endswith(f"the key {key!r} is missing")
            container[key] = value


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "exactlp"}, "the format 'exactlp' is unknown"),
        ({"version": 2}, "the version 2 is unknown; it must be the JSON number 1"),
        ({"version": 0}, "the version 0 is unknown; it must be the JSON number 1"),
        ({"version": None}, "the version None is unknown; it must be the JSON number 1"),
        ({"version": [1]}, "the version <list> is unknown; it must be the JSON number 1"),
        ({"status": "Infeasible"}, "the status 'Infeasible' is unknown"),
        ({"status": "optimal"}, "certificate: the key 'crossed' is unknown"),
        ({"objective": "1"}, "certificate: the key 'objective' is unknown"),
        ({"farkas": vector()}, "certificate: the key 'farkas' is unknown"),
        ({"crossed": {"kind": "column", "name": "x"}}, "crossed: the kind 'column' is unknown"),
        ({"crossed": {"kind": "row", "name": "y"}}, "crossed: the row 'y' is unknown"),
    ],
)
def test_heading(change, message):
    assert rejection(fixture("crossed") | change) == message


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (optimal([], sense="MAX"), "the sense 'MAX' is unknown"),
        (optimal([variable("x", lower=1), variable("x")]), "the variable name 'x' is repeated"),
        (optimal([], [row("r", {}, lower=1), row("r", {})]), "the row name 'r' is repeated"),
        (optimal([variable("x"), variable(1)]), "variable number 2 must be an object whose name is a string"),
        (optimal([variable("a")], [row("r", {"a": 1, "s": 0, "r": 0})]), "row 'r': the name 'r' is unknown"),
        (
            optimal([variable("\xe9")], [row("r", {"e\u0301": 1})]),
            "row 'r': the name 'e\u0301' is unknown (spelt 'e\\u0301')",
        ),
        (optimal([], [row("r", {})], point=vector(r=0)), "point: the name 'r' is unknown"),
        (optimal([variable("x")], duals=vector(x=0)), "duals: the name 'x' is unknown"),
    ],
)
def test_names(document, message):
    assert rejection(document) == message


def test_names_that_look_alike_are_different():
    names = ["x", "X", "x ", "х", "\xe9", "e\u0301", "", "n" * 300 + "1", "n" * 300 + "2"]
    variables = [variable(name, 0, value, value) for value, name in enumerate(names)]
    point = vector(**{name: value for value, name in enumerate(names)})
    assert checker.check(optimal(variables, point=point)) == "optimal"


@pytest.mark.parametrize(
    "name", ["\x1b[2J", "\raccepted", "a\naccepted", "\x9b2J", "\u202e", "\ud800", "\x08"]
)
def test_names_appear_only_as_text(name):
    for document in [
        optimal([variable(name, lower=1)]),
        optimal([variable(name), variable(name)]),
        optimal([], [row(name, {name: 1})]),
        optimal([], sense=name),
        optimal([], objective=name),
        optimal([]) | {name: ""},
    ]:
        message = rejection(document)
        assert message.isprintable()
        assert ascii(name) in message


@pytest.mark.parametrize(("length", "end"), [(255, "'"), (256, "'..."), (10**6, "'...")])
def test_long_name_is_cut(length, end):
    assert rejection(optimal([], sense="n" * length)) == f"the sense '{'n' * 255}{end} is unknown"
