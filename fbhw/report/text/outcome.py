"""How a command ends: a headline, and the lines that explain it. The worst news comes last."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from fbhw.report.text.uses import ratio_text, round_trip_warnings
from fbhw.report.text.wording import counted, stopband_warnings
from fbhw.results.bank import BankSummary
from fbhw.results.manifest import Manifest
from fbhw.results.synthesis import Synthesis
from fbhw.results.verification import Verification


class Outcome(NamedTuple):
    good: bool
    headline: str
    lines: Sequence[str]


def of_bank(bank: BankSummary, verification: Verification | None = None) -> Outcome:
    """Of a design, or of a build and its simulation."""
    misses = [f"{miss.message}." for miss in bank.misses]
    headline = _missed(bank) if misses else _met(bank)
    if stopband_warnings(bank.figures):
        headline = f"The stopband is very poor. {headline}"
    lines = [*round_trip_warnings(bank), *([*misses, *bank.advice] if misses else [])]
    if not isinstance(bank, Manifest):
        return Outcome(not misses, headline, lines)
    if verification is None:
        return Outcome(not misses, f"{headline} The Verilog has not been simulated.", lines)
    simulated = of_simulation(verification)
    lines += [*simulated.lines, *pair_findings(verification)]
    return Outcome(simulated.good and not misses, f"{headline} {simulated.headline}", lines)


def _missed(bank: BankSummary) -> str:
    budgets = sum(miss.cause == "hardware" for miss in bank.misses)
    counts = {"limit": len(bank.misses) - budgets, "budget": budgets}
    text = " and ".join(f"a {kind}" if n == 1 else f"{n} {kind}s" for kind, n in counts.items() if n)
    return f"{text.capitalize()} {'is' if len(bank.misses) == 1 else 'are'} missed."


def _met(bank: BankSummary) -> str:
    headline = "Every limit is met." if bank.limits else "The spec sets no limits."
    if "latency_ms" in bank.limits and bank.latency_ms is None:
        headline = "Every limit on the filters is met. `fbhw build` judges the latency."
    return f"{headline} Every budget is kept." if bank.budgets else headline


def of_simulation(verification: Verification) -> Outcome:
    cores = verification.cores.items()
    lines = [f"{side} core: {failure}" for side, core in cores for failure in core.failures[:3]]
    if link := verification.back_to_back:
        crest = f"a crest of {link.crest_db:.1f} dB" if math.isfinite(link.crest_db) else "no signal"
        saturations = counted(link.saturations, "saturation") if link.saturations else "no saturation"
        lines.append(
            f"Back to back{'' if link.passed else ', it FAILED'}: a modulation error ratio of "
            f"{ratio_text(link.mer_db)}, {crest}, and {saturations}."
        )
    if verification.passed:
        return Outcome(True, "The Verilog matches the model bit for bit.", lines)
    return Outcome(False, "The Verilog FAILED its simulation.", lines)


def omissions(verification: Verification) -> list[str]:
    """What was left unchecked, and why."""
    cores = verification.cores.items()
    return [f"{side.title()} core: {omission}" for side, core in cores for omission in core.omissions]


def pair_findings(verification: Verification) -> list[str]:
    """What else was found of the two cores in turn: each failure, or that nothing was lost."""
    lossless = verification.lossless
    if lossless and lossless.passed:
        return [f"Back to back, all {lossless.samples:,} samples returned exactly."]
    pair = verification.back_to_back or lossless
    return [f"Back to back: {failure}" for failure in pair.failures] if pair else []


def of_synthesis(result: Synthesis) -> Outcome | None:
    """None where there is neither a clock rate nor a budget to judge it by."""
    if result.passed is None:
        return None
    sentences, is_alone = [], len(result.cores) == 1
    # Only a family that is routed has a capacity.
    if result.clock_hz and result.capacity:
        clock, cores = f"{result.clock_hz / 1e6:g} MHz", result.cores.values()
        if slow := sum(core.keeps_up is False or core.fits is False for core in cores):
            subject = "Neither core runs" if slow > 1 else f"{'The' if is_alone else 'A'} core does not run"
            sentences.append(f"{subject} at {clock} on this device.")
        elif not all(core.keeps_up for core in cores):
            sentences.append(f"It is not known whether {'the' if is_alone else 'each'} core runs at {clock}.")
        else:
            sentences.append(f"{'The' if is_alone else 'Each'} core fits, and keeps up with {clock}.")
    if over := len(result.over_budget):
        sentences.append("A budget is exceeded." if over == 1 else f"{over} budgets are exceeded.")
    elif result.budgets:
        sentences.append("Every budget is kept.")
    return Outcome(result.passed, " ".join(sentences), [*result.misses, *result.advice])
