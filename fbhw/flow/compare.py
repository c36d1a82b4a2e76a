"""`fbhw compare`: what a core did in the user's own simulation, or on a board, against the model."""

import logging
from collections.abc import Sequence
from dataclasses import asdict
from os import PathLike

from fbhw.errors import InputError
from fbhw.flow.comparing.aligning import aligned
from fbhw.flow.comparing.model import StreamModel
from fbhw.flow.comparing.result import CompareResult
from fbhw.flow.comparing.sources import of_capture, of_files
from fbhw.flow.comparing.verdict import verdict
from fbhw.formats.captures.reader import read_capture
from fbhw.formats.captures.scopes import StatedNames
from fbhw.formats.samples.reader import stated_options
from fbhw.spec.arguments import instance_argument, path_argument
from fbhw.spec.tables import Side
from fbhw.store.folder import open_build

logger = logging.getLogger(__name__)


def compare(
    folder: str | PathLike[str],
    side: Side,
    capture: str | PathLike[str],
    output: str | PathLike[str] | None = None,
    *,
    scope: str | None = None,
    clock: str | None = None,
    reset: str | None = None,
    s_axis: str | None = None,
    m_axis: str | None = None,
    columns: str | int | Sequence[str | int] | None = None,
    radix: str | None = None,
    valid: str | int | None = None,
    raw: str | None = None,
    channels: int | None = None,
) -> CompareResult:
    """Check what the "analysis" or "synthesis" core of the build in `folder` did, against its model.

    `capture` is a VCD, or a logic analyser's CSV, that holds the core's ports under any prefix. It may start
    at a reset or in mid-stream. `scope` picks among several sets of ports. `clock` and `reset` name those
    signals, and `s_axis` and `m_axis` the input and the output stream, where they cannot be found: a stream's
    name is what comes before `tdata`. With `output`, `capture` is a file of the words that went in, and
    `output` of those that came out. `columns`, `radix`, `valid`, `raw` and `channels` say how to read both,
    as for `run`.

    A difference raises nothing: see the result's `passed`, `compared`, `mismatches`, `first_mismatch` and
    `cause`. A capture that is damaged, or too short for a frame to be compared, raises `InputError`.
    """
    build, path = open_build(folder), path_argument("capture", capture)
    outline, claims = build.outline(side), build.core(side)
    stated, names = (
        stated_options(columns, radix, valid, raw, channels),
        StatedNames(scope, s_axis, m_axis, clock, reset),
    )
    for key, name in asdict(names).items():
        if name is not None:
            instance_argument(key, name, str, "a waveform viewer")
    if output is None:
        _refuse(asdict(stated) | {"radix": None}, "two files of words, and this is one capture")
        with read_capture(path, outline, names, stated.radix) as read:
            recorded = of_capture(path, read, StreamModel(outline, claims))
            result = verdict(recorded)
    else:
        _refuse(asdict(names), "a capture, and these are two files of words")
        with of_files((path, path_argument("output", output)), outline, claims, stated) as ways:
            passing = (way for way in ways if len(ways) > 1 and aligned(way.stretches[0]).passes)
            result = verdict(recorded := next(passing, ways[0]))
    for note in result.notes[len(recorded.notes) :]:
        logger.warning("%s: %s", path.name, note)
    return result


def _refuse(options: dict[str, object], purpose: str) -> None:
    if given := [name for name, value in options.items() if value is not None]:
        raise InputError(f"--{given[0].replace('_', '-')} is for {purpose}")
