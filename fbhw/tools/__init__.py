"""Running other programs under a watchdog; Yosys and nextpnr."""
