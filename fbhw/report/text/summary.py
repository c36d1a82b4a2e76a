"""The sentences around the tables."""

from collections.abc import Sequence

from fbhw.plan.rounding import ROUNDINGS
from fbhw.report.text.uses import USE_TEXTS
from fbhw.report.text.wording import FIGURE_TEXTS, counted, hertz, milliseconds
from fbhw.results.bank import BankSummary, Heading, PrototypeSizes
from fbhw.results.manifest import Manifest

_STRUCTURES = {"direct": "direct", "ifir": "IFIR", "frm": "FRM", "frm-nonlinear": "nonlinear-phase FRM"}


def description(bank: BankSummary) -> str:
    """The bank, a sentence or two to a line."""
    prototype, of_use = bank.prototype, USE_TEXTS[bank.use.kind]
    parts = f" ({_orders_text(prototype)})" if prototype.masks else ""
    bands = "bands" if bank.use.parts == 1 else "complex bands"
    lines = [
        f"{bank.bands} {bands}, roll-off {bank.rolloff:.4g}, {of_use.delay(bank)}.",
        _edges(bank),
        in_hertz(bank),
        _latency(bank),
        f"Prototype: {_STRUCTURES[prototype.structure]} of order {prototype.order}{parts}, "
        f"{prototype.coefficients} coefficients.",
        *of_use.sentences(bank),
        _bias(bank),
    ]
    return "\n".join(filter(None, lines))


def _edges(bank: BankSummary) -> str:
    """Of a bank whose edges are its own choice."""
    if bank.oversampling is None:
        return ""
    rate = f"{bank.oversampling}/{bank.bands} of the sample rate"
    if bank.sample_rate_hz:
        rate = hertz(bank.sample_rate_hz * bank.oversampling / bank.bands)
    return (
        f"Band 0 is at DC, and each runs at {rate}. From its centre, the passband ends at "
        f"{bank.passband_edge:.4g} pi and the stopband starts at {bank.stopband_edge:.4g} pi."
    )


def structure_text(sizes: PrototypeSizes) -> str:
    name = _STRUCTURES[sizes.structure]
    return f"{name}: {_orders_text(sizes)}" if sizes.masks else name


def _orders_text(sizes: PrototypeSizes) -> str:
    masks = "one mask" if sizes.masks == 1 else "two masks"
    return f"L = {sizes.interpolation}, base order {sizes.base_order}, {masks} of order {sizes.mask_order}"


def figure_meanings(bank: BankSummary) -> dict[str, str]:
    """What each figure means in this bank."""
    meanings = {name: meaning for name, (_, meaning) in FIGURE_TEXTS.items()}
    meanings["stopband_db"] = "Peak of the prototype's stopband"
    if bank.prototype.structure == "frm-nonlinear":
        meanings["stopband_db"] = "Peak of the bands' stopbands, not the prototype's"
    if bank.delay != bank.prototype.order:
        meanings["distortion"] = "Largest error in the gain and phase of a round trip"
    return meanings | {"noise_lsb": USE_TEXTS[bank.use.kind].noise_meaning}


def in_hertz(bank: Heading) -> str:
    """The bank at its sample rate; nothing if the spec gives none."""
    if not (bank.sample_rate_hz and bank.band_width_hz and bank.stopband_edge_hz):
        return ""
    bands = f"At {hertz(bank.sample_rate_hz)}: each band is {hertz(bank.band_width_hz)} wide"
    edge = f"its stopband starts {hertz(bank.stopband_edge_hz)} from its centre"
    if bank.passband_edge_hz is not None:
        edge += f"; its passband ends at {hertz(bank.passband_edge_hz)}"
    return f"{bands}, and {edge}."


