"""A core as one self-contained Verilog-2005 file, the same bytes every time."""

import re

from fbhw.hdl.axi import AxiCore
from fbhw.hdl.schedule import CoreSchedule, schedule_cores
from fbhw.hdl.verilog.aliases import (
    drop_constant_flags,
    merge_equal_wires,
    name_read_registers,
    read_parts_by_name,
)
from fbhw.hdl.verilog.inlining import inline_wires
from fbhw.hdl.verilog.module import NAME, Module, read_modules
from fbhw.hdl.verilog.names import name_nets
from fbhw.hdl.verilog.netlist import elaborated
from fbhw.hdl.verilog.paragraphs import modules_text
from fbhw.hdl.verilog.yosys import verilog_of
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec

# A name that a Verilator does not know is an error to it, so these are all as old as 5.006.
_WAIVERS = {
    "DECLFILENAME": "the file holds the submodules too",
    "TIMESCALEMOD": "this file suits any timescale",
    "UNUSED": "carries and rounded-off bits are dropped",
    "WIDTH": "operands grow to the width of their result, and counters wrap",
}
# Verilator faults each module that lacks a timescale beside one that has it, and we can waive only our own.
_TIMESCALE = """\
// Some simulators want a timescale on every module or on none. Define FBHW_NO_TIMESCALE for none.
`ifndef VERILATOR
`ifndef FBHW_NO_TIMESCALE
`timescale 1ns / 1ps
`endif
`endif
"""


def core_verilog(plan: CorePlan, hardware: HardwareSpec, module: str) -> str:
    """The Verilog of a core that is scheduled by itself, from the plan of one channel."""
    return scheduled_verilog(schedule_cores({plan.side: plan}, hardware)[plan.side], module)


def scheduled_verilog(schedule: CoreSchedule, module: str) -> str:
    """The Verilog of an `AxiCore` named `module`.

    Its submodules' names start with `module`, so many cores compile together.
    """
    netlist, guides = elaborated(AxiCore(schedule), module)
    text, plain_names = _with_plain_names(_without_mux_aliases(verilog_of(netlist)))
    by_name = {one.name: one for one in read_modules(text.replace("  initial begin\n  end\n", ""))}
    guides = {plain_names.get(name, name): guide for name, guide in guides.items()}

    modules = [by_name[name] for name in guides if name in by_name]
    for one in modules:
        _drop_attributes(one, is_top=one is modules[0])
        tidy(one, guides[one.name].part_inputs)
    name_nets(modules)
    text = modules_text(modules, guides)
    waivers = "".join(f"/* verilator lint_off {rule} */  // {why}\n" for rule, why in _WAIVERS.items())
    return f"{_TIMESCALE}/* verilator lint_save */\n{waivers}\n{text}/* verilator lint_restore */\n"


def tidy(module: Module, part_inputs: set[str]) -> None:
    """Leave fewer wires, and change no value. `part_inputs` are the nets named as its submodules' inputs."""
    drop_constant_flags(module)
    inline_wires(module)
    merge_equal_wires(module)
    name_read_registers(module)
    read_parts_by_name(module, part_inputs)


def _drop_attributes(module: Module, is_top: bool) -> None:
    """Amaranth copies a port's attributes to every net that equals it, and `init` repeats an `initial`."""
    for net in module.nets.values():
        unwanted = ("(* init ",) if is_top and net.direction else ("(* init ", "(* X_INTERFACE_")
        net.attributes = [line for line in net.attributes if not line.startswith(unwanted)]


def _without_mux_aliases(text: str) -> str:
    """Yosys gives each multiplexer's condition and result a second name, which would double the file."""
    mux = r"\\\$procmux\$\d+_(?:CMP|Y) "
    condition = rf"^  assign ({mux})(?<=_CMP ) = ((?:\w+|\\\S+ )(?:\[\d+\])?);\n"
    result = rf"^  assign (\\\$\d+ ) = ({mux});\n"
    names = dict(re.findall(condition, text, re.M))
    names |= {alias: name for name, alias in re.findall(result, text, re.M)}
    text = re.sub(f"{condition}|{result}", "", text, flags=re.M)
    declaration = rf"^  wire (?:\[\d+:0\] )?({mux});\n"
    text = re.sub(declaration, lambda line: "" if line[1] in names else line[0], text, flags=re.M)
    return re.sub(mux, lambda name: names.get(name[0], name[0]), text)


def _with_plain_names(text: str) -> tuple[str, dict[str, str]]:
    """Escaped identifiers are legal, but many tools and scripts trip over them. Also gives the new names.

    A made-up name keeps its `$`, by which `name_nets` knows it.
    """
    escaped = r"\\(\S+) "
    taken = set(NAME.findall(re.sub(escaped, " ", text)))
    modules = set(re.findall(rf"^module {escaped}", text, re.M))
    names: dict[str, str] = {}
    for name in dict.fromkeys(re.findall(escaped, text)):
        stem, mark, number = (name, "", "") if name in modules else name.partition("$")
        # Yosys escapes a word like this only if it is a keyword.
        may_be_keyword = re.fullmatch(r"[a-z0-9_]*", stem) and stem not in taken and stem != "port"
        plain = f"{stem}_" if may_be_keyword else re.sub(r"\W", "_", stem.replace("]", ""))
        plain += mark + re.sub(r"[^\w$]", "_", number)
        while plain in taken:
            plain += "_"
        names[name] = plain
        taken.add(plain)
    return re.sub(escaped, lambda name: names[name[1]], text), names
