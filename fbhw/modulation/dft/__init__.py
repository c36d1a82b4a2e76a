"""The DFT bank: complex samples and M complex bands. Start at `bank.py`."""
