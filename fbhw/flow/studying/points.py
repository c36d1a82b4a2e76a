"""The points of a study: each is an evaluation, at its own widths."""

from collections.abc import Sequence
from dataclasses import replace

from fbhw.evaluation.designed import DesignedBank
from fbhw.evaluation.evaluate import Evaluation, evaluate
from fbhw.results.study import PointKey, StudyPoint
from fbhw.targets.budget import Budget


def study_points(bank: DesignedBank, keys: Sequence[PointKey]) -> list[StudyPoint]:
    """One task of a study. Its points share their coefficients, and so most of the work."""
    realiser, points = bank.realiser(), []
    for key in keys:
        fixed = replace(bank.spec.fixed, coefficient_bits=key[0], data_bits=key[1], quantizer=key[2])
        points.append(_point(key, evaluate(bank, realiser.realise(fixed, explain=False))))
    return points


def _point(key: PointKey, evaluation: Evaluation) -> StudyPoint:
    realised, verdict, cost = evaluation.realisation, evaluation.verdict, evaluation.cores.cost
    of_use: dict[str, float] = {"lossless": realised.lossless} if realised.fixed.lossless else {}
    if realised.mer_db is not None:
        of_use = {"mer_db": realised.mer_db, "noise_target_lsb": realised.noise.target_lsb}
    of_hardware = {} if evaluation.cores.latency_ms is None else {"latency_ms": evaluation.cores.latency_ms}
    for name in Budget.of(evaluation.bank.spec.hardware).given():
        of_hardware[f"most_{name}"] = getattr(evaluation.cores.bound, name)
    return StudyPoint(
        *key,
        figures=verdict.figures,
        noise_lsb=realised.noise.measured_lsb,
        meets_limits=not verdict.misses,
        meets_noise=verdict.meets_noise,
        passes=verdict.passes,
        subband_bits=realised.plans["synthesis"].input.bits,
        transform_bits=realised.transform_bits,
        multipliers=cost.multipliers,
        multiplier_area=evaluation.multiplier_area,
        memory_bits=cost.memory_bits,
        dsp_blocks=cost.dsp_blocks,
        block_rams=cost.block_rams,
        luts=cost.luts,
        flip_flops=cost.flip_flops,
        area=round(evaluation.cores.area),
        refusal=verdict.refusal,
        of_use=of_use,
        of_hardware=of_hardware,
    )
