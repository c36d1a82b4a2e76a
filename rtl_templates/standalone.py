"""What lets a build folder stand alone: a testbench, instantiation templates, packaging and headers."""

from collections.abc import Mapping
from dataclasses import replace
from importlib import resources

import jinja2

from fbhw.bank.design import SIDES, Design, Side
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.report.wording import figure_text
from fbhw.rtl_templates.vectors import ROW_WORDS, testbench_vectors
from fbhw.spec import Spec
from fbhw.spec.names import identifier

_TEMPLATES = {
    "testbench": ("testbench.v.j2", "tb/{}_tb.v"),
    "verilog": ("instance.v.j2", "templates/{}_example.v"),
    "vhdl": ("instance.vhd.j2", "templates/{}_example.vhd"),
    "fusesoc": ("fusesoc.core.j2", "{}.core"),
}


def standalone_files(spec: Spec, plans: Mapping[Side, CorePlan]) -> dict[str, str]:
    """The text of each file, under its path in the build folder."""
    name = identifier(spec.name)
    cores = [Outline(name, plans[side]) for side in SIDES]
    files = {role: path.format(name) for role, (_, path) in _TEMPLATES.items()}
    nets = {core.net(port): replace(port, name=core.net(port)) for core in cores for port in core.ports}
    # Synthesis has no use for the band's index, but the user's own logic between the cores will.
    inner = [net for net in nets if net.startswith("subband") and net != "subband_tuser"]
    context = {
        "name": name,
        "bands": cores[0].plan.bands,
        "clocks_per_sample": spec.hardware.clocks_per_sample,
        "cores": cores,
        "files": files,
        "subband_wires": [nets[net] for net in inner],
        "outer_ports": [port for net, port in nets.items() if net not in inner],
        "vectors": testbench_vectors(*cores),
        "row_words": ROW_WORDS,
    }
    return {files[role]: _render(template, context) for role, (template, _) in _TEMPLATES.items()}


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
) -> str:
    """The comment at the top of a core's Verilog. `figures` are those of the bank as realised."""
    context = {
        "core": Outline(identifier(spec.name), plan),
        "design": quantized,
        "architecture": architecture,
        "clocks_per_sample": spec.hardware.clocks_per_sample,
        "latency_cycles": latency_cycles,
        "multipliers": multipliers,
        "memory_bits": memory_bits,
        "figures": {name: figure_text(name, figure) for name, figure in figures.items()},
    }
    return _render("header.v.j2", context)


def _render(template: str, context: Mapping[str, object]) -> str:
    environment = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    source = (resources.files("fbhw.rtl_templates") / template).read_text(encoding="utf-8")
    return environment.from_string(source).render(context)
