"""Runs independent tasks on any executor, and hands each back as soon as it is done."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from typing import TypeVar

from exactlp.errors import InputError
from exactlp.workers import Workers

_Key = TypeVar("_Key")
_T = TypeVar("_T")


@contextlib.contextmanager
def open_executor(jobs: int | None, scheduler: str | None) -> Iterator[Executor]:
    """The Dask cluster at `scheduler`, or else `jobs` local processes (0 or None: one for each core)."""
    if scheduler is None:
        with Workers(jobs or os.cpu_count() or 1) as workers:
            yield workers
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            '--scheduler needs Dask: in the exactlp checkout, run pip install ".[cluster]"'
        ) from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {scheduler}: {error}") from None
    with client:
        yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]


def as_finished(
    tasks: Iterable[tuple[_Key, Callable[[], _T] | Exception]], executor: Executor, *, window: int = 256
) -> Generator[tuple[_Key, _T | Exception], None, None]:
    """Each task's key with its value, or with the exception that it raised or that stood in its place.

    Tasks are drawn one at a time, at most `window` ahead. If the executor breaks, as ProcessPoolExecutor
    does when one worker is killed, the unfinished tasks go on in processes of our own.
    """
    pending: dict[Future[_T], tuple[_Key, Callable[[], _T]]] = {}
    with contextlib.ExitStack() as cleanup:
        cleanup.callback(lambda: [future.cancel() for future in pending])
        spare: list[Executor] = []

        def submit(key: _Key, task: Callable[[], _T], *, broken: bool = False) -> None:
            if broken and not spare:
                spare.append(cleanup.enter_context(open_executor(None, None)))
            try:
                pending[(spare[0] if spare else executor).submit(task)] = key, task
            except BrokenExecutor:
                submit(key, task, broken=True)

        def collect(timeout: float) -> Iterator[tuple[_Key, _T | Exception]]:
            for future in wait(pending, timeout, FIRST_COMPLETED).done:
                key, task = pending.pop(future)
                try:
                    outcome: _T | Exception = future.result()
                except BrokenExecutor:
                    submit(key, task, broken=True)
                    continue
                except Exception as error:
                    outcome = error
                yield key, outcome

        for key, task in tasks:
            if isinstance(task, Exception):
                yield key, task
                continue
            submit(key, task)
            yield from collect(0)
            while len(pending) >= window:
                yield from collect(0.5)
        while pending:
            yield from collect(0.5)
