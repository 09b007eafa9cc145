"""What `solve` prints and writes for each file, and the exit status that this file alone would give."""

from __future__ import annotations

import argparse
import json
import os
import sys
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from exactlp.base.budget import Budget, Stopped
from exactlp.base.errors import CertificateRejected, InputError, InternalError
from exactlp.base.saving import check_destination, save
from exactlp.base.text import printable
from exactlp.cli.alarm import alarm
from exactlp.cli.console import BAD_INPUT, BUG, OK, UNDECIDED, WRONG, Progress, note, output
from exactlp.cli.destinations import destinations, in_folder, make_folder
from exactlp.model.certificate import document_of
from exactlp.model.certificate_layout import layout
from exactlp.model.problem import Problem
from exactlp.model.result import Result, record, summary, unanswered

if TYPE_CHECKING:
    from exactlp.solving.conflicts import Conflict

_SMALL = 20
_STATUSES = {InputError: BAD_INPUT, InternalError: BUG, CertificateRejected: WRONG}


@dataclass
class _Output:
    """One file's report, as JSON fields and as paragraphs."""

    fields: dict[str, Any] = field(default_factory=dict)
    paragraphs: list[str] = field(default_factory=list)


def _as_read(problem: Problem) -> list[str]:
    """A person who typed a small problem can see at a glance whether it was understood."""
    if problem.dialect != "typed" or max(len(problem.rows), len(problem.cost)) > _SMALL:
        return []
    from exactlp.base.typeset.plain import blocks_text
    from exactlp.base.typeset.statement import objective_symbol, statement

    lines = blocks_text(statement(problem, objective_symbol(problem))).splitlines()
    return ["\n  ".join(["read as:", *filter(None, lines)])]


class Reporter:
    def __init__(self, args: argparse.Namespace, progress: Progress) -> None:
        self._args, self._progress = args, progress
        self._inputs = [*args.files, *([args.basis] if args.basis else [])]
        self._certificates = destinations(args.certificate, args.files, ".json", self._inputs)
        self._viprs = destinations(args.vipr, args.files, ".vipr", self._inputs)
        if args.vipr and os.path.realpath(self._viprs[0] or "") == os.path.realpath(
            self._certificates[0] or ""
        ):
            raise InputError("--certificate and --vipr need two different places")
        self._conflict_folders = [args.conflict_proofs] * len(args.files)
        if args.conflict_proofs is not None and len(args.files) > 1:
            self._conflict_folders = in_folder(args.conflict_proofs, args.files)
        # A proof on standard output has it alone, so that it can be piped to a checker.
        self._stream = sys.stderr if "-" in (args.certificate, args.vipr) else sys.stdout
        self._printed = False

    def report(self, index: int, outcome: Result | BaseException, budget: Budget) -> int:
        path, out = self._args.files[index], _Output()
        if isinstance(outcome, Result):
            status = self._answered(index, outcome, budget, out)
        elif isinstance(outcome, Stopped):
            status, out.fields = UNDECIDED, unanswered("undecided", str(outcome))
            out.paragraphs.append(f"status:    undecided (stopped at the {outcome}; nothing is claimed)")
        else:
            status, message = self._complain(path, outcome)
            out.fields = unanswered("error", message)
        self._progress.clear()
        if self._args.json:
            print(json.dumps({"file": path, **out.fields}), file=self._stream, flush=True)
        elif out.paragraphs:
            heading = f"file:      {printable(path)}\n" if len(self._args.files) > 1 else ""
            print("\n" * self._printed + heading + "\n\n".join(out.paragraphs), file=self._stream, flush=True)
            self._printed = True
        return status

    def _complain(self, path: str, error: BaseException) -> tuple[int, str]:
        message = "out of memory" if isinstance(error, MemoryError) else str(error) or type(error).__name__
        self._progress.clear()
        note(f"error: {message}" if getattr(error, "source", None) else f"error: {path}: {message}")
        return _STATUSES.get(type(error), UNDECIDED), message

    def _answered(self, index: int, result: Result, budget: Budget, out: _Output) -> int:
        """The answer is printed even if what was asked for besides cannot be had."""
        args, path = self._args, self._args.files[index]
        if args.json:
            out.fields = record(result, full=args.full)
        else:
            out.paragraphs += [summary(result, full=args.full), *_as_read(result.problem)]
        if result.certificate is None:
            return UNDECIDED
        try:
            if (target := self._certificates[index]) is not None:
                output(target, layout(document_of(result.certificate)))
            if (target := self._viprs[index]) is not None:
                output(target, result.certificate.to_vipr())
            with alarm(budget):
                if args.sensitivity or args.sensitivity_of:
                    self._add_sensitivity(path, result, budget, out)
                if args.conflict:
                    self._add_conflict(index, result, budget, out)
        except Stopped as stop:
            self._progress.clear()
            note(f"{path}: the status is proved, but the {stop} came before the rest that was asked for")
            return UNDECIDED
        except (InputError, InternalError) as error:
            return self._complain(path, error)[0]
        return OK

    def _add_sensitivity(self, path: str, result: Result, budget: Budget, out: _Output) -> None:
        out.fields["sensitivity"] = None
        if result.status != "optimal":
            note(f"{path}: an {result.status} problem has no sensitivity ranges")
            return
        from exactlp.solving.ranging import sensitivity_of

        variables = rows = None
        if names := self._args.sensitivity_of:
            problem = result.problem
            variables, rows = set(names) & set(problem.variable_names), set(names) & set(problem.row_names)
            if unknown := [name for name in names if name not in variables | rows]:
                raise InputError(f"--sensitivity-of: the problem has no row or variable named {unknown[0]!r}")
        ranges = sensitivity_of(result, budget, variables, rows)
        if self._args.json:
            out.fields["sensitivity"] = ranges.to_dict()
        else:
            out.paragraphs.append(str(ranges))

    def _add_conflict(self, index: int, result: Result, budget: Budget, out: _Output) -> None:
        from exactlp.solving.conflicts import conflict_within, kept_sides

        args = self._args
        out.fields["conflict"] = None
        kept = kept_sides(result.problem, args.keep or (), args.keep_bounds)
        found = conflict_within(result, kept, budget, floating_point=not args.no_floating_point)
        if found is None:
            out.paragraphs.append("conflict:  none, since the problem is feasible")
            return
        out.fields["conflict"] = [vars(member) for member in found.members]
        out.paragraphs.append(str(found))
        if (folder := self._conflict_folders[index]) is not None:
            self._save_proofs(found, folder)

    def _save_proofs(self, found: Conflict, folder: str) -> None:
        make_folder(folder)
        for number, member in enumerate((None, *found.members)):
            path = os.path.join(folder, f"without-{number}.json" if member else "infeasible.json")
            check_destination(path, self._inputs)
            save(path, (found.certificate_without(member) if member else found.certificate).to_json())
