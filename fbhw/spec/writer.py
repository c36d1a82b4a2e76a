"""A spec as TOML."""

import os
from importlib import resources
from pathlib import Path

import tomli_w

from fbhw.spec.assemble import DEFAULT_LIMITS
from fbhw.spec.reader import spec_mapping
from fbhw.spec.tables import MODULATIONS, Spec

# Left out at these values, so that a version which lacks the keys still reads a spec that does not use them.
_UNWRITTEN = (
    ("bank", "use", "split"),
    ("bank", "subbands", "real"),
    ("bank", "oversampling", 1),
    ("bank", "bandwidth", 1),
    ("fixed", "lossless", False),
    ("fixed", "rounding", "even"),
    ("hardware", "cores", "both"),
)
_COMMENTS = {
    DEFAULT_LIMITS: "A record of the limits that were defaults. It sets nothing.",
    "fixed.table_bits": "These hold as long as coefficient_bits is the widest of them.",
}


def spec_text(spec: Spec, folder: Path | str = ".") -> str:
    """TOML that reads back as `spec` from a file in `folder`."""
    mapping = spec_mapping(spec)
    for table, key, default in _UNWRITTEN:
        is_usual = f"{table}.{key}" not in MODULATIONS[spec.bank.modulation].defaults
        if is_usual and mapping[table].get(key) == default:
            del mapping[table][key]
    if spec.prototype.file is not None:
        # `..` leaves a linked folder by its real parent, so both ends are resolved.
        file = Path(spec.prototype.file)
        relative = os.path.relpath(file.parent.resolve() / file.name, Path(folder).resolve())
        mapping["prototype"]["file"] = Path(relative).as_posix()
    # [hardware] comes last, so that a rate which is added at the end of the file lands in it.
    mapping["hardware"] = mapping.pop("hardware")
    text = tomli_w.dumps({key: value for key, value in mapping.items() if value})
    for table, comment in _COMMENTS.items():
        text = text.replace(f"\n[{table}]", f"\n# {comment}\n[{table}]")
    return text


def spec_template() -> str:
    """A spec that builds as it stands, with every other key in a comment."""
    return (resources.files(__package__) / "template.toml").read_text(encoding="utf-8")
