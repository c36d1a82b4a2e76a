"""A plan as JSON data, so that a build keeps its exact arithmetic whatever later versions do to datapaths.

An array with one entry for each phase is stored as a single number where all its entries are equal.
"""

from dataclasses import asdict
from typing import Annotated, get_args

import msgspec
import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.use import SPLIT, use_class
from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step, TransformRecipe
from fbhw.plan.format import Format
from fbhw.plan.rounding import ROUNDINGS, TIES_TO_EVEN, Rounding
from fbhw.plan.rules import INTEGER, PlanError
from fbhw.plan.stage import Read, Role, Stage, Tap
from fbhw.spec.keys import MAX_BANDS, MAX_ORDER
from fbhw.spec.tables import Side, UseKind
from fbhw.textfile import shown

# These bounds keep damage from asking for vast memory. `Stage` and `CorePlan` check the rest.
_Integer = Annotated[int, msgspec.Meta(ge=INTEGER.lowest, le=INTEGER.highest)]
_StreamNumber = Annotated[int, msgspec.Meta(ge=0, le=MAX_ORDER)]
_Delay = Annotated[int, msgspec.Meta(ge=-MAX_BANDS, le=2 * MAX_ORDER)]


class _StoredRead(msgspec.Struct):
    stream: _StreamNumber | list[_StreamNumber]
    delay: _Delay | list[_Delay]
    sign: _Integer | list[_Integer]


class _StoredTap(msgspec.Struct):
    reads: list[_StoredRead]
    integer: _Integer | list[_Integer] | None
    exponent: _Integer | list[_Integer]


class _StoredStep(msgspec.Struct, kw_only=True):
    name: str
    role: Role | None = None
    word: Format
    saturates: bool
    outputs: list[list[_StoredTap]]


class _StoredUse(msgspec.Struct):
    kind: UseKind
    subbands: str
    gain: float
    offset_samples: int
    delay_frames: int


class _StoredPlan(msgspec.Struct, omit_defaults=True):
    side: Side
    bands: Annotated[int, msgspec.Meta(ge=2, le=MAX_BANDS)]
    input: Format
    steps: list[_StoredStep]
    input_parts: int = 1
    output_parts: int = 1
    use: _StoredUse | None = None
    input_rows: int = 1
    output_rows: int = 1
    transform: TransformRecipe | None = None
    rounding: str | None = None  # ties to even


def plan_to_data(plan: CorePlan) -> object:
    """The plan of one channel as plain lists and dictionaries, as `plan.json` holds it."""
    stored = _StoredPlan(
        plan.side,
        plan.bands,
        plan.input,
        [_stored_step(step) for step in plan.steps],
        plan.input_parts,
        plan.output_parts,
        None if plan.use == SPLIT else _StoredUse(**asdict(plan.use)),
        plan.input_rows,
        plan.output_rows,
        plan.transform,
        None if plan.rounding == TIES_TO_EVEN else plan.rounding.name,
    )
    return msgspec.to_builtins(stored, enc_hook=lambda number: number.item())


def _stored_step(step: Step) -> _StoredStep:
    name, role = step.stage.name, step.stage.role
    outputs = [[_stored_tap(tap) for tap in output] for output in step.stage.outputs]
    return _StoredStep(name=name, role=role, word=step.output, saturates=step.saturates, outputs=outputs)


def _stored_tap(tap: Tap) -> _StoredTap:
    reads = [_StoredRead(_packed(one.stream), _packed(one.delay), _packed(one.sign)) for one in tap.reads]
    return _StoredTap(reads, None if tap.integer is None else _packed(tap.integer), _packed(tap.exponent))


def _packed(array: Ints) -> int | list[int]:
    return int(array[0]) if (array == array[0]).all() else list(array.tolist())


def plan_from_data(data: object) -> CorePlan:
    """The plan that `plan_to_data` stored. Raises `InputError` if it is damaged, or a later version's."""
    try:
        stored = msgspec.convert(data, _StoredPlan)
        if stored.rounding is None or stored.rounding in ROUNDINGS:
            return _plan(stored, TIES_TO_EVEN if stored.rounding is None else ROUNDINGS[stored.rounding])
    except (msgspec.ValidationError, InputError) as error:
        raise InputError(f"the plan is damaged: {str(error)[:300]}") from None
    raise InputError(
        f"the plan has rounding = {shown(stored.rounding)}, and this fbhw knows only "
        f"{', '.join(map(shown, ROUNDINGS))}: it is damaged, or needs a later version"
    )


def _plan(stored: _StoredPlan, rounding: Rounding) -> CorePlan:
    steps, word = [], stored.input
    for step in stored.steps:
        taps = tuple(tuple(_tap(tap, stored.bands) for tap in output) for output in step.outputs)
        stage = Stage(step.name, step.role or _role_in(step.name), stored.bands, taps)
        steps.append(Step(stage, word, step.word, step.saturates, rounding))
        word = step.word
    return CorePlan(
        stored.side,
        tuple(steps),
        stored.input_parts,
        stored.output_parts,
        use=use_class(stored.use.kind)(**msgspec.structs.asdict(stored.use)) if stored.use else SPLIT,
        input_rows=stored.input_rows,
        output_rows=stored.output_rows,
        transform=stored.transform,
    )


def _role_in(name: str) -> Role:
    """The first release stored no role, but named each stage SIDE_ROLE and a number."""
    roles: tuple[Role, ...] = get_args(Role)
    for role in roles:
        if role == name.partition("_")[2].rstrip("0123456789"):
            return role
    raise PlanError(f"stage {shown(name)} has no role")


def _tap(tap: _StoredTap, phases: int) -> Tap:
    def unpacked(values: int | list[int]) -> Ints:
        return np.array(values, np.int64) if isinstance(values, list) else np.full(phases, values, np.int64)

    reads = tuple(Read(unpacked(one.stream), unpacked(one.delay), unpacked(one.sign)) for one in tap.reads)
    return Tap(reads, None if tap.integer is None else unpacked(tap.integer), unpacked(tap.exponent))
