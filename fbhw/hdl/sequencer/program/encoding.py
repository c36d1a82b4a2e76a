"""The contents of the ROMs. A field is as wide as this program needs: unused, it has no bits."""

from collections.abc import Iterable
from dataclasses import dataclass

from fbhw.hdl.sequencer.program.assembly import Assembly, Instruction, Operation
from fbhw.hdl.sequencer.program.table import FactorTable, Motion

# The bits of `detail`. A product's has the number of its piece above these, and a store's is its limit's.
NEGATES, SHIFTS, SIGNED_PIECE, PIECE = range(4)
STARTS_LOOP, ENDS_PROGRAM = range(2)


@dataclass(frozen=True, eq=False)
class EncodedProgram:
    """`fields` gives the bits of each field of the instructions in `words`, the lowest first.

    Field `factor` is an address in `table`. A program with no loops has no table, and the factor itself
    there. `limits` has the widths to which stores clip, and `steps` those of the loops, in addresses.
    """

    fields: dict[str, int]
    words: list[int]
    table: list[int]
    table_bits: int
    limits: list[int]
    steps: set[int]
    most_turns: int
    index_bits: int
    """Of a loop's step times its turns."""
    data_pieces: int
    shifts: bool
    scatters: bool
    """Whether any store takes its address from the table."""

    @property
    def instruction_bits(self) -> int:
        return sum(self.fields.values())

    @property
    def counter_bits(self) -> int:
        """Of the program counter."""
        return (len(self.words) - 1).bit_length()


def encode(
    assembly: Assembly, address_bits: int, word_bits: int, factor_bits: int, piece_count: int
) -> EncodedProgram:
    instructions = assembly.instructions
    loops = [one for one in instructions if one.operation == Operation.LOOP]
    scatters = any(one.motion == Motion.FROM_TABLE for one in instructions)
    stores = [one for one in instructions if one.operation == Operation.STORE]
    clips = any(one.clipped_bits for one in stores)
    limits = sorted({one.clipped_bits or word_bits for one in stores}) if clips else []
    table = None
    if loops:
        products = (one for one in instructions if one.operation == Operation.MULTIPLY)
        factors, addresses = (
            [one.column for one in some if one.column is not None] for some in (products, stores)
        )
        table = FactorTable(factors, addresses)

    rows = [_fields(one, table, limits, word_bits, piece_count > 1) for one in instructions]
    most_turns = max((one.turns for one in loops), default=1)
    fields = {name: _bits(row.get(name, 0) for row in rows) for name in _FIELDS}
    fields["address"] = address_bits
    if piece_count > 1:
        fields["detail"] = max(fields["detail"], PIECE + _bits([piece_count - 1]))
    fields["factor"] = _bits([len(table.entries) - 1, most_turns]) if table else factor_bits
    words = [0] * len(rows)
    for name, bits in reversed(fields.items()):
        words = [word << bits | row.get(name, 0) % (1 << bits) for word, row in zip(words, rows, strict=True)]
    table_bits = max(factor_bits, address_bits * scatters)
    # A memory of one word would have no address.
    entries = [int(entry) % (1 << table_bits) for entry in (*table.entries, 0)] if table else []
    return EncodedProgram(
        fields=fields,
        words=words,
        table=entries[: max(len(entries) - 1, 2)],
        table_bits=table_bits,
        limits=limits,
        steps={one.address for one in loops},
        most_turns=most_turns,
        index_bits=min(_bits([0, *(one.address * (one.turns - 1) for one in loops)]), address_bits),
        data_pieces=piece_count,
        shifts=any(one.shifts for one in instructions),
        scatters=scatters,
    )


_FIELDS = ("multiplies", "stores", "jumps", "detail", "motion", "address", "factor_motion", "factor")


def _fields(
    one: Instruction, table: FactorTable | None, limits: list[int], word_bits: int, in_pieces: bool
) -> dict[str, int]:
    # The hardware moves an address down by adding the complement of the index, which is one too few.
    row = {
        "jumps": int(one.jumps),
        "motion": one.motion,
        "address": one.address + (one.motion == Motion.DOWN),
    }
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
