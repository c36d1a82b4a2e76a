"""The parts of `fbhw study`: its points, the journal that lets it resume, and its result."""
