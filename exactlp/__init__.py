"""Linear programming with exact, proved answers. The public names are in `__all__` and docs/python.md."""

import importlib
import sys
from types import ModuleType
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# Each name is imported on first use, so that a command pays only for what it needs.
_HOMES = {
    "Basis": "basis",
    "Certificate": "certificate",
    "CertificateRejected": "errors",
    "Claim": "audit",
    "ExactLPError": "errors",
    "InputError": "errors",
    "InternalError": "errors",
    "Problem": "problem",
    "ReadWarning": "errors",
    "Report": "audit",
    "Result": "result",
    "Tolerances": "audit",
    "Variable": "expressions",
    "audit": "audit",
    "check": "certificate",
    "conflict": "conflict",
    "explain": "textbook",
    "linprog": "linprog",
    "maximize": "expressions",
    "minimize": "expressions",
    "read": "formats",
    "sensitivity": "textbook.ranging",
    "solve": "solve",
    "solve_many": "batch",
    "variables": "expressions",
    "write": "formats",
}
__all__ = sorted(_HOMES)


class _Package(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name in ("formats", "fuzz", "strategies", "testing", "textbook"):
            return importlib.import_module(f"exactlp.{name}")
        if name not in _HOMES:
            raise AttributeError(f"module 'exactlp' has no attribute {name!r}")
        value = vars(self)[name] = getattr(importlib.import_module(f"exactlp.{_HOMES[name]}"), name)
        return value

    def __setattr__(self, name: str, value: object) -> None:
        # Importing the module exactlp.solve must not hide the function exactlp.solve.
        if not (name in _HOMES and isinstance(value, ModuleType)):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return sorted({*vars(self), *_HOMES})

    def __reduce__(self) -> tuple[object, tuple[str]]:
        # A user's function is pickled with its globals, and cloudpickle knows only plain modules.
        return importlib.import_module, (self.__name__,)


sys.modules[__name__].__class__ = _Package

if TYPE_CHECKING:
    from exactlp.audit import Claim as Claim
    from exactlp.audit import Report as Report
    from exactlp.audit import Tolerances as Tolerances
    from exactlp.audit import audit as audit
    from exactlp.basis import Basis as Basis
    from exactlp.batch import solve_many as solve_many
    from exactlp.certificate import Certificate as Certificate
    from exactlp.certificate import check as check
    from exactlp.conflict import conflict as conflict
    from exactlp.errors import CertificateRejected as CertificateRejected
    from exactlp.errors import ExactLPError as ExactLPError
    from exactlp.errors import InputError as InputError
    from exactlp.errors import InternalError as InternalError
    from exactlp.errors import ReadWarning as ReadWarning
    from exactlp.expressions import Variable as Variable
    from exactlp.expressions import maximize as maximize
    from exactlp.expressions import minimize as minimize
    from exactlp.expressions import variables as variables
    from exactlp.formats import read as read
    from exactlp.formats import write as write
    from exactlp.linprog import linprog as linprog
    from exactlp.problem import Problem as Problem
    from exactlp.result import Result as Result
    from exactlp.solve import solve as solve
    from exactlp.textbook import explain as explain
    from exactlp.textbook.ranging import sensitivity as sensitivity
