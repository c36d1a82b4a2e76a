"""The JSON files of earlier releases, with the keys that they lack."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from fbhw.plan.core import CorePlan, TransformRecipe
from fbhw.report.text.wording import yardstick_text
from fbhw.results.records import Json, typed
from fbhw.spec.tables import Side, TransformKind
from fbhw.store.ownership import COPYING_SECONDS, is_newer
from fbhw.version import VARIANTS_FORMAT

_NO_VERSION = (None, "fbhw 0.1.0")
_FIRST_MANIFEST: Json = {
    "default_limits": [],
    "sample_rate_hz": None,
    "clock_hz": None,
    "warnings": [],
    "lossless": False,
    "reused_integers": False,
    "target": "generic",
    "dsp_bits": [18, 18],
}
_FIRST_CORE: Json = {
    "channels": 1,
    "samples_per_clock": 1,
    "schedule": "pipeline",
    "schedule_reason": "",
    "wide_products": [],
}
# The second release measured candidates by formulas for their filters.
_UNITS = {
    "multiplications": "multiplications a sample",
    "memory": "words of memory",
    "delay": "samples of delay",
    "coefficients": "coefficients",
}


def has_no_version(data: Json) -> bool:
    return data.get("generator") in _NO_VERSION


def is_first_release(manifest: Json) -> bool:
    return has_no_version(manifest) and "made_from_sha256" not in manifest and "cores" in manifest


def whole_manifest(data: Json) -> Json:
    """With every key that today's has."""
    data = _with_later_keys(data)
    if not isinstance(cores := data.get("cores"), dict) or data.get("format") == VARIANTS_FORMAT:
        return data
    parts = 2 if data.get("subbands") == "complex" else 1
    return data | {"cores": {side: _with_beats(core, side, parts) for side, core in cores.items()}}


def _with_beats(core: object, side: str, subband_parts: int) -> object:
    """Both ports had `samples_per_clock` words a beat, and samples were real."""
    if not isinstance(core, dict):
        return core
    words, of_bands = core.get("samples_per_clock"), "output" if side == "analysis" else "input"
    return core | {
        way: {"words": words, "parts": subband_parts if way == of_bands else 1} | core[way]
        for way in ("input", "output")
        if isinstance(core.get(way), dict)
    }


def _with_later_keys(data: Json) -> Json:
    """The first release's cores were pipelines of one channel, and never ahead of their rate."""
    if not has_no_version(data):
        return data
    if not is_first_release(data):
        tried = typed(data.get("candidates"), list[Json], "candidates")
        return data | {"candidates": [{"unit": _UNITS.get(str(one.get("objective")))} | one for one in tried]}
    cores = {
        side: _FIRST_CORE | {"fastest_clocks_per_sample": core.get("clocks_per_sample")} | core
        for side, core in typed(data["cores"], dict[str, Json], "cores").items()
    }
    # Its candidates lack what today's are compared by, and its own report shows them.
    return _FIRST_MANIFEST | data | {"cores": cores, "candidates": []}


def whole_plan(plan: CorePlan, transform_bits: int) -> CorePlan:
    """With its transform, whose width only the manifest held."""
    kind: TransformKind = "matrix" if any(step.stage.role == "matrix" for step in plan.steps) else "fast"
    return plan if plan.transform else replace(plan, transform=TransformRecipe(kind, transform_bits))


def whole_synthesis(data: Json) -> Json:
    """The first release judged nothing, and wrote no notes."""
    if not has_no_version(data) or "notes" in data:
        return data
    cores = typed(data.get("cores"), dict[Side, Json], "cores")
    notes = [f"Device: {data['device']}."] if "device" in data else []
    notes.append("LUTs include carry logic and distributed RAM. Block RAMs are counted in 18 kbit.")
    notes += [f"{side.title()} core: {one['message']}" for side, one in cores.items() if one.get("message")]
    if ceiling := typed(data.get("lone_multiplier_mhz") or 0, float, "lone_multiplier_mhz"):
        rates = {side: typed(core.get("fmax_mhz") or 0, float, "fmax_mhz") for side, core in cores.items()}
        notes.append(yardstick_text(ceiling, rates))
    unjudged = dict.fromkeys(["part", "fit_together", "clock_hz", "passed", "lone_multiplier_mhz"])
    lacking = {"notes": notes, "misses": [], "advice": [], "capacity": {}, "block_ram_bits": 18 << 10}
    return unjudged | lacking | data


def seems_outdated(synthesis: Path, rtl: Mapping[Side, Path], edited_since_verified: bool) -> bool:
    """The first release stored no digest, which leaves the files' times. Copying a folder shuffles those."""
    edited, synthesised = max(file.stat().st_mtime for file in rtl.values()), synthesis.stat().st_mtime
    if edited_since_verified:
        return synthesised < edited + COPYING_SECONDS
    return edited > synthesised and any(is_newer(file, synthesis.parent) for file in rtl.values())
