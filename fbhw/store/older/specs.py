"""What the own spec of an earlier release's build meant by the keys that it lacks."""

import logging
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from fbhw.errors import InputError
from fbhw.spec import FixedSpec, Spec
from fbhw.spec.tables import TransformKind
from fbhw.store.older.files import has_no_version, is_first_release
from fbhw.store.ownership import is_our_spec
from fbhw.store.reading import read_json

logger = logging.getLogger(__name__)


def first_transform(bands: int) -> TransformKind:
    """The transform that the first release gave a bank."""
    return "fast" if bands > 2 and bands.bit_count() == 1 else "matrix"


def as_built(spec: Spec, folder: Path, stated: Collection[str], overridden: Collection[str]) -> Spec:
    """A filled-in spec on the `design.json` in `folder`. `stated` and `overridden` are dotted keys."""
    try:
        manifest = read_json(folder / "manifest.json")
    except InputError:
        return _as_first_built(spec, folder, stated) if is_our_spec(folder / "spec.toml") else spec
    if is_first_release(manifest):
        return _as_first_built(spec, folder, stated)
    # To a transmultiplexer of 0.1.0, this value meant the default, whether it was stated or not.
    is_default = spec.fixed.noise_lsb == FixedSpec.noise_lsb and "fixed.noise_lsb" not in overridden
    if has_no_version(manifest) and manifest.get("use") == "transmultiplexer" and is_default:
        return replace(spec, fixed=replace(spec.fixed, noise_lsb=FixedSpec.noise_lsb))
    return spec


def _as_first_built(spec: Spec, folder: Path, stated: Collection[str]) -> Spec:
    """There was no choice of transform or of back end yet."""
    if spec.fixed.transform == "auto" and "fixed.transform" not in stated:
        spec = replace(spec, fixed=replace(spec.fixed, transform=first_transform(spec.bank.bands)))
    if spec.hardware.schedule == "auto" and "hardware.schedule" not in stated:
        if spec.hardware.clocks_per_sample > 1:
            logger.info("Keeping the pipeline of %s; --set hardware.schedule=auto frees the choice", folder)
        spec = replace(spec, hardware=replace(spec.hardware, schedule="pipeline"))
    return spec
