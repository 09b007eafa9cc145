"""The words by which plain solutions name their parts: keys in JSON, and headings in tables."""

from __future__ import annotations

import re

_WORDS = {
    "status": "status modelstatus solutionstatus",
    "objective": "objective objectivevalue obj objval objvalue fun optimum optimalvalue optimalobjective",
    "name": "name names variable var varname variablename column",
    "values": "values value val x solution variables primal point level",
    "duals": "duals dual y pi dualvalues shadowprices",
    "reduced_costs": "reducedcosts reducedcost rc dj",
    "activities": "activities",
    "ray": "ray",
    "farkas": "farkas",
    "basis": "basis",
}
_MEANINGS = {word: part for part, words in _WORDS.items() for word in words.split()}


def meaning(word: str) -> str | None:
    return _MEANINGS.get(re.sub(r"[\s_=:#-]", "", word.lower()))
