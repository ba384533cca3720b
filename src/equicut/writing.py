"""Graphs as text, for `equicut generate`. Vertices are written by position, not by label."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from equicut.graph import Graph


def metis_lines(graph: Graph) -> Iterator[str]:
    """Yield the lines of a METIS file. Weights that are all 1 are left out."""
    weighted = bool((graph.weights != 1).any())
    code = 10 * (graph.node_weights is not None) + weighted
    yield f"{graph.n} {graph.m}" + (f" {code:03}\n" if code else "\n")

    tails, heads = graph.edges.ravel(), graph.edges[:, ::-1].ravel()
    order = np.argsort(tails, kind="stable")
    entries = list(map(str, (heads[order] + 1).tolist()))
    if weighted:
        entries = list(map("{} {}".format, entries, graph.weights[order // 2].tolist()))
    starts = np.searchsorted(tails[order], np.arange(graph.n + 1)).tolist()
    for vertex, (start, end) in enumerate(pairwise(starts)):
        own_weight = [] if graph.node_weights is None else [str(graph.node_weights[vertex])]
        yield " ".join(own_weight + entries[start:end]) + "\n"
