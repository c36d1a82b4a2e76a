"""A recording as a table of values, by SigMF 1.2's schema. The samples are streamed."""

import hashlib
import json
import math
import re
import tarfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from fbhw.arrays import Floats
from fbhw.formats.cells import Misread, listed, note
from fbhw.formats.radio.types import (
    ARCHIVE,
    BARE_TYPES,
    DATA,
    META,
    SIGMF_SUFFIXES,
    SampleType,
    recording_files,
    sample_type,
)
from fbhw.formats.table import Table
from fbhw.textfile import decode, read_text, shown

_MOST_METADATA_BYTES = 1 << 26
_MOST_CHANNELS = 1 << 23
_OTHER_SUFFIX = re.compile(r"\.(c[fsiu]\d{1,2}|sc\d{1,2}|sigmf-collection)")

_Object = dict[str, Any]


@dataclass(frozen=True)
class _Span:
    """Some bytes of a file."""

    path: Path
    start: int
    length: int

    def pieces(self, size: int) -> Iterator[bytes]:
        with self.path.open("rb") as file:
            file.seek(self.start)
            for offset in range(0, self.length, size):
                if len(piece := file.read(wanted := min(size, self.length - offset))) < wanted:
                    raise Misread("the file ends before its samples do: it was cut short")
                yield piece


def is_radio_file(path: Path) -> bool:
    """These have no signature, so their suffix decides."""
    suffix = path.suffix.lower()
    return suffix in (*BARE_TYPES, *SIGMF_SUFFIXES) or _OTHER_SUFFIX.fullmatch(suffix) is not None


def read_radio(path: Path) -> Table:
    suffix = path.suffix.lower()
    if suffix in BARE_TYPES:
        table = _table([_Span(path, 0, path.stat().st_size)], sample_type(BARE_TYPES[suffix]), 1)
        return replace(table, layout="stream")
    if suffix not in SIGMF_SUFFIXES:
        known = ", ".join([*BARE_TYPES, *SIGMF_SUFFIXES])
        raise Misread(f"{suffix} is an unknown type of recording: expected one of {known}")
    return _recording(*(_in_archive(path) if suffix == ARCHIVE else _in_files(path)))


