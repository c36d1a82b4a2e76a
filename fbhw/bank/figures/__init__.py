"""What the figures of every modulation share: their names and limits, and frequency responses."""
