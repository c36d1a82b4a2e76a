"""What a prototype's shape costs: multiplications a sample, stored coefficients and memory."""

from math import gcd

from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Shape
from fbhw.spec.tables import Architecture


def multiplications(shape: Shape, layout: Layout, parts: int = 1) -> dict[Architecture, float]:
    """A sample in one core's filters, for each architecture that can run the shape.

    The base filter runs once for each of a band's `parts`.
    """
    costs: dict[Architecture, float] = {}
    if shape.structure != "frm-nonlinear":
        costs["polyphase"] = (shape.order + 1) / layout.hop
    if shape.structure != "direct":
        masks = _mask_passes(shape, layout) * (shape.mask_order + 1) / layout.hop
        costs["frm"] = parts * shape.distinct(shape.base_order) + masks
    return costs


def stored_coefficients(shape: Shape, architecture: Architecture) -> int:
    """Flattening stores the whole impulse response."""
    return shape.coefficients if architecture == "frm" else shape.distinct(shape.order)


def memory_words(shape: Shape, layout: Layout, architecture: Architecture) -> int:
    """The history and the coefficients that the filters of both cores keep, for one channel.

    It leaves out the transform and the buffers of a frame, which are the same for every shape.
    """
    coefficients = 2 * stored_coefficients(shape, architecture)
    if architecture == "polyphase":
        return 2 * (shape.order + 1) + coefficients
    span, mask = shape.interpolation * shape.base_order, shape.mask_order + 1
    # In analysis the base filter has a delay line for each folding, and a second mask half of one.
    foldings = min(layout.period // gcd(shape.interpolation, layout.period), shape.base_order + 1)
    bypass = shape.masks - 1 if shape.structure != "frm-nonlinear" else 0
    analysis = mask + foldings * span + bypass * span // 2
    # In synthesis it has one line, and each pass of a mask has one for each hop of its partial sums.
    synthesis = span + layout.period // layout.hop * _mask_passes(shape, layout) * mask
    return analysis + synthesis + coefficients


def _mask_passes(shape: Shape, layout: Layout) -> int:
    """How many times a hop the masks are applied."""
    if shape.structure == "frm-nonlinear":  # its even and its odd base taps each have a mask
        return 2 * (layout.hop // gcd(2 * shape.interpolation, layout.hop))
    return layout.hop // gcd(shape.interpolation, layout.hop) + shape.masks - 1
