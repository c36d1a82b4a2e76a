"""Running a study's tasks: on the caller's executor, on processes of its own, or in this process."""

import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

import loky
from threadpoolctl import threadpool_limits

from fbhw.errors import InputError
from fbhw.flow.sides import completed

Outcome = TypeVar("Outcome")

# Workers that a killed study leaves behind end after this long.
_IDLE_SECONDS = 10


class Workers(ExitStack):
    """Processes start only when there are two tasks to share, and end with the `with` block."""

    def __init__(self, executor: Executor | None, jobs: int | None) -> None:
        super().__init__()
        if executor is not None and not callable(getattr(executor, "submit", None)):
            raise InputError(f"executor has the type {type(executor).__name__}: expected an Executor")
        if jobs is not None and (type(jobs) is not int or jobs < 1):
            raise InputError(f"jobs = {jobs!r}: expected a whole number from 1 up")
        self._given, self._jobs = executor, jobs or loky.cpu_count()
        self._own: Executor | None = None

    def outcomes(
        self, function: Callable[..., Outcome], tasks: Sequence[tuple[Any, ...]], most_later: int = 0
    ) -> Iterator[tuple[int, Outcome]]:
        """Each task's number and result, as they finish. A later call has at most `most_later` tasks."""
        # Tasks on threads of this process each set this limit, and would otherwise undo it for one another.
        self.enter_context(threadpool_limits(1))
        if not self._given and not self._own and min(self._jobs, len(tasks)) > 1:
            self._own = self.enter_context(_processes(min(self._jobs, max(len(tasks), most_later))))
        if not (executor := self._given or self._own):
            yield from enumerate(function(*task) for task in tasks)
            return
        numbers = {executor.submit(function, *task): number for number, task in enumerate(tasks)}
        for future in numbers if self._given else ():
            self.callback(future.cancel)
        for future in completed(numbers):
            yield numbers[future], future.result()


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    """Workers that need no `__main__` guard, and leave Ctrl-C to this process, which ends them."""
    pool = loky.ProcessPoolExecutor(
        count, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN), timeout=_IDLE_SECONDS
    )
    try:
        yield pool
    except BrokenExecutor as error:
        raise InputError(
            "a process of the study was killed, most likely for want of memory; "
            "run it again with fewer --jobs, and it will resume"
        ) from error
    finally:
        pool.shutdown(kill_workers=True)
