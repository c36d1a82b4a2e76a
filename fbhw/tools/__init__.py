"""Running other programs. `process.py` runs any under a watchdog; `fpga.py` is the open FPGA flow."""
