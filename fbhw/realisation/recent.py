"""The latest work on designs, kept so that a build does not repeat what the search did for its winner."""

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from threading import get_ident
from typing import Any, TypeVar

from fbhw.bank.design import Design

_Result = TypeVar("_Result")


@dataclass(frozen=True, eq=False)
class _Work:
    design: Design
    key: object
    result: Any


# A spec with a table of widths has no hash, so these are compared in turn.
_kept: deque[_Work] = deque(maxlen=20)


def remembered(design: Design, key: object, work: Callable[[], _Result]) -> _Result:
    """What `work` gives. It must depend on nothing but this very `design` and the value of `key`."""
    key = key, get_ident()
    found = next((one for one in _kept.copy() if one.design is design and one.key == key), None)
    found = found or _Work(design, key, work())
    # What was used last is dropped last.
    with suppress(ValueError):
        _kept.remove(found)
    _kept.append(found)
    result: _Result = found.result
    return result
