"""What the stages of every modulation are made from: tables of coefficients, and a transform's layers."""
