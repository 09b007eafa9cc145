"""Keeps the smallest counterexample for each fault, in memory and on disk, from when it is first seen."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from exactlp.fuzz import stored
from exactlp.fuzz.results import Counterexample
from exactlp.fuzz.shrinking import complexity
from exactlp.fuzz.tasks import Job


class Ledger:
    def __init__(self, job: Job, out: Path | None) -> None:
        self._job, self._out = job, out
        self._attempts: dict[str, dict[int, Counterexample]] = {}
        self._made: dict[str, set[Path]] = {}

    def attempts(self, name: str) -> int:
        return len(self._attempts.get(name, ()))

    def names(self) -> frozenset[str]:
        return frozenset(self._attempts)

    def findings(self) -> tuple[Counterexample, ...]:
        """In the order in which the faults were first seen."""
        return tuple(map(self._best, self._attempts))

    def _best(self, name: str) -> Counterexample:
        found = min(
            self._attempts[name].values(), key=lambda c: (not c.repeatable, complexity(c.problem), c.example)
        )
        return replace(found, folder=self._out and self._out / stored.folder_name(self._job, found))

    def note(self, found: Counterexample) -> None:
        """Take the latest state of one example's shrinking."""
        self._attempts.setdefault(found.name, {})[found.example] = found
        self.save(found.name)

    def save(self, name: str) -> None:
        """Write the best before removing what it replaces. A folder of an earlier run is never removed."""
        best, made = self._best(name), self._made.setdefault(name, set())
        if best.folder is None:
            return
        if not best.folder.exists():
            made.add(best.folder)
        if best.folder in made or best.repeatable is not None:
            stored.write(best.folder, self._job, best)
        for folder in made - {best.folder}:
            stored.remove(folder)
        made &= {best.folder}
