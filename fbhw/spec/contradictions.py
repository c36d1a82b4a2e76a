"""Keys that are each acceptable, but not together."""

from collections.abc import Iterator, Mapping

from fbhw.spec import kaiser, structures
from fbhw.spec.keys import MAX_ORDER, Refusal
from fbhw.spec.modulations import rules_of
from fbhw.spec.tables import FLAT_TABLE, OTHER_TABLES, SENDING_USES, SUBFILTER_TABLES, Spec

MASKING_KEYS = ("interpolation", "base_order", "mask_order")


def contradictions(spec: Spec) -> Iterator[Refusal]:
    yield from _modulation(spec)
    for check in (_edge, _source, _structure, _size, _delay, _method, _architecture, _tables, _use, _latency):
        yield from check(spec)
    if not spec.prototype.imported:
        for check in (_nonlinear_design, _masked_design, _given_design):
            yield from check(spec)


def setting(spec: Spec, key: str) -> str:
    """A key and its value, as a message quotes them."""
    table, name = key.split(".")
    value = getattr(getattr(spec, table), name)
    if isinstance(value, tuple):
        return f"{key} = [{len(value)} values]"
    if isinstance(value, bool):
        return f"{key} = {str(value).lower()}"
    return f"{key} = {value}" if isinstance(value, int | float) else f'{key} = "{value}"'


def _conflict(spec: Spec, keys: str, reason: str) -> Refusal:
    """A refusal that opens with the values of `keys`, which are separated by spaces."""
    return Refusal(f"{' with '.join(setting(spec, key) for key in keys.split())}: {reason}", *keys.split())


def _given(spec: Spec, *names: str) -> list[str]:
    return [f"prototype.{name}" for name in names if getattr(spec.prototype, name) is not None]


def _source_key(spec: Spec) -> str:
    return "prototype.file" if spec.prototype.taps is None else "prototype.taps"


def _order_keys(spec: Spec) -> str:
    return " ".join(_given(spec, "order", *MASKING_KEYS))


def _modulation(spec: Spec) -> Iterator[Refusal]:
    rules = rules_of(spec.bank)
    for key, fault in rules.layout_faults(spec.bank):
        yield _conflict(spec, f"bank.{key} bank.modulation", fault)
    for keys, fault in rules.conflicts(spec):
        yield _conflict(spec, keys, fault)


def _edge(spec: Spec) -> Iterator[Refusal]:
    if spec.bank.stopband_edge >= 1:
        reason = f"no stopband is left: expected a roll-off under {spec.bank.period - spec.bank.bandwidth:g}"
        yield _conflict(spec, "bank.rolloff bank.bands", reason)


def _source(spec: Spec) -> Iterator[Refusal]:
    prototype = spec.prototype
    if prototype.raw is not None and (prototype.file is None or prototype.from_design_file):
        yield _conflict(
            spec, "prototype.raw", "it is the type of a prototype.file of bare taps, which is not given"
        )
    if not prototype.imported:
        if prototype.scale is not None:
            reason = "it multiplies the values of prototype.file, which is not given"
            yield _conflict(spec, "prototype.scale", reason)
    elif not prototype.from_design_file:
        keys = _given(spec, *MASKING_KEYS, "max_order", "max_coefficients")
        keys += [] if prototype.structure in ("auto", "direct") else ["prototype.structure"]
        keys += [] if prototype.method == "minimax" else ["prototype.method"]
        for key in keys:
            reason = "coefficients are a finished direct prototype, so nothing is designed; remove one key"
            yield _conflict(spec, f"{key} {_source_key(spec)}", reason)


def _structure(spec: Spec) -> Iterator[Refusal]:
    bank, prototype = spec.bank, spec.prototype
    structure, interpolation = prototype.structure, prototype.interpolation
    if structure == "direct":
        for key in _given(spec, *MASKING_KEYS):
            other = "prototype.structure" if prototype.order is None else "prototype.order"
            yield _conflict(spec, f"{key} {other}", "a direct prototype has only an order; remove one key")
    elif prototype.order is not None:
        reason = "order is that of a direct prototype; give base_order and mask_order, or max_order"
        yield _conflict(spec, "prototype.order prototype.structure", reason)
    if fault := rules_of(bank).structure_fault(structure):
        yield _conflict(spec, "bank.modulation prototype.structure", fault)
    if (
        structure == "ifir"
        and not prototype.imported
        and structures.mask_count(structure, interpolation or 0, bank) > 1
    ):
        reason = (
            f'one mask needs an interpolation under {bank.period / bank.bandwidth:g}; lower it, or use "frm"'
        )
        yield _conflict(spec, "prototype.interpolation prototype.structure", reason)


