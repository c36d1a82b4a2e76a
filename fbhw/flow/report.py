"""Keeping a build's report true as it is verified and synthesised."""

import hashlib
import logging
from collections.abc import Mapping
from typing import Any

from fbhw.bank.design import SIDES
from fbhw.errors import InputError
from fbhw.report.bank import with_results
from fbhw.store.folder import SYNTHESIS_FILES, Build, read_json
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
        synthesis = {
            name.removeprefix("synth-").removesuffix(".json"): read_json(folder / name)
            for name in SYNTHESIS_FILES
            if (folder / name).exists()
        }
        results = {"verification": verification or _stored_verification(build), "synthesis": synthesis}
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
    for side in SIDES:
        if stored["cores"][side]["sha256"] != hashlib.sha256(build.rtl(side).read_bytes()).hexdigest():
            return None
    return stored
