"""Keeping a build's report true as it is verified and synthesised."""

import hashlib
import logging
from collections.abc import Mapping
from typing import Any

from fbhw.errors import InputError
from fbhw.report.bank import with_results
from fbhw.spec.tables import SIDES, Side
from fbhw.store.folder import COPYING_SECONDS, SYNTHESIS_FILES, Build, read_json
from fbhw.store.writing import write_files

logger = logging.getLogger(__name__)


def refresh_report(build: Build) -> None:
    """Bring `report.html` up to date with the folder's `verify.json` and `synth-TARGET.json`."""
    write_files(build.folder, refreshed_report(build))


def refreshed_report(build: Build, verification: Mapping[str, Any] | None = None) -> dict[str, str]:
    """The new text of `report.html` under its name, or nothing if the folder has no report to refresh."""
    folder = build.folder
    if not (folder / "report.html").is_file():
        return {}
    try:
        stored = {
            name.removeprefix("synth-").removesuffix(".json"): read_json(folder / name)
            for name in SYNTHESIS_FILES
            if (folder / name).exists()
        }
        outdated = [target for target, outcome in stored.items() if _is_outdated(build, target, outcome)]
        results = {
            "verification": verification or _stored_verification(build),
            "synthesis": {target: outcome for target, outcome in stored.items() if target not in outdated},
            "outdated_synthesis": outdated,
        }
        page = (folder / "report.html").read_text(encoding="utf-8")
        return {"report.html": with_results(page, {**build.manifest, **results})}
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        # The report only shows results, so a damaged one must not cost the user the results themselves.
        cause = error if isinstance(error, InputError) else "a file that it is made from is damaged"
        logger.warning("%s is not brought up to date: %s", folder / "report.html", cause)
        return {}


def _stored_verification(build: Build) -> Mapping[str, Any] | None:
    """The folder's verification, unless the Verilog has changed since."""
    if not (build.folder / "verify.json").exists():
        return None
    stored = read_json(build.folder / "verify.json")
    return stored if all(stored["cores"][side]["sha256"] == _sha256(build, side) for side in SIDES) else None


def _is_outdated(build: Build, target: str, outcome: Mapping[str, Any]) -> bool:
    """Whether the Verilog has changed since it was synthesised."""
    digests = {side: outcome["cores"][side].get("sha256") for side in SIDES}
    if all(digests.values()):
        return any(digest != _sha256(build, side) for side, digest in digests.items())

    # The first release stored no digest, which leaves the files' times. Copying a folder shuffles those.
    edited = max(build.rtl(side).stat().st_mtime for side in SIDES)
    synthesised = (build.folder / f"synth-{target}.json").stat().st_mtime
    if (build.folder / "verify.json").exists() and _stored_verification(build) is None:
        return synthesised < edited + COPYING_SECONDS
    return edited > synthesised and any(build.is_newer(build.rtl(side)) for side in SIDES)


def _sha256(build: Build, side: Side) -> str:
    return hashlib.sha256(build.rtl(side).read_bytes()).hexdigest()
