"""What makes a plan legal. Every model and back end computes any legal plan, and all give the same words.

The rules are checked whenever a `Stage` or a `CorePlan` is made, and so whenever one is loaded or rewritten.
"""

import re
from typing import TYPE_CHECKING

import numpy as np

from fbhw.errors import InputError
from fbhw.spec.keys import MAX_WORD_BITS, Whole

if TYPE_CHECKING:
    from fbhw.plan.core import CorePlan
    from fbhw.plan.format import Format
    from fbhw.plan.stage import Stage

WORD_BITS = Whole(2, MAX_WORD_BITS)
# Doubles must hold every weight and every LSB, and their ratios.
EXPONENT = Whole(-400, 400)
INTEGER = Whole(-(1 << 53), 1 << 53)
SIGN = Whole(-1, 1)
_STREAM = Whole(0, 1 << 40)
_DELAY = Whole(-(1 << 40), 1 << 40)


class PlanError(InputError):
    """A plan breaks a rule."""


def check_stage(stage: "Stage") -> None:
    """Raises `PlanError`, naming the stage and the rule, unless a stage is well formed."""

    def require(holds: object, rule: str) -> None:
        if not holds:
            raise PlanError(f"stage {stage.name!r:.70}: {rule}")

    def require_each_phase(array: object, what: str, rule: Whole) -> None:
        require(
            isinstance(array, np.ndarray)
            and (array.dtype, array.shape) == (np.int64, (stage.phases,))
            and rule.lowest <= array.min() <= array.max() <= rule.highest,
            f"{what} must be {rule.expected} for each of {stage.phases} phases",
        )

    require(re.fullmatch(r"[A-Za-z]\w*", stage.name, re.ASCII), "its name must be an identifier")
    require(stage.phases >= 1 and stage.outputs, "it must have a phase and an output")
    last_delay = np.arange(stage.phases) - (stage.phases - 1)
    for tap in stage.taps:
        require(tap.reads, "each tap must have a read")
        require_each_phase(tap.exponent, "a tap's exponent", EXPONENT)
        if tap.integer is not None:
            require_each_phase(tap.integer, "a tap's integer", INTEGER)
        for read in tap.reads:
            require_each_phase(read.sign, "a read's sign", SIGN)
            require_each_phase(read.stream, "a read's stream", _STREAM)
            require_each_phase(read.delay, "a read's delay", _DELAY)
            require(not read.sign[read.delay < last_delay].any(), "a tap reads past the end of the frame")


def check_plan(plan: "CorePlan") -> None:
    """Raises `PlanError` unless each step takes the format, phases and streams that the one before gives."""
    if not plan.steps:
        raise PlanError("a plan must have a step")
    if min(plan.input_parts, plan.channels, plan.lanes) < 1 or plan.phases * plan.lanes % plan.channels:
        raise PlanError(f"{plan.phases} phases of {plan.lanes} lanes cannot hold {plan.channels} channels")
    streams, word, names = plan.input_streams, plan.input, set()
    _check_format("the input", word)
    for step in plan.steps:
        stage, where = step.stage, f"stage {step.stage.name!r}"
        _check_format(where, step.output)
        if stage.name in names:
            raise PlanError(f"{where}: an earlier stage has the same name")
        if stage.phases != plan.phases:
            raise PlanError(f"{where}: it has {stage.phases} phases, and the first stage {plan.phases}")
        if step.input != word:
            raise PlanError(f"{where}: it takes {step.input}, but is given {word}")
        if stage.streams_read > streams:
            raise PlanError(f"{where}: a tap reads stream {stage.streams_read - 1}, of {streams}")
        streams, word = len(stage.outputs), step.output
        names.add(stage.name)
    if streams != plan.output_streams:
        raise PlanError(f"the last stage has {streams} outputs, and the port takes {plan.output_streams}")


def _check_format(where: str, word: "Format") -> None:
    for key, rule in ("bits", WORD_BITS), ("fraction_bits", EXPONENT):
        if rule.accept(getattr(word, key)) is None:
            raise PlanError(f"{where}: {key} = {getattr(word, key)}: expected {rule.expected}")
