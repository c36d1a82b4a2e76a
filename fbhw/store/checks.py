"""What a folder's `verify.json` and `synth-TARGET.json` show of its Verilog, as that stands now."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from fbhw.results.manifest import Checks
from fbhw.results.records import Json, typed
from fbhw.results.synthesis import Synthesis
from fbhw.results.verification import Verification
from fbhw.spec.tables import Side
from fbhw.store.older.files import seems_outdated, whole_synthesis
from fbhw.store.ownership import SYNTHESIS_FILES
from fbhw.store.reading import read_record


def stored_checks(folder: Path, rtl: Mapping[Side, Path], fresh: Checks) -> Checks:
    """`rtl` has the file of each core. What is `fresh` takes the place of the folder's."""
    digests = {side: hashlib.sha256(file.read_bytes()).hexdigest() for side, file in rtl.items()}
    verification = fresh.verification
    if verification is None and (folder / "verify.json").exists():
        verification = read_record(folder / "verify.json", Verification.from_json)
    is_edited = verification is not None and verification.sha256 != digests
    syntheses, outdated = {}, []
    for target, name in SYNTHESIS_FILES.items():
        file = folder / name
        if target not in fresh.syntheses and not file.exists():
            continue
        found = fresh.syntheses.get(target) or read_record(file, _synthesis)
        if all(core.sha256 for core in found.cores.values()):
            is_current = {side: core.sha256 for side, core in found.cores.items()} == digests
        else:
            is_current = not seems_outdated(file, rtl, is_edited)
        if is_current:
            syntheses[target] = found
        else:
            outdated.append(target)
    return Checks(None if is_edited else verification, syntheses, outdated)


def _synthesis(data: Json) -> Synthesis:
    return typed(whole_synthesis(data), Synthesis)
