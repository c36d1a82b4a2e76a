"""A chain with its coefficients and constants settled, and what any widths of its words then give."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from fbhw.modulation.base import Transforms
from fbhw.modulation.merit import figures
from fbhw.plan.core import TransformRecipe
from fbhw.plan.linear import LinearMap
from fbhw.quantize.quantizers import Quantized
from fbhw.wordlength.chain import SUBBAND, Chain, UnsizedCore
from fbhw.wordlength.exactness import RoundTripError
from fbhw.wordlength.noise import NoiseModel
from fbhw.wordlength.sizing import SizedChain, Sizer
from fbhw.wordlength.stimulus import Bias, Stimulus


@dataclass(frozen=True, eq=False)
class Trial:
    """The chain at some word widths. `widths` are those that it took: at most those offered."""

    sized: SizedChain
    widths: dict[str, int]
    powers: dict[str, float]
    bias: Bias

    @property
    def power(self) -> float:
        """Of the predicted noise, in LSBs squared."""
        return sum(self.powers.values())

    @property
    def loudest(self) -> str:
        """The source of the largest part of it."""
        return max(self.powers, key=self.powers.__getitem__)


@dataclass(frozen=True, eq=False)
class UnsizedChain:
    """A chain's cores before their words have widths. Each part is worked out when first needed."""

    chain: Chain
    quantized: Quantized
    stimulus: Stimulus
    lsb: float
    """The unit of the noise."""
    filter_maps: dict[str, LinearMap]
    transform_bits: int
    _trials: dict[tuple[float, ...], Trial] = field(default_factory=dict)

    @cached_property
    def cores(self) -> list[UnsizedCore]:
        drafts = (self.chain.draft(self.quantized, it.side, self.transform_bits) for it in self.chain.duties)
        return [UnsizedCore(draft, self.filter_maps) for draft in drafts]

    @cached_property
    def adjustable(self) -> dict[str, str]:
        """Each width that can be chosen, with the stage that makes its word. Those of analysis come first."""
        names: dict[str, str] = {}
        for duty, core in sorted(zip(self.chain.duties, self.cores, strict=True), key=lambda it: it[0].side):
            names |= {core.stages[index].name: core.stages[index].name for index in core.computing[:-1]}
            if duty.output is None:
                names[SUBBAND] = core.port_stage
        return names

    @cached_property
    def transform_power(self) -> float:
        return self.stimulus.transform_power(self.cores)

    def transforms(self) -> Transforms:
        recipe = TransformRecipe(self.chain.transform_kind, self.transform_bits)
        return self.quantized.modulation.transforms(recipe, self.chain.use)

    @cached_property
    def figures(self) -> dict[str, float]:
        """Those that the coefficients were judged by, now with the quantised transform."""
        return figures(self.quantized.design, self.quantized.figures, self.transforms())

    @cached_property
    def noise_model(self) -> NoiseModel:
        return NoiseModel(self.cores, self.stimulus)

    @cached_property
    def round_trip_error(self) -> RoundTripError:
        """Of a chain of analysis and then synthesis."""
        return RoundTripError(self.cores[0], self.cores[1], self.quantized.design.delay_samples)

    @cached_property
    def sizer(self) -> Sizer:
        return Sizer(self.chain, self.cores)

    def trial(self, widths: Mapping[str, int], transform_power: float | None = None) -> Trial:
        """`transform_power` stands in for this transform's own, to try another's without sizing its words."""
        constants = self.transform_power if transform_power is None else transform_power
        key = constants, *(widths[name] for name in self.adjustable)
        if key not in self._trials:
            sized = self.sizer.sized(widths)
            taken = {name: sized.steps[stage].output.bits for name, stage in self.adjustable.items()}
            powers, bias = self.noise_model.predict(list(sized.steps.values()), constants, self.lsb)
            self._trials[key] = Trial(sized, taken, powers, bias)
        return self._trials[key]
