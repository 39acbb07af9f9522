"""Worker processes that never outlive the run that started them."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

_THREAD_LIMITS = ("NUMBA_NUM_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


@contextmanager
def worker_pool(size: int, threads: int = 1) -> Iterator[ProcessPoolExecutor]:
    """Each worker computes on at most `threads` threads. Leaving the block ends the workers at once."""
    # A forked worker would inherit the output folder's lock, and the parent's threads in any state.
    pool = ProcessPoolExecutor(size, multiprocessing.get_context("spawn"), _start, (threads,))
    try:
        yield pool
    finally:
        # The executor itself can only wait for running work (before Python 3.14).
        for process in list((pool._processes or {}).values()):
            process.kill()
        pool.shutdown(cancel_futures=True)


def _start(threads: int) -> None:
    os.environ.update(dict.fromkeys(_THREAD_LIMITS, str(threads)))
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    """An orphan would wait for work for ever, or go on writing for a run that was stopped."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
