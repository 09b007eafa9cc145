"""Campaigns that search for the smallest problem on which a solver is wrong. See docs/fuzz.md."""

from exactlp.fuzz.api import fuzz
from exactlp.fuzz.results import Campaign, Counterexample
from exactlp.fuzz.stored import replay

__all__ = ["Campaign", "Counterexample", "fuzz", "replay"]
