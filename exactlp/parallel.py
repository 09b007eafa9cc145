"""Runs independent tasks on any executor, and hands each back as soon as it is done."""

from __future__ import annotations

import contextlib
import os
import warnings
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
        if not client.nthreads():  # type: ignore[no-untyped-call]
            warnings.warn(f"the cluster at {scheduler} has no workers yet; waiting for one", stacklevel=1)
        yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]


def _is_cut_off(executor: Executor) -> bool:
    """Dask's executor does not fail its futures when it loses the scheduler; they would wait for ever."""
    return bool(getattr(getattr(executor, "_client", None), "status", "running") != "running")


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

        def take_over() -> None:
            nonlocal executor
            warnings.warn("the executor or cluster failed; the rest runs in local processes", stacklevel=1)
            executor = cleanup.enter_context(open_executor(None, None))
            for future in list(pending):
                if not future.done() or _was_dropped(future):
                    submit(*pending.pop(future))

        def submit(key: _Key, task: Callable[[], _T]) -> None:
            if not _is_cut_off(executor):
                with contextlib.suppress(BrokenExecutor):
                    pending[executor.submit(task)] = key, task
                    return
            take_over()
            submit(key, task)

        def collect(timeout: float) -> Iterator[tuple[_Key, _T | Exception]]:
            done = wait(pending, timeout, FIRST_COMPLETED).done
            if _is_cut_off(executor) or any(map(_was_dropped, done)):
                take_over()
            for future in done & pending.keys():
                error = future.exception()
                yield pending.pop(future)[0], error if isinstance(error, Exception) else future.result()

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


def _was_dropped(future: Future[_T]) -> bool:
    return future.cancelled() or isinstance(future.exception(), BrokenExecutor)
