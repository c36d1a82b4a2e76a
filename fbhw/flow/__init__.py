"""Steps that write files and run tools."""
