"""A process pool in which a worker's death fails its own task alone; ProcessPoolExecutor fails them all."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any, ParamSpec, TypeVar

from exactlp.errors import ExactLPError

_P = ParamSpec("_P")
_T = TypeVar("_T")
_Task = tuple[Future[Any], tuple[Callable[..., Any], tuple[Any, ...], dict[str, Any]]]


class WorkerDied(ExactLPError):
    """The process that ran a task ended without an answer."""


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _serve(connection: Connection) -> None:
    # Ctrl-C is the parent's to handle. It then sends SIGTERM, which unwinds, so that tasks can clean up.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with contextlib.suppress(EOFError, OSError, KeyboardInterrupt):
        while True:
            function, args, kwargs = connection.recv()
            try:
                reply = (True, function(*args, **kwargs))
            except Exception as error:
                reply = (False, error)
            connection.send(reply)


class Workers(Executor):
    """Up to `count` processes, each started when first needed. Shutting down ends what is still running."""

    def __init__(self, count: int) -> None:
        self._tasks: queue.SimpleQueue[_Task | None] = queue.SimpleQueue()
        self._processes: set[BaseProcess] = set()
        self._lock = threading.Lock()
        self._closed = False
        self._threads = [threading.Thread(target=self._attend, daemon=True) for _ in range(count)]
        for thread in self._threads:
            thread.start()

    def submit(self, fn: Callable[_P, _T], /, *args: _P.args, **kwargs: _P.kwargs) -> Future[_T]:
        future: Future[_T] = Future()
        self._tasks.put((future, (fn, args, kwargs)))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        with self._lock:
            self._closed = True
            processes = list(self._processes)
        for _ in self._threads:
            self._tasks.put(None)
        for process in processes:
            process.terminate()
        for process in processes:
            process.join(1)
            process.kill()

    def _start(self) -> tuple[BaseProcess, Connection]:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs,))
        with self._lock, theirs:
            if self._closed:
                raise WorkerDied("the workers were shut down")
            process.start()
            self._processes.add(process)
        return process, ours

    def _attend(self) -> None:
        """Feed one process, and replace it when it dies."""
        worker = None
        while (task := self._tasks.get()) is not None:
            future, call = task
            if not future.set_running_or_notify_cancel():
                continue
            try:
                worker = worker if worker is not None and worker[0].is_alive() else self._start()
                succeeded, value = _exchange(*worker, call)
            except Exception as error:
                succeeded, value = False, error
            (future.set_result if succeeded else future.set_exception)(value)


def _exchange(process: BaseProcess, connection: Connection, call: object) -> tuple[bool, Any]:
    try:
        connection.send(call)
        reply: tuple[bool, Any] = connection.recv()
    except (EOFError, OSError):
        process.join()
        raise WorkerDied(f"its worker process died (exit code {process.exitcode})") from None
    return reply
