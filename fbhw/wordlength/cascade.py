"""SHIM: see `chain.py`."""

from fbhw.wordlength.chain import SUBBAND as SUBBAND
