"""What a whole equaliser takes of an iCE40 UP5K, as Yosys maps it, beside what its build says."""

import json
import tempfile
from pathlib import Path

import fbhw
from fbhw.targets.devices import device_named
from fbhw.tools.fpga import run_yosys

SPEC = {
    "name": "voice",
    "bank": {"bands": 16, "subbands": "complex"},
    "prototype": {"order": 147},
    "hardware": {"sample_rate_hz": 24_000, "clock_hz": 12e6, "target": "ice40"},
}


def mapped(folder: Path, top: str) -> dict[str, int]:
    device, sources = device_named("ice40"), [*folder.glob("rtl/*.v"), *folder.glob("templates/*.v")]
    names = " ".join(source.relative_to(folder).as_posix() for source in sources)
    run_yosys(f"read_verilog {names}; {device.script(top)}; tee -q -o cells.json stat -json", folder)
    cells = json.loads((folder / "cells.json").read_bytes())["design"]["num_cells_by_type"]
    return device.library.count(cells)[0]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        record = fbhw.build(SPEC, folder, verify=False).record
        block, cores = record.gain_block.estimated, [core.estimated for core in record.cores.values()]
        print("| Design | DSPs | LUTs | Block RAMs |\n| --- | ---: | ---: | ---: |")
        for top, parts in ("voice_gains", [block]), ("voice_equaliser", [block, *cores]):
            used, names = (
                mapped(Path(folder), top),
                {"dsps": "dsp_blocks", "luts": "luts", "block_rams": "block_rams"},
            )
            cells = (
                f"{used[key]:,} ({sum(getattr(one, name) for one in parts):,})" for key, name in names.items()
            )
            print(f"| `{top}` | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
