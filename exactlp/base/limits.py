"""Limits on input, far above real use. An environment variable adjusts each, in child processes too."""

from __future__ import annotations

import os
from dataclasses import dataclass

from exactlp.base.errors import InputError


@dataclass(frozen=True)
class Limit:
    """The environment's `variable` overrules the `default`."""

    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        text = os.environ.get(self.variable)
        if text is None:
            return self.default
        if not (text.isascii() and text.isdigit() and len(text) < 19):
            raise InputError(f"{self.variable} must be a whole number, not {text!r}")
        return int(text)

    def enforce(self, amount: int, what: str, source: str | None = None) -> None:
        if amount > self.value:
            raise InputError(
                f"{what} is past the limit of {self.value} {self.unit}; set {self.variable} to raise it",
                source,
            )


BYTES = Limit("EXACTLP_MAX_BYTES", 2**28, "bytes")
DIGITS = Limit("EXACTLP_MAX_DIGITS", 100_000, "digits")
EXPONENT = Limit("EXACTLP_MAX_EXPONENT", 10_000, "in size")
DEPTH = Limit("EXACTLP_MAX_DEPTH", 50, "levels")
