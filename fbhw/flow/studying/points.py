"""The points of a study: each is an evaluation, at its own keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import Miss, ratio
from fbhw.errors import InputError
from fbhw.evaluation.evaluate import Evaluation, evaluate
from fbhw.flow.studying.designs import SharedDesign
from fbhw.flow.studying.signal import OwnSignal, on_signal
from fbhw.realisation.realise import Realisation
from fbhw.results.study_points import StudyPoint
from fbhw.spec.tables import Spec
from fbhw.targets.budget import Budget

# The design of this process's last task, by its text. Quantisers know a design by its identity.
_latest: dict[str, Design] = {}


@dataclass(frozen=True, eq=False)
class Order:
    """A point to work out. `reused` is the realisation of a stored build, if `build` would take that."""

    spec: Spec
    signal: OwnSignal | None = None
    reused: Realisation | None = None


@dataclass(frozen=True, eq=False)
class Measured:
    point: StudyPoint
    quantized: Design


def study_points(shared: SharedDesign, orders: Sequence[Order]) -> list[Measured | str]:
    """One task of a study: each point, or why it is refused. They share their coefficients, if they can."""
    design = _latest.get(shared.text, shared.design)
    _latest.clear()
    _latest[shared.text] = design
    shared = replace(shared, design=design)
    outcomes: list[Measured | str] = []
    for order in orders:
        try:
            outcomes.append(_measured(shared, order))
        except InputError as error:
            outcomes.append(str(error))
    return outcomes


def _measured(shared: SharedDesign, order: Order) -> Measured:
    bank = shared.bank(order.spec)
    fixed, realiser = bank.spec.fixed, shared.realiser(bank.spec)
    realised = order.reused or realiser.realise(fixed, explain=False)
    if fixed.lossless and not (realised.lossless or fixed.coefficient_bits or fixed.data_bits):
        realiser.realise(fixed)  # which refuses, with the reason
    point = _point(evaluate(bank, realised), list(realiser.quantizers.figures))
    if order.signal:
        of_signal = on_signal(order.signal, bank.design, realised, bank.spec.hardware.sides)
        point = replace(point, of_signal=of_signal)
    return Measured(point, realised.quantized)


def _point(evaluation: Evaluation, figure_names: Sequence[str]) -> StudyPoint:
    spec, realised, verdict = evaluation.bank.spec, evaluation.realisation, evaluation.verdict
    cores, cost, noise = evaluation.cores, evaluation.cores.cost, realised.noise
    of_use: dict[str, float] = {"lossless": realised.lossless} if realised.fixed.lossless else {}
    if realised.mer_db is not None:
        of_use = {"mer_db": realised.mer_db, "noise_target_lsb": noise.target_lsb}
    of_hardware = {} if cores.latency_ms is None else {"latency_ms": cores.latency_ms}
    limited = verdict.figures | of_hardware
    ratios = {name: ratio(name, limited[name], limit) for name, limit in spec.limits.every().items()}
    ratios["noise_lsb"] = ratio("noise_lsb", noise.measured_lsb, noise.target_lsb)
    worst_ratio = max(ratios.values())
    for name, most in Budget.of(spec.hardware).given().items():
        of_hardware[f"most_{name}"] = taken = getattr(cores.bound, name)
        ratios[f"max_{name}"] = Miss(f"max_{name}", taken, most).ratio
    subband_bits, inner = realised.plans["synthesis"].input.bits, realised.fixed.data_bits
    return StudyPoint(
        coefficient_bits=realised.coefficient_bits,
        data_bits=max(inner.values(), default=subband_bits) if isinstance(inner, Mapping) else inner or 0,
        quantizer=realised.fixed.quantizer,
        figures={name: verdict.figures[name] for name in figure_names},
        noise_lsb=noise.measured_lsb,
        meets_limits=not verdict.misses,
        meets_noise=verdict.meets_noise,
        passes=verdict.passes,
        subband_bits=subband_bits,
        transform_bits=realised.transform_bits,
        multipliers=cost.multipliers,
        multiplier_area=evaluation.multiplier_area,
        memory_bits=cost.memory_bits,
        dsp_blocks=cost.dsp_blocks,
        block_rams=cost.block_rams,
        luts=cost.luts,
        flip_flops=cost.flip_flops,
        area=round(cores.area),
        refusal=verdict.refusal,
        of_use=of_use,
        of_hardware=of_hardware,
        worst_ratio=worst_ratio,
        signed_digits=sum(table.signed_digits for table in realised.tables.values()),
        adders=evaluation.adders,
        table_bits=realised.table_bits,
        architecture=realised.architecture,
        order=evaluation.bank.design.prototype.order,
        ratios=ratios,
    )
