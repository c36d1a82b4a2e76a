"""A formula for what a shape's cores cost. It only steers the search: schedules decide."""

from fbhw.bank.cost import filter_cost
from fbhw.bank.design import layout_of
from fbhw.bank.prototype import Shape
from fbhw.bank.use import PARTS
from fbhw.datapath.transform.kinds import wanted_transform
from fbhw.modulation import modulation_class
from fbhw.spec.tables import Architecture, Objective, Spec
from fbhw.targets.families import FAMILIES

# Areas in LUTs, of words of about 20 bits: a multiplier with its registers and its adder, on a block or not;
# a constant as adders; each word of a frame in its delay lines, until they are in blocks; any other word of
# memory; and a term of the transform.
_MULTIPLIER = 500
_MULTIPLIER_IN_LOGIC = 900
_CONSTANT = 160
_LINE_WORD, _LONGEST_LINES = 10, 300
_WORD = 0.25
_TRANSFORM_TERM = 300


def objective_of(spec: Spec) -> Objective:
    """`prototype.objective`. Where `bank.delay` is given, every candidate has that delay, so area decides."""
    objective = spec.prototype.objective
    return "area" if objective == "auto" or (objective == "delay" and spec.bank.delay) else objective


def guide(spec: Spec, shape: Shape, architecture: Architecture) -> float:
    """By the spec's objective."""
    bank, hardware, parts = spec.bank, spec.hardware, PARTS[spec.bank.subbands]
    filters, objective = filter_cost(shape, layout_of(bank), architecture, parts), objective_of(spec)
    if objective != "area":
        return {
            "multiplications": filters.multiplications,
            "memory": filters.memory_words,
            "delay": shape.order,
            "coefficients": filters.coefficients,
        }[objective]

    cores, rate = len(hardware.sides), hardware.samples_per_clock / hardware.clocks_per_sample
    kind = wanted_transform(bank.bands, spec.fixed)
    terms = bank.oversampling * modulation_class(bank).transform_terms(bank.bands, kind)
    blocks = hardware.max_dsp_blocks
    lacks_blocks = blocks is not None and blocks < cores * rate * (filters.by_tables + parts * terms / 4)
    multiplier = _MULTIPLIER_IN_LOGIC if lacks_blocks else _MULTIPLIER
    as_adders = rate >= 1 and (FAMILIES[hardware.target].is_known or blocks is not None)
    # The parts of a sample share their lines' memories.
    lines = min(_LINE_WORD * bank.bands * hardware.channels, _LONGEST_LINES / layout_of(bank).sample_parts)
    constant = (_CONSTANT if as_adders else multiplier) + lines
    products = filters.by_tables * multiplier + filters.by_constants * constant
    logic = cores * rate * (products + parts * terms * _TRANSFORM_TERM)
    return logic + _WORD * filters.memory_words * hardware.channels * cores / 2