def _size(spec: Spec) -> Iterator[Refusal]:
    bank, prototype = spec.bank, spec.prototype
    order, keys = prototype.whole_order, _order_keys(spec)
    if order is not None and not bank.bands - 1 <= order <= MAX_ORDER:
        expected = f"from {bank.bands - 1} to {MAX_ORDER} for {bank.bands} bands"
        yield _conflict(spec, keys, f"the prototype's order is {order}: expected one {expected}")
    if prototype.max_order is not None:
        if prototype.max_order < bank.bands - 1:
            yield _conflict(spec, "prototype.max_order bank.bands", f"expected at least {bank.bands - 1}")
        if fault := structures.order_budget_fault(spec, order):
            yield _conflict(spec, f"prototype.max_order {keys}", fault)
    elif order is None and not prototype.imported:
        # Half of Kaiser's estimate: no design method does better than that.
        attenuation = -(spec.limits.stopband_db or spec.limits.band_stopband_db or -20)
        least = round(kaiser.order(attenuation, 2 * bank.rolloff / bank.period) / 2)
        if least > MAX_ORDER:
            reason = f"this needs an order over {least}, and the limit is {MAX_ORDER}; widen the roll-off"
            yield _conflict(spec, "bank.rolloff bank.bands", reason)


def _delay(spec: Spec) -> Iterator[Refusal]:
    bank, prototype = spec.bank, spec.prototype
    order = prototype.whole_order if not prototype.imported else None
    if bank.delay is not None:
        if bank.delay < bank.bands - 1:
            reason = f"expected at least {bank.bands - 1}, the time that it takes to fill a frame"
            yield _conflict(spec, "bank.delay bank.bands", reason)
        if order is not None and bank.delay > order:
            reason = f"expected a delay from {bank.bands - 1} to the prototype's order, {order}"
            yield _conflict(spec, f"bank.delay {_order_keys(spec)}", reason)
        if prototype.structure == "frm-nonlinear" and order is not None and bank.delay != order:
            reason = f"the delay of this structure is its order, {order}; remove bank.delay"
            yield _conflict(spec, "bank.delay prototype.structure", reason)
    if fault := rules_of(bank).delay_fault(bank, bank.delay or order, order):
        keys = "bank.delay" if bank.delay else _order_keys(spec)
        yield _conflict(spec, f"bank.modulation {keys}", fault)


def _method(spec: Spec) -> Iterator[Refusal]:
    bank, prototype = spec.bank, spec.prototype
    if prototype.method != "kaiser" or prototype.imported:
        return
    instead = 'use "minimax" or "least-squares"'
    if bank.reconstruction != "near":
        reason = f"a window cannot make reconstruction exact; {instead}"
        yield _conflict(spec, "prototype.method bank.reconstruction", reason)
    if bank.delay is not None and prototype.whole_order not in (None, bank.delay):
        yield _conflict(spec, "prototype.method bank.delay", f"a window gives linear phase; {instead}")


def _architecture(spec: Spec) -> Iterator[Refusal]:
    prototype = spec.prototype
    from_taps = prototype.imported and not prototype.from_design_file
    if fault := structures.architecture_fault(spec, "direct" if from_taps else prototype.structure):
        other = _source_key(spec) if from_taps else "prototype.structure"
        yield _conflict(spec, f"hardware.architecture {other}", fault)


def _tables(spec: Spec) -> Iterator[Refusal]:
    """Those names that no design could have. The rest are checked once there is one."""
    key, widths = "fixed.coefficient_bits", spec.fixed.coefficient_bits
    known = FLAT_TABLE, *SUBFILTER_TABLES, OTHER_TABLES
    for name, bits in widths.items() if isinstance(widths, Mapping) else ():
        if name not in known:
            yield Refusal(
                f"{key}.{name} = {bits}: no bank has such a table; expected {', '.join(known)}", key
            )


