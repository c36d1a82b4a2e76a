"""Prototypes, modulation, figures of merit and the floating-point model."""
