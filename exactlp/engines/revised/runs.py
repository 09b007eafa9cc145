"""Where HiGHS runs: in a thread, or in a helper process that can be killed. The reply is the same in both.

Either way the calling thread stays free to keep the time limit, show progress and take Ctrl-C.
"""

from __future__ import annotations

import contextlib
import os
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

from exactlp.base.budget import Budget
from exactlp.engines.revised import library

Job = dict[str, Any]
Reply = tuple[str, bytes | None]

# HiGHS cannot be interrupted in its presolve, nor in a factorisation. Up to this size those are brief.
THREAD_ENTRIES = 30_000
# A second run holds a second copy of the problem, and is not worth that memory past this size.
_RIVAL_ENTRIES = 600_000


class _Run:
    """Works in a thread of its own, from its start until it ends or is closed."""

    def __init__(self, job: Job) -> None:
        self.reply: Reply | None = None
        self.failure: Exception | None = None
        self.done = threading.Event()
        self._thread = threading.Thread(target=self._attend, args=(job,), name="HiGHS", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def _attend(self, job: Job) -> None:
        try:
            self.reply = self._work(job)
        except Exception as error:
            self.failure = error
        finally:
            self.done.set()

    def _work(self, job: Job) -> Reply:
        raise NotImplementedError

    def close(self) -> None:
        if self._thread.is_alive():
            self._thread.join()


class _InThread(_Run):
    """HiGHS fixes its thread count per calling thread, so this also keeps ours apart from the host's."""

    _closed = False

    def _work(self, job: Job) -> Reply:
        def interrupt(kind: Any, message: Any, data_out: Any, data_in: Any, user_data: Any) -> None:
            data_in.user_interrupt = self._closed

        def solve(core: Any) -> Reply:
            def watch(highs: Any) -> None:
                highs.setCallback(interrupt, None)
                highs.startCallback(core.cb.HighsCallbackType.kCallbackSimplexInterrupt)
                highs.startCallback(core.cb.HighsCallbackType.kCallbackIpmInterrupt)

            return library.solve(core, job, watch)

        reply: Reply = library.with_core(solve)
        return reply

    def close(self) -> None:
        self._closed = True
        super().close()


class _InProcess(_Run):
    """A plain subprocess: it imports nothing of the host's, and a daemonic process may start one too."""

    def __init__(self, job: Job) -> None:
        self._process: Any = None
        self._closed, self._lock = False, threading.Lock()
        super().__init__(job)

    def _work(self, job: Job) -> Reply:
        import marshal
        import signal
        from subprocess import DEVNULL, PIPE, Popen

        # In a frozen or embedding program, the executable is that program itself.
        if getattr(sys, "frozen", False) or "python" not in os.path.basename(sys.executable or "").lower():
            raise OSError("there is no Python to start")
        if hasattr(signal, "pthread_sigmask"):
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE})
        with self._lock:
            if self._closed:
                raise OSError("stopped")
            self._process = process = Popen(
                [sys.executable, "-S", "-P", library.__file__],
                stdin=PIPE,
                stdout=PIPE,
                stderr=DEVNULL,
                env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
                creationflags=0x08000000 if sys.platform == "win32" else 0,  # No console window.
            )
        with process:
            assert process.stdin is not None
            assert process.stdout is not None
            # Version 2 does not look for shared objects, which takes longer than all the rest.
            message = marshal.dumps(([entry for entry in sys.path if type(entry) is str], job), 2)
            process.stdin.writelines([b"%d\n" % len(message), message])
            process.stdin.flush()
            del message
            reply: Reply = marshal.load(process.stdout)
        return reply

    def close(self) -> None:
        with self._lock:
            self._closed = True
            if self._process is not None:
                self._process.kill()
        super().close()


def still_running() -> bool:
    """Whether a run is under way. After a solve, only a second interrupt while it was closing leaves one."""
    return any(thread.name == "HiGHS" for thread in threading.enumerate())


def _has_spare_core() -> bool:
    """A pool's worker has none, since the pool is using them."""
    pools = sys.modules.get("multiprocessing")
    if pools is not None and pools.parent_process() is not None:
        return False
    return (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1) > 1


@contextlib.contextmanager
def replies(jobs: Sequence[Job], budget: Budget) -> Iterator[Iterator[Reply | None]]:
    """Each job's reply in turn; None, with a warning, if HiGHS cannot be used. Nothing runs on afterwards.

    With a spare core, the second job starts while the first is awaited. That changes when its reply comes,
    but not what it is, nor the order. So whatever the caller makes of them does not depend on the clock.
    """
    entries = len(jobs[0]["entries"])
    large = entries > THREAD_ENTRIES
    # A helper process also serves when another library's HiGHS, in this process, clashes with highspy's.
    places = (_InProcess, _InThread) if large else (_InThread, _InProcess)
    ahead = large and len(jobs) > 1 and entries <= _RIVAL_ENTRIES and _has_spare_core()
    runs: dict[tuple[int, type[_Run]], _Run] = {}

    def started(k: int, place: type[_Run]) -> _Run:
        if (k, place) not in runs:
            runs[k, place] = place(jobs[k])
            cleanup.callback(runs[k, place].close)
            runs[k, place].start()
        return runs[k, place]

    def reply(k: int) -> Reply | None:
        for place in places:
            run = started(k, place)
            while not run.done.wait(0.03):
                budget.check()
                if place is _InProcess and not budget.do_chore() and ahead and k == 0:
                    started(1, place)
            budget.check()
            if run.reply is not None:
                return run.reply
        _warn_of(runs[k, _InThread].failure)
        return None

    with budget.shelter(), contextlib.ExitStack() as cleanup:
        yield map(reply, range(len(jobs)))


def _warn_of(failure: Exception | None) -> None:
    warnings.warn(
        f"highspy cannot be used ({type(failure).__name__}: {failure}), "
        "so solving goes on without its hints, and may be far slower",
        RuntimeWarning,
        stacklevel=1,
    )
