"""The points that a study has finished, kept so that it can resume."""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from fbhw.bank.design import Design
from fbhw.errors import InputError
from fbhw.formats.design_file import design_text, read_design
from fbhw.results.records import typed
from fbhw.results.study import PointKey, StudyPoint
from fbhw.spec import Spec
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES
from fbhw.store.reading import read_json
from fbhw.store.record import design_digest, digest
from fbhw.store.study import JOURNAL_DESIGN
from fbhw.store.writing import write_files
from fbhw.textfile import read_bytes
from fbhw.version import GENERATOR, stamp

_POINTS_FILE = ".fbhw-study/points.json"


class Journal:
    """The design and the points that a folder's study has finished, if they are of this very spec."""

    def __init__(self, folder: Path, spec: Spec) -> None:
        self._folder, self._fingerprint = folder, _fingerprint(spec)
        self.design: Design | None = None
        self.points: dict[PointKey, StudyPoint] = {}
        with suppress(InputError):  # A journal that is absent or damaged costs only time.
            stored = read_json(folder / _POINTS_FILE)
            if (stored.get("generator"), stored.get("fingerprint")) == (GENERATOR, self._fingerprint):
                design = read_design(folder / JOURNAL_DESIGN)
                if stored.get("checksum") == digest([stored.get("points"), design_digest(design)]):
                    self.points = {point.key: point for point in typed(stored["points"], list[StudyPoint])}
                    self.design = design

    def add(self, design: Design, points: Iterable[StudyPoint]) -> None:
        self.points |= {point.key: point for point in points}
        rows = [asdict(self.points[key]) for key in sorted(self.points)]
        checksum = digest([rows, design_digest(design)])
        stored = {**stamp(), "fingerprint": self._fingerprint, "checksum": checksum, "points": rows}
        files = {} if design is self.design else {JOURNAL_DESIGN: design_text(design, {})}
        write_files(self._folder, files | {_POINTS_FILE: json.dumps(stored)})
        self.design = design


def _fingerprint(spec: Spec) -> str:
    """Of all that a point depends on, but for what the study varies.

    A limit that is a default designs otherwise than the same limit stated. The package's own source counts,
    since it can change under one version number.
    """
    file = spec.prototype.file
    fixed = replace(spec.fixed, coefficient_bits=None, data_bits=None, quantizer="search")
    plain = replace(spec, name="", prototype=replace(spec.prototype, file=None), fixed=fixed)
    found = hashlib.sha256(f"{plain} {spec.default_build_limits}".encode())
    found.update(read_bytes(file, MAX_PROTOTYPE_BYTES) if file else b"")
    for module in sorted(Path(__file__).parents[2].rglob("*.py")):
        found.update(module.read_bytes())
    return found.hexdigest()