def _table(spans: list[_Span], kind: SampleType, channels: int) -> Table:
    size, length = kind.size * channels, sum(span.length for span in spans)
    if length % size:
        raise Misread(f"{length} bytes are no whole number of {size}-byte samples: the file was cut short")

    def blocks(numbers: int) -> Iterator[Floats]:
        step = max(numbers // (kind.parts * channels), 1) * size
        for piece in (piece for span in spans for piece in span.pieces(step)):
            yield kind.values(piece).reshape(-1, kind.parts * channels)

    return Table((length // size, kind.parts * channels), "f", blocks, "tracks", parts=kind.parts)


def _metadata(text: str) -> _Object:
    try:
        content = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise Misread(f"the SigMF metadata is not JSON, or was cut short: {str(error)[:80]}") from None
    if not isinstance(content, dict) or not isinstance(content.get("global"), dict):
        raise Misread('the SigMF metadata has no "global" object')
    for key in ("captures", "annotations"):
        items = content.setdefault(key, [])
        if not isinstance(items, list) or not all(isinstance(item, dict) for item in items):
            raise Misread(f'"{key}" is {shown(items)}: expected a list of objects')
    return content


def _in_files(path: Path) -> tuple[_Object, _Span]:
    meta, data = recording_files(path)
    path.stat()
    if not meta.is_file():
        raise Misread(f"{meta.name}, which gives the type of these samples, is not beside them")
    content = _metadata(read_text(meta, _MOST_METADATA_BYTES))
    if (name := content["global"].get("core:dataset")) is not None:
        if not isinstance(name, str) or not re.fullmatch(r"[^/\\:\0]{1,255}", name):
            raise Misread(f"core:dataset is {shown(name)}: expected the name of a file beside the metadata")
        data = meta.parent / name
    if not data.is_file():
        why = ", as core:metadata_only says" if content["global"].get("core:metadata_only") else ""
        raise Misread(f"the samples, {shown(data.name)}, are not beside their metadata{why}")
    return content, _Span(data, 0, data.stat().st_size)


def _in_archive(path: Path) -> tuple[_Object, _Span]:
    """An archive is a plain tar file, so its dataset is read in place."""
    try:
        with tarfile.open(path, "r:") as archive:
            members = {member.name: member for member in archive if member.isfile() and not member.issparse()}
    except tarfile.TarError as error:
        raise Misread(
            f"not a SigMF archive, which is a plain tar file, or it was cut short: {error}"
        ) from None
    stems = [name.removesuffix(META) for name in members if name.endswith(META)]
    stems = [stem for stem in stems if stem + DATA in members and not Path(stem).name.startswith("._")]
    if len(stems) != 1:
        names = f", {listed(list(map(shown, stems)))}; unpack it" if stems else ""
        raise Misread(f"expected one recording in the archive, which holds {len(stems)}{names}")
    meta, data = (
        _Span(path, members[stems[0] + s].offset_data, members[stems[0] + s].size) for s in (META, DATA)
    )
    if meta.length > _MOST_METADATA_BYTES:
        raise Misread(f"the metadata is too large: the limit is {_MOST_METADATA_BYTES >> 20} MiB")
    return _metadata(decode(b"".join(meta.pieces(1 << 20)), path)), data


def _whole(owner: _Object, key: str, default: int = 0, lowest: int = 0, highest: int = 1 << 64) -> int:
    value = owner.get(key, default)
    if type(value) not in (int, float) or not lowest <= value <= highest or value % 1:
        raise Misread(f"{key} is {shown(value)}: expected a whole number from {lowest} to {highest}")
    return int(value)


def _hertz(owner: _Object, key: str, lowest: float) -> float | None:
    if (value := owner.get(key)) is not None and (
        type(value) not in (int, float) or not lowest < value <= 1e12
    ):
        raise Misread(f"{key} is {shown(value)}: expected hertz, over {lowest:g} and up to 1e12")
    return None if value is None else float(value)


def _recording(content: _Object, data: _Span) -> Table:
    facts, captures = content["global"], content["captures"] or [{}]
    kind, channels = (
        sample_type(facts.get("core:datatype")),
        _whole(facts, "core:num_channels", 1, 1, _MOST_CHANNELS),
    )
    extensions = facts.get("core:extensions")
    for extension in extensions if isinstance(extensions, list) else ():
        if isinstance(extension, dict) and extension.get("optional") is False:
            raise Misread(
                f"the recording needs the extension {shown(extension.get('name'))}, which is not known"
            )

    # The schema has indices count from core:offset in one place, and from the dataset's start in another.
    offset, starts = (
        _whole(facts, "core:offset"),
        [_whole(capture, "core:sample_start") for capture in captures],
    )
    offset *= starts[0] >= offset
    starts = [start - offset for start in starts]
    if starts != sorted(starts):
        raise Misread(f"the captures start at {shown(starts)}: expected rising values of core:sample_start")
    spans, size = list[_Span](), kind.size * channels
    at, end = data.start, data.start + data.length - _whole(facts, "core:trailing_bytes")
    for capture, (first, following) in zip(captures, pairwise([0, *starts[1:], None]), strict=True):
        at += _whole(capture, "core:header_bytes")
        length = end - at if following is None else (following - (first or 0)) * size
        if length < 0 or at + length > end:
            raise Misread(f"the dataset has {data.length} bytes, too few for its captures: it was cut short")
        spans.append(_Span(data.path, at, length))
        at += length
    table = _table(spans, kind, channels)

    for annotation in content["annotations"]:
        last = _whole(annotation, "core:sample_start") - offset + _whole(annotation, "core:sample_count")
        if last > table.shape[0]:
            raise Misread(f"an annotation reaches sample {last}, of {table.shape[0]}: the file was cut short")
    if (stated := facts.get("core:sha512")) is not None and str(stated).lower() != _sha512(data):
        raise Misread(
            "the dataset does not have the hash that core:sha512 gives: it was cut short, or changed"
        )
    frequencies = [_hertz(capture, "core:frequency", -1e12) for capture in captures]
    _note_breaks(captures, starts, frequencies)
    rate = _hertz(facts, "core:sample_rate", 0)
    return replace(table, rate=rate, centre_hz=frequencies[0] if len(set(frequencies)) == 1 else None)


def _sha512(data: _Span) -> str:
    digest = hashlib.sha512()
    for piece in data.pieces(1 << 20):
        digest.update(piece)
    return digest.hexdigest()


def _note_breaks(captures: list[_Object], starts: list[int], frequencies: list[float | None]) -> None:
    key, lost = "core:global_index", list[float]()
    for capture, start in zip(captures, starts, strict=True):
        lost.append(_whole(capture, key) - start if key in capture else lost[-1] if lost else math.nan)
    states = list(zip(map(str, lost), frequencies, strict=True))
    if breaks := [
        f"sample {start}" for start, (a, b) in zip(starts[1:], pairwise(states), strict=True) if a != b
    ]:
        note(f"joined the captures: samples were lost, or the tuning changed, before {listed(breaks)}")
