"""Checks exactlp certificates. This is the trusted part: it uses the standard library alone."""

from .errors import Rejected, Unreadable
from .proofs import check
from .reading import load

__all__ = ["Rejected", "Unreadable", "check", "load"]
