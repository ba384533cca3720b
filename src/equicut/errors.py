"""The errors that equicut raises."""


class InputError(ValueError):
    """A graph, file or option that cannot be used. The message names the cause and the place."""


class ClusterError(ConnectionError):
    """The cluster was lost or failed. A checkpoint, if one was asked for, has been saved."""
