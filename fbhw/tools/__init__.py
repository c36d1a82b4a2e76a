"""Running other programs. `process.py` runs any under a watchdog; `fpga.py` is the open FPGA flow.

`programs.py` finds and starts its Yosys and nextpnr, and `progress.py` tells when nextpnr is getting nowhere.
"""
