"""A certificate that the checker has accepted, and `check`, the way to get one from outside."""

from __future__ import annotations

import io
import json
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from functools import cached_property
from typing import Any, cast

from gmpy2 import mpq

import checker
from checker.document import MAX_BYTES
from checker.numbers import MAX_DIGITS
from checker.proofs import Ahead, read_ahead
from exactlp.base.errors import CertificateRejected, InputError, InternalError
from exactlp.base.rational import from_mpq
from exactlp.base.saving import Path, save
from exactlp.model.certificate_json import Document, build_document, problem_document, problem_of
from exactlp.model.certificate_layout import layout
from exactlp.model.problem import Numbers, Problem
from exactlp.model.unchecked import Answer, Proved


class Certificate:
    """A proof of a problem's status that the checker has accepted. Get one from `solve` or `check`."""

    def __init__(
        self, document: Document, *, max_digits: int = MAX_DIGITS, _ahead: Ahead | None = None
    ) -> None:
        checker.check(document, max_digits=max_digits, _ahead=_ahead)
        self._document = document

    @property
    def status(self) -> Proved:
        status: Proved = self._document["status"]
        return status

    @cached_property
    def objective(self) -> Fraction | None:
        return from_mpq(mpq(self._document["objective"], 10)) if self.status == "optimal" else None

    @cached_property
    def problem(self) -> Problem:
        return problem_of(self._document)

    def to_dict(self) -> dict[str, Any]:
        """A copy of the certificate as a JSON value."""
        copy: dict[str, Any] = json.loads(json.dumps(self._document))
        return copy

    def to_json(self) -> str:
        """The certificate in ASCII, with a line for each row and variable."""
        return "".join(layout(self._document))

    def to_vipr(self) -> str:
        """An optimal or infeasible certificate in the VIPR format, for the checker `viprchk`."""
        from exactlp.model.vipr import vipr_text

        return vipr_text(self.problem, self._document)

    def write(self, path: Path) -> None:
        """Write the JSON to a file, whole or not at all."""
        save(path, layout(self._document))

    def __repr__(self) -> str:
        return f"<Certificate: {self.status}>"


def document_of(certificate: Certificate) -> Document:
    """The JSON value itself, for code within exactlp that only reads it."""
    return certificate._document


def state(problem: Problem, numbers: Numbers | None = None) -> Ahead:
    """The half of `certify` that needs no answer: write the problem down, and have the checker read it."""
    with _own_work():
        # The limit on digits guards against strangers' files, not against a large true answer.
        return read_ahead(problem_document(problem, numbers), sys.maxsize)


def certify(problem: Problem, answer: Answer, ahead: Ahead | None = None) -> Certificate:
    """Put an engine's answer before the checker, in the very text that a user would be given."""
    ahead = ahead or state(problem)
    with _own_work():
        certificate = Certificate(build_document(problem, answer, cast(Document, ahead[0])), _ahead=ahead)
    vars(certificate)["problem"] = problem
    return certificate


@contextmanager
def _own_work() -> Iterator[None]:
    try:
        yield
    except checker.Rejected as error:
        raise InternalError(
            f"the checker rejected exactlp's own answer ({error}). "
            "This is a bug in exactlp, not in your problem; please report it with the problem."
        ) from None


def check(
    certificate: Certificate | Mapping[str, Any] | Path,
    problem: Problem | None = None,
    *,
    max_bytes: int = MAX_BYTES,
    max_digits: int = MAX_DIGITS,
) -> Certificate:
    """Check a certificate: a file (`-` is standard input), its text, a JSON value, or a `Certificate`.

    With `problem`, also confirm that the certificate is about that problem.
    Raises CertificateRejected if it proves nothing, and InputError if it cannot be read.
    """
    is_path = isinstance(certificate, str | os.PathLike) and not _is_text(certificate)
    source = os.fspath(cast(Path, certificate)) if is_path else None
    try:
        accepted = Certificate(_load(certificate, max_bytes), max_digits=max_digits)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", source) from None
    except checker.Unreadable as error:
        raise InputError(str(error), source) from None
    except checker.Rejected as error:
        raise CertificateRejected(str(error)) from None
    if problem is not None:
        from exactlp.model.comparison import difference

        if found := difference(accepted.problem, problem, "the certificate", "the given problem"):
            raise CertificateRejected(f"the certificate is valid, but about another problem: {found}")
    return accepted


def _is_text(certificate: object) -> bool:
    return isinstance(certificate, str) and certificate.lstrip().startswith("{") and '"' in certificate


def _load(certificate: Any, max_bytes: int) -> Any:
    if isinstance(certificate, Certificate):
        return certificate._document
    if isinstance(certificate, Mapping):
        import copy

        return copy.deepcopy(dict(certificate))
    if not isinstance(certificate, str | os.PathLike):
        raise InputError(
            f"a certificate is a path, JSON text, a dict or a Certificate, not {type(certificate).__name__}"
        )
    if isinstance(certificate, str) and _is_text(certificate):
        return checker.load(io.BytesIO(certificate.encode(errors="surrogatepass")), max_bytes=max_bytes)
    if certificate == "-":
        return checker.load(sys.stdin.buffer, max_bytes=max_bytes)
    with open(certificate, "rb") as file:
        return checker.load(file, max_bytes=max_bytes)
