"""The clocks at which an instruction reaches each part of the hardware, counted from when it is decoded."""

from dataclasses import dataclass

TABLE_CLOCKS = 3
"""To the table's entry: an adder, the ROM and a register."""
ADDRESS_CLOCKS = 3
"""To an address in the ring: the loop's index, the base and the wrap are an adder each."""
READ_CLOCKS = 3
"""From an address to its word: a multiplexer, the RAM and a register."""


@dataclass(frozen=True)
class Timing:
    product_clocks: int
    saturates: bool
    scatters: bool

    @property
    def indexed(self) -> int:
        """An address that comes from the table holds back all the others."""
        return TABLE_CLOCKS * self.scatters

    @property
    def addressed(self) -> int:
        return self.indexed + ADDRESS_CLOCKS

    @property
    def operands(self) -> int:
        return self.addressed + READ_CLOCKS

    @property
    def result_clocks(self) -> int:
        """From the operands to a sum that is rounded and clipped."""
        return self.product_clocks + 2 + self.saturates

    @property
    def store_clocks(self) -> int:
        """From a store to the first instruction that can read its word."""
        return READ_CLOCKS + self.result_clocks + 1

    @property
    def finished(self) -> int:
        """When the program's end tells the output port, which takes two clocks to give an address."""
        return self.addressed + self.store_clocks - 3
