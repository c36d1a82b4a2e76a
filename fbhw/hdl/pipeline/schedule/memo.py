"""Remembers results by the contents of arrays.

A filter's taps need the same few tables and delay lines again and again, and a search schedules many cores
that are nearly alike.
"""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import ParamSpec, TypeVar

import numpy as np

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_MOST_RESULTS = 4096
_LARGEST_ARRAY = 1024


def by_contents(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """For a pure function of hashable values and small arrays, whose result nobody changes."""
    results: dict[Hashable, _Result] = {}

    @wraps(function)
    def remembering(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
        if named or any(isinstance(one, np.ndarray) and one.size > _LARGEST_ARRAY for one in arguments):
            return function(*arguments, **named)
        key = tuple(
            (one.dtype, one.shape, one.tobytes()) if isinstance(one, np.ndarray) else one for one in arguments
        )
        try:
            return results[key]
        except KeyError:
            if len(results) >= _MOST_RESULTS:
                results.clear()
            results[key] = result = function(*arguments, **named)
            return result

    return remembering
