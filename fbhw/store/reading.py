"""Reading the JSON files of a folder."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from fbhw.errors import InputError
from fbhw.results.records import Json
from fbhw.version import FORMAT, LATEST_FORMAT

Value = TypeVar("Value")

MAX_JSON_BYTES = 1 << 28


class LaterFormat(InputError):
    """A file that a later version wrote."""


def read_json(file: Path) -> Json:
    """One of our JSON files, unless it is damaged or of a newer format."""
    try:
        if file.stat().st_size > MAX_JSON_BYTES or not file.is_file():
            raise InputError(f"{file}: must be a file of at most {MAX_JSON_BYTES >> 20} MiB")
        content = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file}: {error.strerror}") from error
    try:
        data = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{file}: damaged, not valid JSON: {error}") from error
    if not isinstance(data, dict):
        raise InputError(f"{file}: damaged, not a JSON object")
    if data.get("format", FORMAT) not in range(FORMAT, LATEST_FORMAT + 1):
        raise LaterFormat(
            f"{file}: format = {data['format']!r:.60}, but this fbhw reads only formats {FORMAT} to "
            f"{LATEST_FORMAT}; upgrade it"
        )
    return data


def read_record(file: Path, from_json: Callable[[Json], Value]) -> Value:
    """What `from_json` makes of a file."""
    data = read_json(file)
    with blaming(file):
        return from_json(data)


@contextmanager
def blaming(file: Path) -> Iterator[None]:
    """Whatever is refused within the block is refused as damage to `file`."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{file}: damaged: {error}") from error
