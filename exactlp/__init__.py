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
    "ExactLPError": "errors",
    "InputError": "errors",
    "InternalError": "errors",
    "Problem": "problem",
    "ReadWarning": "errors",
    "Result": "result",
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
    "variables": "expressions",
    "write": "formats",
}
__all__ = sorted(_HOMES)


class _Package(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name in ("strategies", "testing"):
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


sys.modules[__name__].__class__ = _Package

if TYPE_CHECKING:
    from exactlp.basis import Basis as Basis
