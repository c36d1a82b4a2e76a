"""The contents of the ROMs. A field is as wide as this program needs: unused, it has no bits."""

from collections.abc import Iterable

from fbhw.hdl.sequencer.program.assembly import Assembly, Instruction, Operation
from fbhw.hdl.sequencer.program.table import FactorTable, Motion

# The bits of `detail`. A product's has the number of its piece above these, and a store's is its limit's.
NEGATES, SHIFTS, SIGNED_PIECE, PIECE = range(4)
STARTS_LOOP, ENDS_PROGRAM = range(2)
_FIELDS = ("multiplies", "stores", "jumps", "detail", "motion", "address", "factor_motion", "factor")


class EncodedProgram:
    """`fields` gives the bits of each field of the instructions in `words`, the lowest first.

    Field `factor` is an address in `table`. A program with no loops has no table, and the factor itself
    there. `limits` has the widths to which stores clip, and `steps` those of the loops, in addresses.
    """

    def __init__(
        self, assembly: Assembly, address_bits: int, word_bits: int, factor_bits: int, data_pieces: int
    ) -> None:
        instructions, self.data_pieces = assembly.instructions, data_pieces
        products, stores, loops = (
            [one for one in instructions if one.operation == operation]
            for operation in (Operation.MULTIPLY, Operation.STORE, Operation.LOOP)
        )
        self.shifts = any(one.shifts for one in products)
        self.scatters = any(one.motion == Motion.FROM_TABLE for one in stores)
        """Whether any store takes its address from the table."""
        clips = any(one.clipped_bits for one in stores)
        self.limits = sorted({one.clipped_bits or word_bits for one in stores}) if clips else []
        self.steps = {one.address for one in loops}
        self.most_turns = max((one.turns for one in loops), default=1)
        self.index_bits = min(_bits([0, *(one.address * (one.turns - 1) for one in loops)]), address_bits)
        """Of a loop's step times its turns."""

        columns = ([one.column for one in some if one.column is not None] for some in (products, stores))
        table = FactorTable(*columns) if loops else None
        self.table_bits = max(factor_bits, address_bits * self.scatters)
        # A memory of one word would have no address.
        entries = [int(entry) % (1 << self.table_bits) for entry in (*table.entries, 0)] if table else []
        self.table = entries[: max(len(entries) - 1, 2)]

        rows = [_fields(one, table, self.limits, word_bits, data_pieces > 1) for one in instructions]
        self.fields = fields = {name: _bits(row.get(name, 0) for row in rows) for name in _FIELDS}
        fields["address"] = address_bits
        if data_pieces > 1:
            fields["detail"] = max(fields["detail"], PIECE + _bits([data_pieces - 1]))
        fields["factor"] = _bits([len(table.entries) - 1, self.most_turns]) if table else factor_bits
        words = [0] * len(rows)
        for name, bits in reversed(fields.items()):
            values = (row.get(name, 0) % (1 << bits) for row in rows)
            words = [word << bits | value for word, value in zip(words, values, strict=True)]
        self.words, self.instruction_bits = words, sum(fields.values())
        self.counter_bits = (len(words) - 1).bit_length()
        """Of the program counter."""


def _fields(
    one: Instruction, table: FactorTable | None, limits: list[int], word_bits: int, in_pieces: bool
) -> dict[str, int]:
    # The hardware moves an address down by adding the complement of the index, which is one too few.
    address = one.address + (one.motion == Motion.DOWN)
    row = {"jumps": int(one.jumps), "motion": one.motion, "address": address}
    negated = False
    if one.column is not None and table is None:
        row["factor"] = int(one.column[0])
    elif one.column is not None and table is not None:
        find = table.place_of_addresses if one.operation == Operation.STORE else table.place_of_factors
        entry, motion, negated = find(one.column)
        # It adds the turns left, which fall to −1, or their complement, which rises to 0.
        last_turn = len(one.column) - 1
        row["factor"] = entry + {Motion.UP: last_turn, Motion.DOWN: 1 - last_turn}.get(motion, 0)
        row["factor_motion"] = motion

    if one.operation == Operation.MULTIPLY:
        piece = one.signed_piece << SIGNED_PIECE | one.piece << PIECE
        row |= {"multiplies": 1, "detail": int(negated) << NEGATES | one.shifts << SHIFTS | piece * in_pieces}
    elif one.operation == Operation.STORE:
        row |= {"stores": 1, "detail": limits.index(one.clipped_bits or word_bits) if limits else 0}
    elif one.operation == Operation.LOOP:
        row |= {"detail": 1 << STARTS_LOOP, "factor": one.turns - 2}
    elif one.operation == Operation.END:
        row["detail"] = 1 << ENDS_PROGRAM
    return row


def _bits(values: Iterable[int]) -> int:
    return int(max(values)).bit_length()
