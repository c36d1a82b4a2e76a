"""Both cores of one set of coefficients, at one width of transform constants: what word widths then give."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from fbhw.bank.figures.merit import Transforms, figures
from fbhw.datapath.stages import datapath
from fbhw.datapath.transform.stages import transform
from fbhw.plan.core import CorePlan
from fbhw.plan.linear import LinearMap
from fbhw.quantize.quantizers import Quantized
from fbhw.spec.tables import SIDES, FixedSpec, Side, TransformKind
from fbhw.wordlength.cascade import SUBBAND, UnsizedCore
from fbhw.wordlength.exactness import RoundTripError
from fbhw.wordlength.noise import NoiseModel, Stimulus
from fbhw.wordlength.peaks import Peaks, peaks
from fbhw.wordlength.sizing import SizedCore, size_cores


@dataclass(frozen=True, eq=False)
class Trial:
    """The cores at some word widths. `widths` are those that they took: at most those offered."""

    sized: dict[Side, SizedCore]
    widths: dict[str, int]
    powers: dict[str, float]

    @property
    def plans(self) -> dict[Side, CorePlan]:
        return {side: core.plan for side, core in self.sized.items()}

    @property
    def power(self) -> float:
        """Of the predicted noise, in output LSBs squared."""
        return sum(self.powers.values())


@dataclass(frozen=True, eq=False)
class Cores:
    """Both cores of a bank before their words have widths. Each part is worked out when first needed."""

    quantized: Quantized
    transform_kind: TransformKind
    transform_bits: int
    stimulus: Stimulus
    fixed: FixedSpec
    """For the ports, and whether they are lossless."""
    filter_maps: dict[str, LinearMap]

    @cached_property
    def unsized(self) -> dict[Side, UnsizedCore]:
        design, tables, use = self.quantized.design, self.quantized.tables, self.stimulus.use
        return {
            side: UnsizedCore(
                side,
                datapath(design, tables, side, self.transform_bits, self.transform_kind, use),
                self.filter_maps,
                use,
            )
            for side in SIDES
        }

    @cached_property
    def adjustable(self) -> dict[str, tuple[Side, int]]:
        """Each width that can be chosen, with the stage that makes its word."""
        return {
            name: (side, index) for side in SIDES for index, name in self.unsized[side].width_names.items()
        }

    @cached_property
    def transform_power(self) -> float:
        return self.stimulus.transform_power(self.unsized)

    def transforms(self) -> Transforms:
        carrier, scale = self.quantized.design.carrier, self.stimulus.use.scale
        return Transforms(
            *(
                transform(carrier(side), side, self.transform_bits, self.transform_kind, scale(side)).matrix()
                for side in SIDES
            )
        )

    @cached_property
    def figures(self) -> dict[str, float]:
        """Those that the coefficients were judged by, now with the quantised transform."""
        return figures(self.quantized.design, self.quantized.figures, self.transforms())

    @cached_property
    def noise_model(self) -> NoiseModel:
        return NoiseModel(self.unsized, self.stimulus)

    @cached_property
    def round_trip_error(self) -> RoundTripError:
        return RoundTripError(self.unsized, self.quantized.design.delay_samples)

    @cached_property
    def _peaks(self) -> Peaks:
        return peaks(self.unsized["analysis"], self.unsized["synthesis"])

    def pre_adder_bits(self, name: str) -> int | None:
        """What a multiplier's operand has over the word of this name; None if it enters no multiplier."""
        if name == SUBBAND:
            return self.unsized["synthesis"].pre_adder_bits(0)
        side, index = self.adjustable[name]
        return self.unsized[side].pre_adder_bits(index)

    def sized(self, widths: Mapping[str, int]) -> dict[Side, SizedCore]:
        fixed = self.fixed
        return size_cores(
            self.unsized, self._peaks, widths, fixed.input_bits, fixed.output_bits, fixed.lossless
        )

    def trial(self, widths: Mapping[str, int], transform_power: float | None = None) -> Trial:
        """`transform_power` stands in for this transform's own, to try another's without sizing its words."""
        sized = self.sized(widths)
        plans = {side: core.plan for side, core in sized.items()}
        taken = {
            name: plans[side].steps[index].output.bits for name, (side, index) in self.adjustable.items()
        }
        taken[SUBBAND] = plans["synthesis"].input.bits
        constants = self.transform_power if transform_power is None else transform_power
        return Trial(sized, taken, self.noise_model.powers(plans, constants))