def _use(spec: Spec) -> Iterator[Refusal]:
    bank, fixed = spec.bank, spec.fixed
    sends = bank.use == "transmultiplexer"
    if sends and bank.subbands == "complex":
        reason = 'a frame of M samples cannot carry the 2M parts of complex symbols; expected "real"'
        yield _conflict(spec, "bank.subbands bank.use", reason)
    if sends and fixed.lossless:
        reason = "the converters round the signal, so symbols cannot return exactly; remove one key"
        yield _conflict(spec, "fixed.lossless bank.use", reason)
    if sends and fixed.output_bits != fixed.input_bits:
        reason = (
            "the sender's output words are the receiver's input words, so expected equal widths; give "
            "input_bits alone, of the wider converter, and connect the other to the top bits"
        )
        yield _conflict(spec, "fixed.output_bits fixed.input_bits bank.use", reason)
    if spec.use_kind not in SENDING_USES and fixed.crest_db is not None:
        reason = 'it is the level of the signal that a "transmultiplexer" or a transmitter sends; remove it'
        yield _conflict(spec, "fixed.crest_db bank.use", reason)
    if fixed.lossless and fixed.output_bits < fixed.input_bits:
        reason = f"a narrower word cannot hold every input; expected at least {fixed.input_bits} output bits"
        yield _conflict(spec, "fixed.lossless fixed.output_bits fixed.input_bits", reason)
    if fixed.lossless and fixed.rounding == "floor":
        reason = 'the least error below a sample would drop it by a whole LSB; expected "even" or "up"'
        yield _conflict(spec, "fixed.lossless fixed.rounding", reason)
    if fault := structures.subbands_fault(bank, spec.prototype.structure):
        yield _conflict(spec, "bank.subbands prototype.structure", fault)


def _latency(spec: Spec) -> Iterator[Refusal]:
    if spec.limits.latency_ms is None:
        return
    if spec.hardware.sample_rate_hz is None:
        reason = "milliseconds need a rate; set hardware.sample_rate_hz, or give bank.delay in samples"
        yield _conflict(spec, "limits.latency_ms", reason)
    if spec.hardware.cores != "both":
        reason = 'it is the time through both cores; expected "both", or give bank.delay in samples'
        yield _conflict(spec, "limits.latency_ms hardware.cores", reason)


def _nonlinear_design(spec: Spec) -> Iterator[Refusal]:
    bands, given = spec.bank.bands, spec.prototype
    if given.structure != "frm-nonlinear":
        return
    if spec.bank.reconstruction != "near":
        reason = 'this bank only comes near; expected "near", or another structure'
        yield _conflict(spec, "bank.reconstruction prototype.structure", reason)
    if given.method == "cosine-rolloff":
        yield _conflict(spec, "prototype.method prototype.structure", 'it fits linear phase; use "minimax"')
    if (given.base_order or 1) % 2 == 0:
        yield _conflict(spec, "prototype.base_order prototype.structure", "expected an odd order")
    if (given.interpolation or bands) % (2 * bands) != bands:
        reason = f"expected an odd multiple of bank.bands, such as {bands} or {3 * bands}"
        yield _conflict(spec, "prototype.interpolation prototype.structure", reason)


def _masked_design(spec: Spec) -> Iterator[Refusal]:
    bank, given = spec.bank, spec.prototype
    if given.structure == "frm-nonlinear" or structures.may_be_direct(spec):
        return
    masks = structures.mask_count(given.structure, given.interpolation or 1, bank)
    if masks == 2 and (given.base_order or 0) % 2:
        reason = "this takes two masks, and the complement of the base filter needs an even base_order"
        yield _conflict(spec, "prototype.base_order prototype.interpolation", reason)
    if bank.reconstruction != "near" and given.whole_order is None:
        causes = _given(spec, *MASKING_KEYS) if given.structure == "auto" else ["prototype.structure"]
        reason = (
            "masks leave too little freedom for a search to meet limits; "
            'give interpolation, base_order and mask_order, or let the prototype be "direct"'
        )
        yield _conflict(spec, f"bank.reconstruction {[*causes, 'hardware.architecture'][0]}", reason)


def _given_design(spec: Spec) -> Iterator[Refusal]:
    bank, given = spec.bank, spec.prototype
    if (order := given.whole_order) is None:
        return
    masks = structures.mask_count(given.structure, given.interpolation or 1, bank)
    orders = [order] if given.order else [given.base_order or 0, *[given.mask_order or 0] * masks]
    count = sum(structures.distinct_taps(one, symmetric=bank.delay in (None, order)) for one in orders)
    if count > (given.max_coefficients or count):
        reason = (
            f"the orders given take {count} coefficients; expected at least that, or leave the orders out"
        )
        yield _conflict(spec, f"prototype.max_coefficients {_order_keys(spec)}", reason)
    if fault := structures.exact_order_fault(bank, given.structure, order):
        yield _conflict(spec, f"bank.reconstruction {_order_keys(spec)}", fault)
