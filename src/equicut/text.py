"""Showing text that came from a file."""


def printable(text: object) -> str:
    r"""Return the text with control characters spelt out, so that it cannot steer a terminal.

    >>> print(printable("red\x1b[31m"))
    red\x1b[31m
    """
    return "".join(
        character if character.isprintable() else ascii(character)[1:-1] for character in str(text)
    )
