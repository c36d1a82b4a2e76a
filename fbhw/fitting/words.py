"""A design in fixed point, in the architecture whose cores are the cheapest."""

from dataclasses import replace
from functools import partial

from fbhw.bank.cost import architectures
from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.datapath.transform.kinds import wanted_transform
from fbhw.fitting.cores import ScheduledCores
from fbhw.fitting.guide import guide
from fbhw.fitting.yardstick import CoreYardstick, priced_spec
from fbhw.realisation.realise import Realisation, Realiser
from fbhw.realisation.recent import remembered
from fbhw.spec.arguments import instance_argument
from fbhw.spec.tables import Architecture, Spec


def realise(design: Design, spec: Spec) -> Realisation:
    """Quantise a floating-point design, and size every word of its two cores.

    Widths that `spec.fixed` gives are kept. The others are the fewest bits that keep `spec.limits`, the main
    figures that have no limit, and `fixed.noise_lsb`. The result's `plans` are what the models and the
    hardware compute. A missed limit raises nothing: see `figures` and `advice`. Keys that do not suit the
    bank raise `InputError`, and so does a `fixed.lossless` that the prototype or the widths given rule out.
    """
    design = instance_argument("design", design, Design, "`design_bank(spec).design`")
    return realiser_for(design, instance_argument("spec", spec, Spec, "`read_spec`")).realise()


def realiser_for(design: Design, spec: Spec, architecture: Architecture | None = None) -> Realiser:
    """That of a build. `architecture` saves choosing it again."""
    spec = replace(spec, bank=replace(spec.bank, bands=design.bands))
    return CoreYardstick.of(spec).realiser(design, spec, architecture or architecture_for(design, spec))


def architecture_for(design: Design, spec: Spec) -> Architecture:
    """`hardware.architecture`; for "auto", whichever gives this design the cheaper cores by the objective."""
    shape, spec = Shape.of(design.prototype), replace(spec, bank=replace(spec.bank, bands=design.bands))
    if min(architectures(shape), key=partial(guide, spec, shape)) == "polyphase":
        # A search would not have flattened masks, so this prototype may be the caller's own.
        spec = replace(spec, prototype=replace(spec.prototype, structure=shape.structure))
    return CoreYardstick.of(spec).architecture(design)


def architecture_basis(spec: Spec) -> object:
    """All that `architecture_for` reads of a spec."""
    return priced_spec(spec), spec.hardware, wanted_transform(spec.bank.bands, spec.fixed)


def fitted_cores(design: Design, spec: Spec) -> ScheduledCores:
    """The cores that a build would make."""

    def scheduled() -> ScheduledCores:
        return ScheduledCores.of(spec, design, realiser_for(design, spec).realise(explain=False).plans)

    return remembered(design, ("cores", spec), scheduled)
