"""Certificates built to exhaust the checker are refused, and large true ones are not."""

import io
import json
import random
import tracemalloc
from fractions import Fraction

import pytest

import checker
from checker.document import MAX_BYTES
from checker.numbers import MAX_DIGITS
from tests.checker.support import certificate, check_bytes, optimal, rejection, row, variable, vector


def integers(count, digits):
    rng = random.Random(digits)
    return {f"x{i}": "1" + "".join(rng.choices("0123456789", k=digits - 1)) for i in range(count)}


def reciprocals(count, digits):
    return {name: f"1/{text}" for name, text in integers(count, digits).items()}


@pytest.mark.parametrize("form", ["{}", "-{}", "1/{}"])
def test_digits(form):
    assert checker.check(optimal([variable("x", 0)], [row("r", {"x": form.format("9" * 50)})]), max_digits=50)
    message = rejection(optimal([variable("x", form.format("9" * 51))]), checker.Unreadable, max_digits=50)
    assert message == "variable 'x': a number has more than 50 digits (see --max-digits)"


def test_default_digits_can_be_raised():
    long = "9" * (MAX_DIGITS + 1)
    document = optimal([], constant=long, objective=long)
    assert "more than 100000 digits" in rejection(document, checker.Unreadable)
    assert checker.check(document, max_digits=MAX_DIGITS + 1) == "optimal"


def test_bytes():
    data = json.dumps(optimal([])).encode()
    assert check_bytes(data, max_bytes=len(data)) == "optimal"
    message = rejection(data, checker.Unreadable, max_bytes=len(data) - 1)
    assert message == f"the file has more than {len(data) - 1} bytes (see --max-bytes)"


def test_limit_does_not_cut_a_file_short():
    data = json.dumps(optimal([])).encode().ljust(2**20) + b"more"
    assert "more than" in rejection(data, checker.Unreadable, max_bytes=2**20)


def test_huge_file_is_not_read(tmp_path):
    with open(tmp_path / "huge.json", "w+b") as file:
        file.truncate(MAX_BYTES + 1)
        with pytest.raises(checker.Unreadable, match="more than 268435456 bytes"):
            checker.load(file)
        assert file.tell() == 0


def test_long_stream_is_not_read_to_its_end():
    stream = io.BytesIO(b" " * 2**23)
    with pytest.raises(checker.Unreadable, match="more than 10 bytes"):
        checker.load(stream, max_bytes=10)
    assert stream.tell() <= 2**20


@pytest.mark.parametrize("where", ["vector", "terms", "bounds", "columns", "costs"])
def test_denominators_that_explode(where):
    parts = reciprocals(400, 30)
    free, ones = [variable(name) for name in parts], dict.fromkeys(parts, 1)
    boxed = [variable(name, 0, 0, 1) for name in parts]
    document = {
        "vector": optimal(free, [row("r", ones, upper=1)], point=vector(**parts)),
        "terms": optimal(free, [row("r", parts, upper=1)], point=vector(**ones)),
        "bounds": optimal([variable(name, -1, upper=part) for name, part in parts.items()]),
        "columns": certificate("infeasible", boxed, [row("r", parts, lower=1)], farkas=vector(r=1)),
        "costs": optimal([variable(name, part, -1) for name, part in parts.items()]),
    }[where]
    message = rejection(document, checker.Unreadable, max_digits=2000)
    assert message == "denominators grow too large for 2000 digits (see --max-digits)"
    if where in ("bounds", "costs"):
        assert "differ by" in rejection(document)
    else:
        assert checker.check(document) == document["status"]


def test_costly_sum_repeated_in_every_row():
    """Each row is within the limit on digits, but together they would take minutes."""
    parts = reciprocals(2, 45_000)
    rows = [row(f"r{i}", dict.fromkeys(parts, 1), upper=1) for i in range(2000)]
    document = optimal([variable(name) for name in parts], rows, point=vector(**parts))
    assert "denominators grow too large" in rejection(document, checker.Unreadable)


def test_long_reduced_costs_are_not_all_kept():
    names = [f"x{i}" for i in range(1000)]
    variables, rows = [variable(name, 1, 0) for name in names], [row("r", dict.fromkeys(names, 1), 0)]
    document = optimal(variables, rows, duals=vector("7" * 50_000, r=1))
    tracemalloc.start()
    try:
        assert checker.check(document) == "optimal"
        assert tracemalloc.get_traced_memory()[1] < 1000 * 20_000 // 5
    finally:
        tracemalloc.stop()


def test_unrelated_denominators_with_no_short_common_multiple():
    whole, parts = integers(500, 30), reciprocals(500, 30)
    variables = [variable(name, cost) for name, cost in whole.items()]
    rows = [row(name, {name: 1}, lower=part) for name, part in parts.items()]
    document = optimal(variables, rows, 500, vector(**parts), vector(**whole))
    assert checker.check(document, max_digits=100) == "optimal"


def test_true_sum_of_a_thousand_different_denominators():
    parts = {f"x{n}": Fraction(1, n) for n in range(1, 1001)}
    variables = [variable(name, 1, part) for name, part in parts.items()]
    assert checker.check(optimal(variables, [], sum(parts.values()), vector(**parts))) == "optimal"


def test_7000_digit_fraction_in_many_rows():
    parts = reciprocals(1, 7000) | {"y": "1/7"}
    rows = [row(f"r{i}", {"x0": "1/3", "y": 1}, upper=1) for i in range(2000)]
    assert (
        checker.check(optimal([variable(name) for name in parts], rows, point=vector(**parts))) == "optimal"
    )


def test_costly_sum_in_a_few_rows():
    parts = reciprocals(2, 15_000)
    rows = [row(f"r{i}", dict.fromkeys(parts, 1), upper=1) for i in range(3)]
    document = optimal([variable(name) for name in parts], rows, point=vector(**parts))
    assert checker.check(document, max_digits=31_000) == "optimal"


def test_the_order_of_a_vector_does_not_matter():
    """Sums go in the problem's order, so the same limits are met, and the same fault is named."""
    rows = [row(name, {}) for name in "ab"]
    for multipliers in (vector(a=1, b=1), vector(b=1, a=1)):
        assert "row 'a'" in rejection(certificate("infeasible", [], rows, farkas=multipliers))
