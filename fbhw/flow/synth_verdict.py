"""Whether synthesised cores fit and keep up, in sentences, and what to change if they do not."""

from collections.abc import Mapping

from fbhw.report.text.wording import yardstick_text
from fbhw.results.synthesis import Resources, ToolUsed
from fbhw.spec import HardwareSpec
from fbhw.spec.tables import Side
from fbhw.targets.devices import DEVICES, RESOURCE_NAMES, Device
from fbhw.targets.families import FAMILIES
from fbhw.tools.fpga import needs_text

CoreUsage = Mapping[Side, Resources]

# About how far the clock rate moves with the placer's seed.
_SEED_SPREAD = 0.05


def keeps_up(core: Resources, clock_hz: float | None) -> bool | None:
    return None if clock_hz is None or core.fmax_mhz is None else round(core.fmax_mhz * 1e6) >= clock_hz


def fit_together(cores: CoreUsage, device: Device) -> bool | None:
    """By the sums of their resources: the two are not routed together."""
    verdicts = {core.fits for core in cores.values()}
    if False in verdicts or device.lacks(_total(cores)):
        return False
    return None if None in verdicts else True


def tool_notes(tools: Mapping[str, ToolUsed]) -> tuple[str, ...]:
    """Which programs ran."""
    titles = {"yosys": "Yosys", "nextpnr": "nextpnr"}
    named = (f"{titles[kind]} {tool.version} ({tool.program})" for kind, tool in tools.items())
    lines = [f"Tools: {' and '.join(named)}."]
    if not tools["yosys"].is_packaged:
        lines.append(
            "A build's estimates and budgets are fitted to the packaged Yosys; yours may count otherwise."
        )
    return tuple(lines)


def notes(
    cores: CoreUsage, device: Device, hardware: HardwareSpec, ceiling_mhz: float | None, dropped_orders: bool
) -> tuple[str, ...]:
    """What a table of the figures leaves unsaid."""
    lines = [
        f"Device: {device.title}.",
        f"LUTs include carry logic and distributed RAM. {device.library.units}",
    ]
    if dropped_orders:
        lines.append(
            "The Verilog asks for distributed RAM, which this family lacks. That was ignored here, but Yosys "
            'stops at it; a build with hardware.target = "generic" does not ask.'
        )
    for side, core in cores.items():
        lines += [f"{side.title()} core: {attempt}" for attempt in core.failed_attempts]
        if core.failed_attempts and core.placer:
            lines.append(
                f'{side.title()} core: It was routed with placer "{core.placer}" and seed {core.seed}.'
            )
        for kind, remark in device.library.remarks.items():
            if kind in core.cells:
                lines.append(f"The {side} core has {core.cells[kind]:,} {kind}: {remark}")
        if core.uncounted_cells:
            listed = ", ".join(f"{number:,} {kind}" for kind, number in core.uncounted_cells.items())
            lines.append(f"The {side} core also has cells of unknown size, in no figure: {listed}.")
    if device.router is None:
        unjudged = "" if hardware.clock_hz is None else ", so hardware.clock_hz is not checked"
        return (*lines, f"The open flow cannot place and route this family{unjudged}.")
    if hardware.clock_hz is None:
        lines += [f"{side.title()} core: {core.message}" for side, core in cores.items() if core.message]
    rates = {side: core.fmax_mhz for side, core in cores.items() if core.fmax_mhz}
    if rates:
        placers = " and ".join(dict.fromkeys(f'"{core.placer}"' for core in cores.values() if core.placer))
        lines.append(f"Placer: {placers}.")
        if not device.router.times_dsps and any(core.dsps for core in cores.values()):
            lines.append(
                "nextpnr does not time the inside of these DSP blocks: see the data sheet for their limit."
            )
    if ceiling_mhz:
        lines.append(yardstick_text(ceiling_mhz, rates))
    if len(cores) > 1 and fit_together(cores, device):
        lines.append("By their counts, both cores fit in one device together.")
    elif len(cores) > 1 and all(core.fits for core in cores.values()):
        needs = needs_text(_total(cores), device)
        lines.append(f"The cores do not fit in one device together: they need {needs}.")
    return tuple(lines)


def misses(cores: CoreUsage, clock_hz: float | None) -> tuple[str, ...]:
    """A sentence for each core that is not shown to run at `clock_hz`."""
    lines = []
    for side, core in cores.items():
        if core.fmax_mhz is None:
            lines.append(f"{side.title()} core: {core.message or 'nextpnr found no clock in it.'}")
        elif clock_hz and not keeps_up(core, clock_hz):
            wanted = clock_hz / 1e6
            short = wanted - core.fmax_mhz
            lines.append(
                f"{side.title()} core: Too slow: it routes at {core.fmax_mhz:.1f} MHz, {short:.4g} MHz "
                f"({short / wanted:.1%}) under hardware.clock_hz, {wanted:g} MHz."
            )
    return tuple(lines)


def advice(cores: CoreUsage, device: Device, hardware: HardwareSpec) -> tuple[str, ...]:
    large = [core for core in cores.values() if core.fits is False]
    slow = [core.fmax_mhz or 0 for core in cores.values() if keeps_up(core, hardware.clock_hz) is False]
    lines = []
    if (large or slow) and hardware.target != device.target and device.target in FAMILIES:
        lines.append(f'Build with hardware.target = "{device.target}", to shape the cores to this family.')
    if large:
        lines += _making_room(cores, device, hardware)
    if slow and hardware.clock_hz:
        if min(slow) * 1e6 >= hardware.clock_hz * (1 - _SEED_SPREAD):
            lines.append("Try another --seed: it moves the clock rate by a few per cent.")
        cost = "; the cores then get fewer clocks a sample, and may grow" if hardware.sample_rate_hz else ""
        lines.append(f"Lower hardware.clock_hz to {min(slow):g}e6 or less, and build again{cost}.")
    return tuple(lines)


def _making_room(cores: CoreUsage, device: Device, hardware: HardwareSpec) -> list[str]:
    lacking = {resource for core in cores.values() for resource in device.lacks(core.used)}
    roomier = [
        other
        for other in DEVICES[device.target]
        if other.command == device.command or other.capacity["dsps"]
        if any(other.capacity[key] > device.capacity[key] for key in lacking or ["luts"])
        and not any(other.lacks(core.used) for core in cores.values())
    ]
    lines = []
    if roomier:
        smallest = min(roomier, key=lambda other: other.capacity["luts"])
        lines.append(f"Try --device {smallest.name}, which has room for these counts.")
    if "block_rams" in lacking:
        lines.append("For fewer block RAMs, take fewer channels, narrower words or a shorter prototype.")
    if lacking != {"block_rams"}:
        key = "clock_hz" if hardware.clock_hz and hardware.sample_rate_hz else "clocks_per_sample"
        lines.append(f"For fewer multipliers and less logic, raise hardware.{key}, or take narrower words.")
    return lines


def _total(cores: CoreUsage) -> dict[str, int]:
    return {resource: sum(core.used[resource] for core in cores.values()) for resource in RESOURCE_NAMES}
