"""Working on both cores at once."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import TypeVar

from fbhw.bank.design import SIDES, Side

Result = TypeVar("Result")


def side_by_side(work: Callable[[Side], Result], stop: threading.Event) -> dict[Side, Result]:
    """If either side fails, or the caller is interrupted, `stop` tells the other's tools to end."""
    with ThreadPoolExecutor(len(SIDES)) as threads:
        try:
            runs = {side: threads.submit(work, side) for side in SIDES}
            for run in as_completed(runs.values()):
                run.result()
        finally:
            stop.set()
    return {side: run.result() for side, run in runs.items()}