def _latency(bank: BankSummary) -> str:
    if bank.delay_ms is None:
        return ""
    if bank.use.lone_side and bank.sample_rate_hz:
        delay = milliseconds(500 * bank.prototype.order / bank.sample_rate_hz)
        return f"Half the prototype's length, which is its delay if it is symmetric, is {delay}."
    delay = milliseconds(bank.delay_ms)
    if bank.latency_ms is not None:
        slowest = (
            ", at the slowest clock that keeps up" if isinstance(bank, Manifest) and not bank.clock_hz else ""
        )
        return (
            f"Latency: {milliseconds(bank.latency_ms)} through both cores{slowest}. The filters' delay is "
            f"{delay} of that; the rest is gathering frames and computing."
        )
    return (
        f"The filters' delay in a round trip is {delay}. That leaves out gathering frames and computing: a "
        "build of both cores gives the whole latency."
    )


def _bias(bank: BankSummary) -> str:
    """Nothing for a rounding that has none."""
    if not (isinstance(bank, Manifest) and bank.bias and (rounding := ROUNDINGS[bank.rounding]).is_biased):
        return ""
    apart = "" if rounding.adds_half else ", leaving out the half LSB that the output word itself loses"
    return (
        f'Rounding "{rounding.name}" leaves a bias: the mean error is {bank.bias.mean_lsb:+.2f} LSB. '
        f"noise_lsb counts {bank.bias.rms_lsb:.2f} LSB rms of bias, which repeats with each frame{apart}."
    )


def hardware_notes(build: Manifest) -> list[str]:
    """What a build's table of cores leaves unsaid: why each schedule, what is assumed, what is too wide."""
    cores = build.cores
    reasons = {f"The {side} core": f"{one.schedule}. {one.schedule_reason}" for side, one in cores.items()}
    if len(cores) > 1 and len(set(reasons.values())) == 1:
        reasons = {"Each core": reasons["The analysis core"]}
    notes = [f"{subject} is a {reason}".strip() for subject, reason in reasons.items()]
    if build.use.parts > 1:
        has_real_samples = any(one.input.parts != one.output.parts for one in cores.values())
        word = "A subband word" if has_real_samples else "A sample, like a subband word,"
        notes.append(f"{word} has two parts, each padded to whole bytes: the real one in the lower bits.")
    notes += [device_note(build.target, build.dsp_bits), _gain_block(build), _wide_products(build)]
    if build.reused_integers:
        notes.append(
            "The integers of the earlier build's plan.json were reused, so the words are the same. "
            "--requantize quantises afresh."
        )
    return list(filter(None, notes))


def device_note(target: str, dsp_bits: Sequence[int]) -> str:
    """What the costs of a build or a study are counted on."""
    block = "{} x {}".format(*dsp_bits)
    device = f"Costs are for {target}, whose DSP block is {block} bits."
    if target == "generic":
        device = f"With no hardware.target, costs assume a DSP block of {block} bits."
    return f"{device} RAMs and logic are estimates; `fbhw synth` counts them."


def _gain_block(build: Manifest) -> str:
    if (block := build.gain_block) is None:
        return ""
    cores = sum(core.estimated.dsp_blocks or 0 for core in build.cores.values() if core.estimated)
    unjudged = " Those LUTs come on top of the budget." if "max_luts" in build.budgets else ""
    return (
        f"The equaliser's gain block, if you use it, adds {counted(block.dsp_blocks, 'DSP block')} "
        f"({cores + block.dsp_blocks} with the cores), an estimated "
        f"{counted(block.estimated.block_rams, 'block RAM')} and {block.estimated.luts:,} LUTs, and "
        f"{block.latency_cycles} clocks.{unjudged}"
    )


def _wide_products(build: Manifest) -> str:
    products = [product for core in build.cores.values() for product in core.wide_products]
    if not products:
        return ""
    data, coefficient = max(one.data_bits for one in products), max(one.coefficient_bits for one in products)
    count = sum(product.count for product in products)
    return (
        f"Too wide for one DSP block: {counted(count, 'product')}, with data of up to {data} bits and "
        f"coefficients of up to {coefficient}. That costs adders, blocks or clocks."
    )
