"""From files and from the objects of other libraries to a `Graph`."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from equicut.errors import InputError
from equicut.formats import (
    adjacency,
    dimacs,
    edge_list,
    gml,
    graphml,
    matrix_market,
    metis,
    pajek,
    rudy,
)
from equicut.formats.detection import TABLE, detect_format
from equicut.formats.dialect import SAMPLE_BYTES, split_table
from equicut.formats.loading import File, name_of, opened
from equicut.formats.objects import from_object
from equicut.formats.options import DEFAULT_WEIGHT, NO_NODE_WEIGHT, Reading
from equicut.graph import Graph, Numbers

__all__ = ["FORMATS", "NodeWeight", "as_graph", "read_graph"]

NodeWeight = str | int | Numbers | Mapping[Any, int] | None
"""An attribute or column, "none", or the weights themselves in vertex order or by label."""

FORMATS: dict[str, Callable[[bytes, Reading], Graph]] = {
    "metis": metis.read,
    "edgelist": edge_list.read,
    "matrix": adjacency.read,
    "mtx": matrix_market.read,
    "dimacs": dimacs.read,
    "rudy": rudy.read,
    "gml": gml.read,
    "graphml": graphml.read,
    "pajek": pajek.read,
}
_OTHER_NAMES = {
    "csv": TABLE,
    "tsv": TABLE,
    "edges": "edgelist",
    "snap": "edgelist",
    "konect": "edgelist",
    "adjacency": "matrix",
    "matrixmarket": "mtx",
    "dimacscol": "dimacs",
    "dimacsgr": "dimacs",
}


def read_graph(
    path: File,
    *,
    format: str | None = None,
    symmetrize: str | None = None,
    weight: str | int | None = DEFAULT_WEIGHT,
    node_weight: NodeWeight = None,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
) -> Graph:
    """Read a graph file. Whatever is left as None is found out from the file.

    Args:
        path: A path, "-" for standard input, or an open file. It may be packed: gzip, bzip2, xz.
        format: "metis", "edgelist", "matrix", "mtx", "dimacs", "rudy", "gml", "graphml" or "pajek".
        symmetrize: "sum" or "max", to combine two directions that disagree.
        weight: The attribute or column (a name, or a number from 1) with the edge weights.
            None gives every edge the weight 1.
        node_weight: The attribute with the vertex weights, or which of a METIS file's to take
            (from 1), or "none" to ignore them, or the weights themselves.
        columns: The two columns of an edge list that hold the ends.
        encoding: The name of the text encoding, such as "cp1251".
        delimiter: The character between fields; " " is any white space.
        decimal: The decimal mark, "." or ",".
        header: Whether a table starts with the names of its columns.

    Raises:
        InputError: The file is missing, malformed or ambiguous.

    >>> import io
    >>> graph = read_graph(io.StringIO("from;to;weight\\nOslo;Bergen;4,5\\nOslo;Bodø;12\\n"))
    >>> graph.labels, graph.weights.tolist()
    (('Oslo', 'Bergen', 'Bodø'), [4.5, 12.0])
    """
    choice, given = _split_node_weight(node_weight)
    reading = Reading(symmetrize, weight, choice, columns, encoding, delimiter, decimal, header)
    known = None if format is None else _known_format(format)
    with opened(path, reading) as data:
        known, guessed = (known, False) if known else detect_format(data, name_of(path), reading)
        with _guessing(f"read as {known}; --format names another" if guessed else None):
            graph = FORMATS.get(known, _read_table)(data, reading)
    return graph if given is None else graph.with_node_weights(given)


def as_graph(
    source: object,
    *,
    weight: str | int | None = DEFAULT_WEIGHT,
    node_weight: NodeWeight = None,
    symmetrize: str | None = None,
) -> Graph:
    """Return the `Graph` for anything that `bisect` takes. The options are `read_graph`'s."""
    if isinstance(source, str | os.PathLike):
        return read_graph(source, weight=weight, node_weight=node_weight, symmetrize=symmetrize)
    choice, given = _split_node_weight(node_weight)
    graph = from_object(source, Reading(symmetrize, weight, choice))
    return graph if given is None else graph.with_node_weights(given)


def _read_table(data: bytes, reading: Reading) -> Graph:
    """Read an adjacency matrix if the table is one, and else an edge list."""
    if edge_list.NETWORKX.match(data) or reading.columns or reading.names_weight:
        return edge_list.read(data, reading)
    table, delimiter = split_table(data, reading)
    layout = adjacency.find_layout(table, reading)
    if layout is None or not adjacency.is_convincing(layout):
        return edge_list.read_table(table, delimiter, data[:SAMPLE_BYTES], reading)
    if len(layout.rows) > 5 or layout.beside:
        return adjacency.read_layout(table, layout, delimiter, reading)
    reading.notes.append(guess := "read as an adjacency matrix; --format edgelist reads edges")
    with _guessing(guess):
        return adjacency.read_layout(table, layout, delimiter, reading)


@contextmanager
def _guessing(guess: str | None) -> Iterator[None]:
    """Add the guess to any error, since it may be the guess that is wrong."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{error} ({guess})" if guess else str(error)) from None


def _known_format(name: str) -> str:
    plain = "".join(filter(str.isalnum, str(name).lower()))
    if plain not in FORMATS and plain not in _OTHER_NAMES:
        raise InputError(f"the format {name!r} is unknown; choose from {', '.join(FORMATS)}")
    return _OTHER_NAMES.get(plain, plain)


def _split_node_weight(node_weight: Any) -> tuple[str | int | None, Any]:
    """Return what a reader is to pick, and the weights if the caller gave them outright."""
    if node_weight is None or isinstance(node_weight, str | int):
        return node_weight, None
    return NO_NODE_WEIGHT, node_weight
