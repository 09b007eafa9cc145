"""A quicker start for the command. It is for a process of our own, and never for a host's."""

from __future__ import annotations

import importlib
import importlib.util
import os
import sys
from types import ModuleType
from typing import Any


def import_quickly() -> None:
    """Each of these imports a far larger module, which a solve can do without."""
    # Python 3.11 uses inspect only for a dataclass that has no docstring.
    _import_without("dataclasses", "inspect")
    # gmpy2 only asks for its own version.
    if (version := _gmpy2_version()) is not None:
        _import_without("gmpy2", "importlib.metadata", version=lambda _: version)


def _import_without(name: str, heavy: str, **known: Any) -> None:
    """The module gets a stand-in, which imports the heavy one when asked for more than is `known`."""
    if {name, heavy} & sys.modules.keys():
        return

    def withdraw() -> None:
        if sys.modules.get(heavy) is stand_in:
            del sys.modules[heavy]

    def real(attribute: str) -> Any:
        if attribute.startswith("__"):
            raise AttributeError(attribute)
        withdraw()
        return getattr(importlib.import_module(heavy), attribute)

    stand_in = sys.modules[heavy] = ModuleType(heavy)
    vars(stand_in).update(known, __getattr__=real)
    try:
        importlib.import_module(name)
    finally:
        withdraw()


def _gmpy2_version() -> str | None:
    """From the name of the folder that describes the installed package."""
    spec = None if "gmpy2" in sys.modules else importlib.util.find_spec("gmpy2")
    try:
        names = os.listdir(os.path.dirname(os.path.dirname(spec.origin))) if spec and spec.origin else []
    except OSError:
        return None
    versions = [name[6:-10] for name in names if name.startswith("gmpy2-") and name.endswith(".dist-info")]
    return versions[0] if len(versions) == 1 else None
