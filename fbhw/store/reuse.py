"""The realisation that a build's own spec stands for, from the build's files.

Quantising can come out differently on another processor or in another version. Reusing the plans is what
makes a build's own spec give the same words for ever.
"""

import logging

from fbhw.errors import InputError
from fbhw.evaluation.designed import DesignedBank
from fbhw.realisation.realise import Realisation
from fbhw.realisation.round_trip import RoundTrip, measure_round_trip
from fbhw.results.records import Json, typed, with_infinities
from fbhw.store.folder import Build, open_build
from fbhw.store.older.builds import first_release_changes
from fbhw.store.ownership import is_our_spec
from fbhw.store.reading import read_record
from fbhw.store.record import digests
from fbhw.store.source import build_folder
from fbhw.targets.families import FAMILIES

logger = logging.getLogger(__name__)


def stored_realisation(bank: DesignedBank) -> Realisation | None:
    """That of the build whose own spec `bank` has. None if there is none, or the spec asks for another."""
    folder = build_folder(bank.spec)
    if folder is None or not ((folder / "manifest.json").exists() or is_our_spec(folder / "spec.toml")):
        return None
    try:
        build = open_build(folder)
        if changed := changes(build, bank):
            logger.info("Quantising afresh: the build in %s had another %s", folder, " and ".join(changed))
            return None
        realisation = _realisation(build, bank)
    except InputError as error:
        logger.warning("quantising afresh, so the words may not be those of the earlier build: %s", error)
        return None
    logger.info("Reusing the integers of %s; --requantize quantises afresh", folder / "plan.json")
    return realisation


def changes(build: Build, bank: DesignedBank) -> list[str]:
    """Which of the things that decide the integers are not what `build` was made from."""
    record, stored, spec = build.record, build.record.made_from_sha256, bank.spec
    if not stored:
        return first_release_changes(build.folder, record, build.plans, build.quantized, bank)
    changed = [name for name, one in digests(bank.design, spec).items() if stored.get(name) != one]
    # The digest takes a stated `noise_lsb` for the default of that value, but for symbols they differ.
    is_worked_out = RoundTrip.of(build.use).carries_symbols and "noise_lsb" in spec.default_build_limits
    if not changed and is_worked_out == (record.noise.target_lsb == spec.fixed.noise_lsb):
        return ["[fixed]"]
    return changed


def _realisation(build: Build, bank: DesignedBank) -> Realisation:
    record, plans = build.record, build.plans

    def figures(data: Json) -> dict[str, float]:
        """A design file leaves out the level of nothing at all."""
        stored = dict.fromkeys(record.figures) | typed(data.get("figures"), Json, "figures")
        return typed(with_infinities(stored), dict[str, float], "figures")

    return Realisation(
        architecture=record.architecture,
        coefficient_bits=record.coefficient_bits,
        transform_bits=record.transform_bits,
        tables=build.tables,
        quantized=build.quantized,
        plans=plans,
        figures=record.figures,
        ideal_transform_figures=read_record(build.folder / "quantized.json", figures),
        noise=record.noise,
        words=record.words_of(plans, FAMILIES[bank.spec.hardware.target]),
        fixed=bank.spec.fixed,
        advice=tuple(line for line in record.advice if line not in record.advice_on_cores),
        round_trip=measure_round_trip(build.quantized, plans),
        lossless=record.lossless,
        table_bits=record.table_bits or dict.fromkeys(build.tables, record.coefficient_bits),
        predicted_bias=record.predicted_bias,
    )
