"""Trading DSP blocks for logic, where a core would run out of blocks long before it does of LUTs."""

from collections.abc import Iterable

from fbhw.targets.cost import Cost
from fbhw.targets.devices import DEVICES
from fbhw.targets.families import Family
from fbhw.targets.products import in_rows, shape_product


def luts_to_spare_block(family: Family, widths: tuple[int, int]) -> int | None:
    """The LUTs that a product on one block would gain as rows alone; None if the block is worth more."""
    product = shape_product(family, *widths)
    extra = in_rows(*widths).cost.luts - product.cost.luts
    return extra if len(product.blocks) == 1 and extra <= family.dsp_price else None


def blocks_to_spare(family: Family, core: Cost, products: Iterable[tuple[int, int]]) -> int:
    """How many of a core's products, the narrowest first, to build as rows.

    It stops once the core takes no larger a share of the blocks of the family's default part than of its
    LUTs.
    """
    capacity = next((parts[0].capacity for name, parts in DEVICES.items() if name == family.name), {})
    if not capacity.get("dsps"):
        return 0
    luts, spared = core.luts, 0
    for extra in sorted(extra for widths in products if (extra := luts_to_spare_block(family, widths))):
        if (core.multipliers - spared) / capacity["dsps"] <= (luts + extra) / capacity["luts"]:
            break
        luts, spared = luts + extra, spared + 1
    return spared
