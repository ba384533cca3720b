"""The error that all bad input raises."""


class InputError(ValueError):
    """A graph, file or option that cannot be used. The message names the cause and the place."""
