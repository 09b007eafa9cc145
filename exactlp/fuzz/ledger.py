"""Keeps the smallest counterexample for each fault, in memory and on disk, from when it is first seen."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field, replace
from pathlib import Path

from exactlp.audit import Report
from exactlp.fuzz import stored
from exactlp.fuzz.results import Counterexample
from exactlp.fuzz.shrinking import Search, complexity
from exactlp.fuzz.tasks import Job, Shrinking, Sighting

# Shrinking can end in a local minimum, so it starts from up to this many examples of each fault, in turn.
STARTS = 3


@dataclass
class _Fault:
    """`starts` are the shrinkings to do, of which the first is under way; `made` are this run's folders."""

    room: int
    starts: deque[Shrinking] = field(default_factory=deque)
    attempts: dict[int, Counterexample] = field(default_factory=dict)
    made: set[Path] = field(default_factory=set)


class Ledger:
    """Each method that takes news gives back the shrinking that is to be run next, if there is one."""

    def __init__(self, job: Job, out: Path | None) -> None:
        self._job, self._out = job, out
        self._faults: dict[str, _Fault] = {}

    @property
    def names(self) -> frozenset[str]:
        return frozenset(self._faults)

    @property
    def is_shrinking(self) -> bool:
        return any(fault.starts for fault in self._faults.values())

    def sighted(self, name: str, example: int, sighting: Sighting, report: Report) -> Shrinking | None:
        state = Shrinking(name, example, sighting, sighting, Search(sighting.problem))
        if name not in self._faults:
            first = _counterexample(state, report)
            self._faults[name] = _Fault(1 if name == "hang" else STARTS, attempts={example: first})
            self._save(self._faults[name])
        fault = self._faults[name]
        if not fault.room:
            return None
        fault.room -= 1
        fault.starts.append(state)
        return None if len(fault.starts) > 1 else state

    def shrunk(self, state: Shrinking, report: Report) -> Shrinking | None:
        fault, shape = self._faults[state.name], self._job.shape
        fault.attempts[state.example] = _counterexample(state, report)
        self._save(fault)
        if state.repeatable is None:
            return state
        if state.repeatable and complexity(report.problem)[0] == shape.min_rows + shape.min_variables:
            fault.room = 0
            fault.starts.clear()
            return None
        return self.ended(state)

    def ended(self, state: Shrinking) -> Shrinking | None:
        starts = self._faults[state.name].starts
        starts.popleft()
        return starts[0] if starts else None

    def close(self) -> tuple[Counterexample, ...]:
        """The findings in the order of their first sighting, saved again in case a write was interrupted."""
        return tuple(map(self._save, self._faults.values()))

    def _save(self, fault: _Fault) -> Counterexample:
        """Write the best before removing what it replaces. A folder of an earlier run is never removed."""
        best = min(
            fault.attempts.values(), key=lambda c: (not c.repeatable, complexity(c.problem), c.example)
        )
        if self._out is None:
            return best
        folder = self._out / stored.folder_name(self._job, best)
        if not (folder / stored.RECORD).exists():
            fault.made.add(folder)
        if folder in fault.made or best.repeatable is not None:
            stored.write(folder, self._job, best)
        for replaced in fault.made - {folder}:
            stored.remove(replaced)
        fault.made &= {folder}
        return replace(best, folder=folder)


def _counterexample(state: Shrinking, report: Report) -> Counterexample:
    return Counterexample(name=state.name, report=report, example=state.example, repeatable=state.repeatable)
