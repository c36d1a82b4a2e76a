"""What each modulation rules out, of the other keys or of a design in a file."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from fbhw.spec.tables import BankSpec, ModulationName, Spec


class ModulationRules(ABC):
    """Each fault is the reason for a refusal. The caller says where the values came from."""

    @abstractmethod
    def layout_faults(self, bank: BankSpec) -> Iterator[tuple[str, str]]:
        """Each key of the bands' layout that is ruled out, and why."""

    def delay_fault(self, bank: BankSpec, delay: int | None, order: int | None) -> str | None:
        return None

    def structure_fault(self, structure: str) -> str | None:
        if structure == "frm-nonlinear":
            return 'the structure "frm-nonlinear" has a modulation of its own; expected "standard"'
        return None

    def conflicts(self, spec: Spec) -> Iterator[tuple[str, str]]:
        """Any other keys that do not go together, separated by spaces, and why."""
        return iter(())


class _Cosine(ModulationRules):
    def layout_faults(self, bank: BankSpec) -> Iterator[tuple[str, str]]:
        if bank.oversampling != 1:
            yield "oversampling", 'expected "dft"; a cosine bank is oversampled by bank.subbands = "complex"'
        if bank.bandwidth != 1:
            reason = "neighbours must cross at their common edge for their aliases to cancel"
            yield "bandwidth", f'{reason}, so give bank.rolloff or one edge; two free edges need "dft"'


class _Standard(_Cosine):
    def structure_fault(self, structure: str) -> str | None:
        return None


class _Mpeg(_Cosine):
    def delay_fault(self, bank: BankSpec, delay: int | None, order: int | None) -> str | None:
        period = bank.period
        if delay is None or delay % period == 0:
            return None
        nearest = max(round(delay / period), 1) * period
        return (
            f"the delay is {delay}: expected a multiple of {period} (2 x bands), such as {nearest}, "
            'or modulation = "standard"'
        )


class _Dft(ModulationRules):
    def layout_faults(self, bank: BankSpec) -> Iterator[tuple[str, str]]:
        if bank.bands % bank.oversampling:
            yield "oversampling", f"expected an even number of bands, not {bank.bands}"
        if bank.rolloff > bank.bandwidth:
            cure = "for a wider transition band give bank.passband_edge and bank.stopband_edge"
            yield "rolloff", f"that leaves no passband: expected at most {bank.bandwidth:g}; {cure}"

    def delay_fault(self, bank: BankSpec, delay: int | None, order: int | None) -> str | None:
        if order and delay not in (None, order):
            return f"the delay of a DFT bank is its prototype's order, {order}, not {delay}"
        return None

    def conflicts(self, spec: Spec) -> Iterator[tuple[str, str]]:
        bank, given, is_round_trip = spec.bank, spec.prototype, spec.hardware.cores == "both"
        if bank.subbands != "complex":
            yield "bank.subbands bank.modulation", 'its bands are "complex"; remove bank.subbands'
        if bank.use != "split":
            reason = 'remove bank.use; hardware.cores = "synthesis" builds a transmitter'
            yield "bank.use bank.modulation", reason
        if is_round_trip and bank.oversampling != 2:
            cure = 'set that, or build "analysis" or "synthesis"'
            reason = f"a round trip aliases unless bank.oversampling = 2; {cure}"
            yield "hardware.cores bank.modulation bank.oversampling", reason
        if spec.limits.aliasing_db is not None and bank.oversampling != 2:
            cure = "set that, or remove the limit"
            reason = f"a round trip aliases heavily unless bank.oversampling = 2; {cure}"
            yield "limits.aliasing_db bank.modulation bank.oversampling", reason
        if bank.reconstruction != "near" and not is_round_trip:
            reason = 'it is that of a round trip; expected hardware.cores = "both" and bank.oversampling = 2'
            yield "bank.reconstruction bank.modulation hardware.cores", reason
        if spec.fixed.lossless:
            yield "fixed.lossless bank.modulation", "there is a proof only for cosine banks"
        if bank.delay is not None and given.whole_order is None and not given.imported:
            reason = "the delay of a DFT bank is its prototype's order; limit that with prototype.max_order"
            yield "bank.delay bank.modulation", reason
        if given.method == "cosine-rolloff" and bank.bandwidth != 1 and not given.imported:
            reason = 'that shape is centred on the edge between two bands; use "minimax"'
            yield "prototype.method bank.bandwidth", reason
        for name in sorted({"isi_db", "ici_db"} & spec.limits.given().keys()):
            reason = "it limits a transmultiplexer, which only a cosine bank can be; remove it"
            yield f"limits.{name} bank.modulation", reason


_RULES: dict[ModulationName, ModulationRules] = {"standard": _Standard(), "mpeg": _Mpeg(), "dft": _Dft()}


def rules_of(bank: BankSpec) -> ModulationRules:
    return _RULES[bank.modulation]
