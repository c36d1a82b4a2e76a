from dataclasses import replace

import numpy as np
import pytest

from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.rounding import FLOOR
from fbhw.plan.stage import Stage, Tap
from fbhw.plan.taps import read, unit_tap

WORD, ZEROS = Format(8, 7), np.zeros(4, dtype=np.int64)


def step(*taps, name="only", phases=4, outputs=1):
    taps = taps or (unit_tap(read(phases, 0, 0)),)
    return Step(Stage(name, "mask", phases, (taps,) * outputs), WORD, WORD, saturates=True)


@pytest.mark.parametrize(
    ("steps", "rule"),
    [
        (lambda: [], "must have a step"),
        (lambda: [step(Tap((), None, ZEROS))], "must have a read"),
        (lambda: [step(unit_tap(read(4, 0, -1)))], "past the end of the frame"),
        (lambda: [step(unit_tap(read(4, 1, 0)))], "reads stream 1, of 1"),
        (lambda: [step(unit_tap(read(4, 0, 0, 2)))], "sign must be"),
        (lambda: [step(unit_tap(read(3, 0, 0)))], "for each of 4 phases"),
        (lambda: [step(Tap((read(4, 0, 0),), ZEROS + 0.5, ZEROS))], "integer must be"),
        (lambda: [step(unit_tap(read(4, 0, 0), 999))], "exponent must be"),
        (lambda: [step(name="two words")], "identifier"),
        (lambda: [step(), step()], "same name"),
        (lambda: [step(), step(name="next", phases=2)], "has 2 phases"),
        (lambda: [step(), replace(step(name="next"), input=Format(9, 7))], "but is given"),
        (lambda: [replace(step(), output=Format(65, 7))], "bits = 65"),
        (lambda: [step(), replace(step(name="next"), rounding=FLOOR)], "its rounding is not"),
        (lambda: [step(outputs=2)], "the port takes 1"),
    ],
)
def test_a_plan_that_breaks_a_rule_cannot_be_made(steps, rule):
    with pytest.raises(InputError, match=rule):
        CorePlan("analysis", tuple(steps()))


@pytest.mark.parametrize("keys", [{"input_parts": 0}, {"output_parts": 17}, {"input_rows": 3}])
def test_a_port_has_a_few_parts_and_one_or_two_rows(keys):
    with pytest.raises(InputError, match=f"{next(iter(keys))} = .*: expected"):
        CorePlan("analysis", (step(),), **keys)


@pytest.mark.parametrize(("delay", "frames"), [(0, 0), (1, 1), (4, 1), (5, 2)])
def test_the_history_is_that_of_the_oldest_read_of_each_stage(delay, frames):
    late = unit_tap(read(4, 0, delay))
    unused = unit_tap(read(4, 0, 100, 0))
    assert CorePlan("analysis", (step(late, unused), step(late, name="next"))).history_frames == 2 * frames
