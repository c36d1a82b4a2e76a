"""A plan as JSON data, so that a build keeps its exact arithmetic whatever later versions do to datapaths.

An array with one entry for each phase is stored as a single number where all its entries are equal.
"""

from dataclasses import asdict, fields
from typing import Any, get_args

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.use import SPLIT, Use
from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.rules import EXPONENT, INTEGER, SIGN, WORD_BITS, PlanError
from fbhw.plan.stage import Read, Role, Stage, Tap
from fbhw.spec.keys import MAX_BANDS, MAX_ORDER, Whole
from fbhw.spec.tables import SIDES
from fbhw.textfile import shown

_PARTS = ("input_parts", "output_parts")


def plan_to_data(plan: CorePlan) -> dict[str, Any]:
    """A plan as plain lists and dictionaries, as `plan.json` holds it."""
    steps = [
        {
            "name": step.stage.name,
            "role": step.stage.role,
            "word": _format_data(step.output),
            "saturates": bool(step.saturates),
            "outputs": [[_tap_data(tap) for tap in output] for output in step.stage.outputs],
        }
        for step in plan.steps
    ]
    data = {"side": plan.side, "bands": int(plan.bands), "input": _format_data(plan.input), "steps": steps}
    data |= {key: getattr(plan, key) for key in _PARTS if getattr(plan, key) != 1}
    return data if plan.use == SPLIT else data | {"use": asdict(plan.use)}


def _format_data(word: Format) -> dict[str, int]:
    return {"bits": int(word.bits), "fraction_bits": int(word.fraction_bits)}


def _tap_data(tap: Tap) -> dict[str, Any]:
    reads = [
        {"stream": _packed(read.stream), "delay": _packed(read.delay), "sign": _packed(read.sign)}
        for read in tap.reads
    ]
    integer = None if tap.integer is None else _packed(tap.integer)
    return {"reads": reads, "integer": integer, "exponent": _packed(tap.exponent)}


def _packed(array: Ints) -> Any:
    return int(array[0]) if (array == array[0]).all() else array.tolist()


def plan_from_data(data: object) -> CorePlan:
    """The plan that `plan_to_data` stored, unless the data is damaged."""
    try:
        return _plan(data)
    except PlanError as error:
        raise InputError(f"the plan is damaged: {error}") from None


def _plan(data: object) -> CorePlan:
    side = _entry(data, "side", str)
    if side not in SIDES:
        raise _damaged("side", side, " or ".join(SIDES))
    bands, word = _whole(data, "bands", Whole(2, MAX_BANDS)), _format(data, "input")
    steps: list[Step] = []
    for step in _entry(data, "steps", list):
        outputs = _entry(step, "outputs", list)
        if not outputs or not all(isinstance(output, list) for output in outputs):
            raise _damaged("outputs", outputs, "a list of taps for each stream")
        taps = tuple(tuple(_tap(tap, bands) for tap in output) for output in outputs)
        stage = Stage(_entry(step, "name", str), _role(step), bands, taps)
        steps.append(Step(stage, word, _format(step, "word"), _entry(step, "saturates", bool)))
        word = steps[-1].output
    assert isinstance(data, dict)
    input_parts, output_parts = (_whole(data, key, Whole(1, 2)) if key in data else 1 for key in _PARTS)
    use = _use(data["use"]) if "use" in data else SPLIT
    return CorePlan(side, tuple(steps), input_parts, output_parts, use=use)


def _use(data: object) -> Use:
    values = [_entry(data, field.name, object) for field in fields(Use)]
    try:
        return Use(*values)
    except InputError as error:
        raise PlanError(str(error)) from None


def _role(step: dict[str, Any]) -> Role:
    # The first release stored no role, but named each stage SIDE_ROLE and a number.
    role: Role = step.get("role", step["name"].partition("_")[2].rstrip("0123456789"))
    if role not in get_args(Role):
        raise _damaged("role", role, " or ".join(get_args(Role)))
    return role


def _tap(data: object, bands: int) -> Tap:
    reads = tuple(
        Read(
            _per_phase(read, "stream", bands, Whole(0, MAX_ORDER)),
            _per_phase(read, "delay", bands, Whole(-bands, 2 * MAX_ORDER)),
            _per_phase(read, "sign", bands, SIGN),
        )
        for read in _entry(data, "reads", list)
    )
    integer = None if _entry(data, "integer", object) is None else _per_phase(data, "integer", bands, INTEGER)
    return Tap(reads, integer, _per_phase(data, "exponent", bands, EXPONENT))


def _format(data: object, key: str) -> Format:
    word = _entry(data, key, dict)
    return Format(_whole(word, "bits", WORD_BITS), _whole(word, "fraction_bits", EXPONENT))


def _per_phase(data: object, key: str, bands: int, rule: Whole) -> Ints:
    value = _entry(data, key, object)
    if not isinstance(value, list):
        return np.full(bands, _whole(data, key, rule))
    whole = len(value) == bands and set(map(type, value)) == {int}
    if not whole or min(value) < rule.lowest or max(value) > rule.highest:
        raise _damaged(key, value, f"{rule.expected} for each of {bands} phases")
    return np.array(value, dtype=np.int64)


def _whole(data: object, key: str, rule: Whole) -> int:
    value = _entry(data, key, object)
    number = rule.accept(value)
    if number is None:
        raise _damaged(key, value, rule.expected)
    return number


def _entry(data: object, key: str, expected: type) -> Any:
    if not isinstance(data, dict) or key not in data:
        raise InputError(f"the plan is damaged: {key} is missing")
    if not isinstance(data[key], expected):
        raise _damaged(key, data[key], f"a {expected.__name__}")
    return data[key]


def _damaged(key: str, value: object, expected: str) -> InputError:
    return InputError(f"the plan is damaged: {key} = {shown(value)}: expected {expected}")
