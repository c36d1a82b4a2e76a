"""Text around the generated cores: their header comments, a testbench, templates, packaging, the C model.

Start at `standalone.py`. Each `.j2` file is the Jinja template of one file of a build.
"""
