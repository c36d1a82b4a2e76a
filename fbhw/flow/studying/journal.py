"""The designs and the points that a study has finished, kept so that it can resume."""

import hashlib
import json
import time
from collections.abc import Collection
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from fbhw.errors import InputError
from fbhw.flow.studying.designs import DesignNotes, SharedDesign, text_digest
from fbhw.formats.design_file import read_design
from fbhw.results.records import typed
from fbhw.results.study_points import StudyPoint
from fbhw.store.reading import read_json
from fbhw.store.study import JOURNAL_FILE
from fbhw.store.writing import write_files
from fbhw.version import GENERATOR, stamp

_DESIGN_FILE = ".fbhw-study/design-{}.json"
# The whole journal is written each time, which may take at most this share of a study's time.
_SAVING_SHARE = 1 / 20


@dataclass(frozen=True)
class _Entry:
    """A design's points are under their fingerprints. `digest` is of its file's text, and names that file."""

    digest: str
    notes: DesignNotes
    points: dict[str, StudyPoint]


class Journal:
    """`designs` are by fingerprint, and `points` by their design's fingerprint and then their own."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._program, self._next_save = folder, _program_digest(), 0.0
        self.designs: dict[str, SharedDesign] = {}
        self.points: dict[str, dict[str, StudyPoint]] = {}
        self._written: set[str] = set()
        with suppress(InputError):  # A journal that is absent or damaged costs only time.
            self._load()

    def _load(self) -> None:
        stored = read_json(self._folder / JOURNAL_FILE)
        entries = stored.get("designs")
        marks = stored.get("generator"), stored.get("program"), stored.get("checksum")
        if marks != (GENERATOR, self._program, text_digest(json.dumps(entries))):
            return
        for key, entry in typed(entries, dict[str, _Entry]).items():
            name = _DESIGN_FILE.format(entry.digest)
            shared = SharedDesign(read_design(self._folder / name), entry.notes)
            if text_digest(shared.text) == entry.digest:
                self.designs[key], self.points[key] = shared, entry.points
                self._written.add(name)

    def keep_only(self, designs: Collection[str]) -> None:
        """Forget the other designs, and their points."""
        self.designs = {key: shared for key, shared in self.designs.items() if key in designs}
        self.points = {key: self.points.get(key, {}) for key in designs}

    def save_if_due(self) -> None:
        if (start := time.monotonic()) >= self._next_save:
            self.save()
            self._next_save = start + (time.monotonic() - start) / _SAVING_SHARE

    def save(self) -> None:
        entries, files = {}, {}
        for key, shared in sorted(self.designs.items()):
            entry = _Entry(text_digest(shared.text), shared.notes, dict(sorted(self.points[key].items())))
            entries[key], files[_DESIGN_FILE.format(entry.digest)] = asdict(entry), shared.text
        checksum = text_digest(json.dumps(entries))
        text = json.dumps({**stamp(), "program": self._program, "checksum": checksum, "designs": entries})
        present = self._folder.glob(_DESIGN_FILE.format("*"))
        stale = {file.relative_to(self._folder).as_posix() for file in present} - files.keys()
        new = {name: content for name, content in files.items() if name not in self._written}
        write_files(self._folder, new | {JOURNAL_FILE: text}, stale)
        self._written = set(files)


def _program_digest() -> str:
    """The package's own source can change under one version number."""
    found = hashlib.sha256()
    for module in sorted(Path(__file__).parents[2].rglob("*.py")):
        found.update(module.read_bytes())
    return found.hexdigest()
