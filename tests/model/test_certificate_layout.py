import json
from fractions import Fraction

import pytest

import exactlp


@pytest.mark.parametrize("odd", ["y", 'a"b', "a\\", "é\n", "\x7f", "\ud800", '", "', "numerators", "cost"])
def test_any_name_survives_in_the_text(tmp_path, odd):
    rows = [[Fraction(1, 3), 1], [0, 0]]
    problem = exactlp.Problem(
        [1, 1], rows, row_lower=[1, None], variable_names=["x", odd], row_names=[odd, "empty"], name=odd
    )
    certificate = exactlp.solve(problem).certificate
    text = certificate.to_json()
    assert text.isascii()
    assert json.loads(text) == certificate.to_dict()
    for row in certificate.to_dict()["problem"]["rows"]:
        assert f"\n   {json.dumps(row)}" in text
    certificate.write(tmp_path / "proof.json")
    assert (tmp_path / "proof.json").read_text() == text
