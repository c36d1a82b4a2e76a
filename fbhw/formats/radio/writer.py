"""Writing recordings, from blocks of values that have a row for each sample and each real part first."""

import hashlib
import json
import tarfile
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import IO

from fbhw.arrays import Floats
from fbhw.formats.radio.types import DATA, META, SampleType, sample_type
from fbhw.version import GENERATOR

_SIGMF_VERSION = "1.2.2"


@dataclass(frozen=True)
class Recording:
    """What SigMF's metadata says. `name` is that of the files in an archive."""

    name: str
    datatype: str
    channels: int
    description: str
    rate: float | None
    centre_hz: float | None

    def metadata(self, sha512: str) -> bytes:
        facts = {
            "core:datatype": self.datatype,
            "core:version": _SIGMF_VERSION,
            "core:sample_rate": self.rate,
            "core:num_channels": self.channels,
            "core:description": self.description,
            "core:recorder": GENERATOR,
            "core:sha512": sha512,
        }
        capture = {"core:sample_start": 0, "core:frequency": self.centre_hz}
        known = [{key: value for key, value in one.items() if value is not None} for one in (facts, capture)]
        return (
            json.dumps({"global": known[0], "captures": known[1:], "annotations": []}, indent=2) + "\n"
        ).encode()


def write_bare(file: IO[bytes], blocks: Iterable[Floats], kind: SampleType) -> int:
    """Gives how many numbers had to be clipped."""
    clipped = 0
    for content, clips in map(kind.content, blocks):
        file.write(content)
        clipped += clips
    return clipped


def _write_dataset(file: IO[bytes], blocks: Iterable[Floats], recording: Recording) -> bytes:
    """Gives the metadata, which has the hash of what was written."""
    digest = hashlib.sha512()
    for content, _ in map(sample_type(recording.datatype).content, blocks):
        file.write(content)
        digest.update(content)
    return recording.metadata(digest.hexdigest())


def write_pair(meta: Path, data: Path, blocks: Iterable[Floats], recording: Recording) -> None:
    with data.open("wb") as file:
        metadata = _write_dataset(file, blocks, recording)
    meta.write_bytes(metadata)


def write_archive(path: Path, blocks: Iterable[Floats], recording: Recording) -> None:
    """A tar file states each size before its content, so the samples wait in a temporary file."""
    with (
        tempfile.TemporaryFile(dir=path.parent) as data,
        tarfile.open(path, "w", format=tarfile.PAX_FORMAT) as archive,
    ):
        metadata = _write_dataset(data, blocks, recording)
        for suffix, content in ((META, BytesIO(metadata)), (DATA, data)):
            member = tarfile.TarInfo(f"{recording.name}/{recording.name}{suffix}")
            member.size = content.seek(0, 2)
            content.seek(0)
            archive.addfile(member, content)
