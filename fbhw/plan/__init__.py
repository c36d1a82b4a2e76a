"""The plan of a core: its stages and formats, their rules, exact rewrites, and the integer model."""
