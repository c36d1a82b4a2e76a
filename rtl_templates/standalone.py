"""What lets a build folder stand alone: a testbench, templates, packaging, headers and a C model."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from fbhw.bank.design import SIDES, Design, Side
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.report.wording import figure_text
from fbhw.rtl_templates.c_model import c_model_files
from fbhw.rtl_templates.rendering import render
from fbhw.rtl_templates.vectors import ROW_WORDS, testbench_vectors
from fbhw.spec import HardwareSpec, Spec
from fbhw.spec.names import identifier

_TEMPLATES = {
    "testbench": ("testbench.v.j2", "tb/{}_tb.v"),
    "verilog": ("instance.v.j2", "templates/{}_example.v"),
    "vhdl": ("instance.vhd.j2", "templates/{}_example.vhd"),
    "fusesoc": ("fusesoc.core.j2", "{}.core"),
}


def standalone_files(spec: Spec, plans: Mapping[Side, CorePlan]) -> dict[str, str]:
    """The text of each file, under its path in the build folder. `plans` are those of one channel."""
    name = identifier(spec.name)
    cores = [Outline(name, plans[side], spec.hardware) for side in SIDES]
    files = {role: path.format(name) for role, (_, path) in _TEMPLATES.items()}
    nets = {core.net(port): replace(port, name=core.net(port)) for core in cores for port in core.ports}
    # Synthesis has no use for the band and the channel, but the user's own logic between the cores will.
    ends = Counter(core.net(port) for core in cores for port in core.ports)
    inner = [net for net in nets if net.startswith("subband") and ends[net] == 2]
    context = {
        "name": name,
        "bands": cores[0].plan.bands,
        "rate": _rate(spec.hardware),
        "order": _order(cores[0]),
        "cores": cores,
        "files": files,
        "subband_wires": [nets[net] for net in inner],
        "outer_ports": [port for net, port in nets.items() if net not in inner],
        "vectors": testbench_vectors(*cores),
        "row_words": ROW_WORDS,
    }
    texts = {files[role]: render(template, **context) for role, (template, _) in _TEMPLATES.items()}
    return texts | c_model_files(name, plans)


def core_header(
    spec: Spec,
    quantized: Design,
    plan: CorePlan,
    *,
    architecture: str,
    latency_cycles: int,
    multipliers: int,
    memory_bits: int,
    figures: Mapping[str, float],
    schedule: str | None = None,
) -> str:
    """The comment at the top of a core's Verilog.

    `figures` are those of the bank as realised, and `schedule` names the back end that was chosen.
    """
    hardware = spec.hardware
    core = Outline(identifier(spec.name), plan, hardware)
    return render(
        "header.v.j2",
        core=core,
        design=quantized,
        hardware=hardware,
        architecture=architecture,
        schedule=schedule,
        rate=_rate(hardware),
        order=_order(core),
        latency_cycles=latency_cycles,
        multipliers=multipliers,
        memory_bits=memory_bits,
        figures={name: figure_text(name, figure) for name, figure in figures.items()},
        in_units=_in_units,
    )


def _rate(hardware: HardwareSpec) -> str:
    words = "one word" if hardware.samples_per_clock == 1 else f"{hardware.samples_per_clock} words"
    clocks = "clock" if hardware.clocks_per_sample == 1 else f"{hardware.clocks_per_sample} clocks"
    channels = f", shared by {hardware.channels} channels" if hardware.channels > 1 else ""
    return f"{words} every {clocks}{channels}"


def _order(core: Outline) -> str:
    """How channels share a port; empty for one channel."""
    if core.channels == 1:
        return ""
    return f"interleaved word by word: sample or band 0 of channels 0 to {core.channels - 1}, then the next"


def _in_units(value: float, unit: str, digits: int = 4) -> str:
    """With an SI prefix, in ASCII: 48 kHz, 1.5 us."""
    prefixes = {"G": 1e9, "M": 1e6, "k": 1e3} if unit == "Hz" else {}
    prefixes |= {"": 1.0, "m": 1e-3, "u": 1e-6, "n": 1e-9}
    value = float(f"{value:.{digits}g}")
    prefix = next((prefix for prefix, size in prefixes.items() if value >= size), "")
    return f"{value / prefixes[prefix]:.12g} {prefix}{unit}"
