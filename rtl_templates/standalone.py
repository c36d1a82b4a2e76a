"""What lets a build folder stand alone: a testbench, templates, packaging, headers and a C model."""

from collections.abc import Mapping
from functools import partial

from fbhw.bank.design import Design, layout_of
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.report.text.wording import figure_text
from fbhw.results.manifest import Manifest
from fbhw.rtl_templates import wiring
from fbhw.rtl_templates.c_model import c_model_files
from fbhw.rtl_templates.dma import DmaAdapter
from fbhw.rtl_templates.gain_block import GAINS_PATH, GainBlock
from fbhw.rtl_templates.rendering import render
from fbhw.rtl_templates.vectors import ROW_WORDS, testbench_vectors
from fbhw.spec import Spec
from fbhw.spec.names import identifier
from fbhw.spec.tables import Side
from fbhw.targets.budget import Budget
from fbhw.targets.cost import Cost

_PATHS = {
    "testbench": "tb/{}_tb.v",
    "example": "templates/{}_example.v",
    "vhdl": "templates/{}_example.vhd",
    "gains": GAINS_PATH,
    "equaliser": "templates/{}_equaliser.v",
    "fusesoc": "{}.core",
}


def gain_block(spec: Spec, plans: Mapping[Side, CorePlan], taken: Cost | None = None) -> GainBlock | None:
    """None unless the bands lie between two cores. It gets what is not `taken` of a budget."""
    hardware, plan = spec.hardware, plans["analysis"]
    if hardware.cores != "both" or not plan.use.takes_gains:
        return None
    budgets = Budget.of(hardware).given().items()
    spare = Budget(**{name: max(most - getattr(taken or Cost(), name), 0) for name, most in budgets})
    return GainBlock(Outline(identifier(spec.name), plan, hardware), spare)


def standalone_files(spec: Spec, plans: Mapping[Side, CorePlan], taken: Cost | None = None) -> dict[str, str]:
    """The text of each file, under its path in the build folder, for the cores that the spec asks for.

    `plans` are those of one channel, for both sides: the C model has both, and one makes the other's vectors.
    `taken` is the most that the cores take.
    """
    name, use = identifier(spec.name), plans["analysis"].use
    first, second = (Outline(name, plans[side], spec.hardware) for side in use.sides)
    cores = [core for core in (first, second) if core.side in spec.hardware.sides]
    block = gain_block(spec, plans, taken)
    adapters = [DmaAdapter(core) for core in cores]
    modulation = layout_of(spec.bank).title
    files = {role: path.format(name) for role, path in _PATHS.items()}
    context = {"modulation": modulation, "cores": cores, "files": files, "has_gains": block is not None}
    fill = partial(render, name=name, **context, **_wording(first))
    alone = f"As it stands, this design is the {use.core_titles[cores[0].side]} of a {use.title}, alone."
    example = partial(fill, wiring=wiring.in_turn(cores), purpose=alone if len(cores) == 1 else "")
    texts = {
        "testbench": fill("testbench.v.j2", vectors=testbench_vectors(first, second), row_words=ROW_WORDS),
        "example": example("instance.v.j2"),
        "vhdl": example("instance.vhd.j2"),
        "fusesoc": fill("fusesoc.core.j2", adapters=adapters),
    }
    if block:
        purpose = f"As it stands, this design is an equaliser: a round trip through {files['gains']}."
        texts["gains"] = block.verilog()
        texts["equaliser"] = fill("instance.v.j2", wiring=wiring.equaliser(block, second), purpose=purpose)
    dma = {adapter.file: adapter.verilog() for adapter in adapters}
    return {files[role]: text for role, text in texts.items()} | dma | c_model_files(name, plans, modulation)


def core_header(spec: Spec, quantized: Design, plan: CorePlan, record: Manifest) -> str:
    """The comment at the top of a core's Verilog, with what the manifest claims of the core and its bank."""
    core = Outline(identifier(spec.name), plan, spec.hardware)
    # The other figures are of a round trip, which a core that is made to stand alone never has.
    shown = {*plan.use.main_figures, *record.limits} if plan.use.lone_side else record.figures
    return render(
        "header.v.j2",
        core=core,
        design=quantized,
        claims=record.cores[plan.side],
        lossless=record.lossless,
        figures={name: figure_text(name, figure) for name, figure in record.figures.items() if name in shown},
        in_units=_in_units,
        **_wording(core),
    )


def _wording(core: Outline) -> dict[str, object]:
    """What most templates say. `order` is how channels share a port, and is empty for one channel."""
    period, channels = core.hardware.clocks_per_sample, core.channels
    rows = max(core.input.rows, core.output.rows)
    unit = "word" if rows == 1 else "sample"
    words = f"one {unit}" if core.lanes == 1 else f"{core.lanes} {unit}s"
    rate, order = f"{words} every {'clock' if period == 1 else f'{period} clocks'}", ""
    if rows > 1:
        rate += f", and {rows * core.lanes} {core.plan.use.band_words} in that time"
    if channels > 1:
        rate += f", shared by {channels} channels"
        order = f"interleaved word by word: sample or band 0 of channels 0 to {channels - 1}, then the next"
    return {"use": core.plan.use, "bands": core.plan.bands, "rate": rate, "order": order}


def _in_units(value: float, unit: str, digits: int = 4) -> str:
    """With an SI prefix, in ASCII: 48 kHz, 1.5 us."""
    prefixes = {"G": 1e9, "M": 1e6, "k": 1e3} if unit == "Hz" else {}
    prefixes |= {"": 1.0, "m": 1e-3, "u": 1e-6, "n": 1e-9}
    value = float(f"{value:.{digits}g}")
    prefix = next((prefix for prefix, size in prefixes.items() if value >= size), "")
    return f"{value / prefixes[prefix]:.12g} {prefix}{unit}"
