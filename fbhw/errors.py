"""The errors that users are meant to see."""


class InputError(ValueError):
    """Bad input or a missing tool. The message names the file, key, value and accepted range."""
