"""An accepted certificate as JSON text in ASCII, with a line for each row, variable and entry."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from json.encoder import encode_basestring_ascii as quoted
from typing import Any

from exactlp.model.certificate_json import Document


def layout(document: Document) -> Iterator[str]:
    """In pieces, since a text of many megabytes is dear to copy. Accepted numbers need no escapes."""
    names = "".join([variable["name"] for variable in document["problem"]["variables"]])
    terms: Any = _plain_terms if len(quoted(names)) == len(names) + 2 else json.dumps

    def line(item: Document) -> str:
        name, lower, upper = quoted(item["name"]), item["lower"], item["upper"]
        lower, upper = f'"{lower}"' if lower else "null", f'"{upper}"' if upper else "null"
        if "cost" in item:
            return f'{{"name": {name}, "cost": "{item["cost"]}", "lower": {lower}, "upper": {upper}}}'
        return f'{{"name": {name}, "lower": {lower}, "upper": {upper}, "terms": {terms(item["terms"])}}}'

    yield from _pieces(document, "", line)
    yield "\n"


def _plain_terms(terms: dict[str, str]) -> str:
    """For names that need no escapes. This is several times as quick as json.dumps."""
    return '{"' + '", "'.join(map('": "'.join, terms.items())) + '"}' if terms else "{}"


def _pieces(value: Any, indent: str, line: Callable[[Document], str], numbers: bool = False) -> Iterator[str]:
    inner = f"\n{indent} "
    if isinstance(value, list) and value:
        yield from (f"[{inner}", f",{inner}".join(map(line, value)), f"\n{indent}]")
    elif isinstance(value, dict) and value:
        opening = "{"
        for key, entry in value.items():
            label, opening = f"{opening}{inner}{quoted(key)}: ", ","
            if numbers:
                yield f'{label}"{entry}"'
            else:
                yield label
                yield from _pieces(entry, indent + " ", line, key == "numerators")
        yield f"\n{indent}}}"
    else:
        yield json.dumps(value)
