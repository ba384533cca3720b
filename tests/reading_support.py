"""What is shared by the tests of graphs, readers and partition files."""

import io
from pathlib import Path

import pytest

from equicut import InputError, read_graph

SAMPLES = sorted((Path(__file__).parent / "formats" / "samples").iterdir())
"""One graph of five towns, in every format."""


def named(content, name=""):
    """Return text or bytes as an open file with a name."""
    stream = io.BytesIO(content.encode() if isinstance(content, str) else content)
    stream.name = name
    return stream


def read(content, name="", **options):
    return read_graph(named(content, name), **options)


def refusal(content, name="", **options):
    """Return the message with which a file is refused."""
    with pytest.raises(InputError) as caught:
        read(content, name, **options)
    return str(caught.value)


def triples(graph):
    """Return the edges by label, in the graph's order."""
    pairs = zip(graph.edges.tolist(), graph.weights.tolist(), strict=True)
    return [(graph.labels[u], graph.labels[v], weight) for (u, v), weight in pairs]
