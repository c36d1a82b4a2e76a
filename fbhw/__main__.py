"""`python -m fbhw`."""

from fbhw.cli import main

if __name__ == "__main__":
    main()
