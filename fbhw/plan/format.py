"""The one type for a number format."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Format:
    """A two's-complement word whose value is its integer times 2^−fraction_bits."""

    bits: int
    fraction_bits: int

    @property
    def lowest(self) -> int:
        return -(1 << (self.bits - 1))

    @property
    def highest(self) -> int:
        return (1 << (self.bits - 1)) - 1

    @property
    def bus_bits(self) -> int:
        """Its width on an AXI4-Stream port, which is whole bytes."""
        return -(-self.bits // 8) * 8

    @property
    def lsb(self) -> float:
        return 2.0**-self.fraction_bits

    @property
    def full_scale(self) -> float:
        """Values span [−full_scale, full_scale)."""
        return -self.lowest * self.lsb
