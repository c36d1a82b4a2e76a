"""Working on both cores at once."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import TypeVar

from fbhw.spec.tables import SIDES, Side

Outcome = TypeVar("Outcome")

_WAKE_SECONDS = 0.2


def side_by_side(
    work: Callable[[Side], Outcome], stop: threading.Event, sides: Iterable[Side] = SIDES
) -> dict[Side, Outcome]:
    """If either side fails, or the caller is interrupted, `stop` tells the other's tools to end."""
    with ThreadPoolExecutor(len(SIDES)) as threads:
        try:
            futures = {side: threads.submit(work, side) for side in sides}
            for future in completed(futures.values()):
                future.result()
        finally:
            stop.set()
    return {side: future.result() for side, future in futures.items()}


def completed(futures: Iterable[Future[Outcome]]) -> Iterator[Future[Outcome]]:
    """As `as_completed`, but waking often: on Windows, Ctrl-C cannot end a wait for a lock."""
    pending = set(futures)
    while pending:
        done, pending = wait(pending, _WAKE_SECONDS, FIRST_COMPLETED)
        yield from done
