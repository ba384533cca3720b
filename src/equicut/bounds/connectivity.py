"""Blocks and minimum cuts, which SciPy lacks. networkx has them, but it is optional here."""

import heapq
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from equicut.bounds.subproblem import Integers, sum_by

Edges = NDArray[np.intp]


def blocks(n: int, edges: Edges) -> Iterator[list[int]]:
    """Yield the edge numbers of each biconnected piece of three or more vertices.

    The graph must be connected but for vertices without edges. This is Tarjan's depth-first search,
    without recursion.
    """
    if not len(edges):
        return
    starts, neighbours, numbers = _adjacency(n, edges, np.arange(len(edges)))
    root = int(edges[0, 0])
    depth, low, position = [0] * n, [0] * n, starts[:-1]
    depth[root] = 1
    path, open_edges = [(root, 0)], list[int]()
    while path:
        vertex, first_edge = path[-1]
        for arc in range(position[vertex], starts[vertex + 1]):
            other = neighbours[arc]
            if not depth[other]:
                position[vertex] = arc + 1
                path.append((other, len(open_edges)))
                open_edges.append(numbers[arc])
                depth[other] = low[other] = len(path)
                break
            if depth[other] < len(path) - 1:
                open_edges.append(numbers[arc])
                low[vertex] = min(low[vertex], depth[other])
        else:
            path.pop()
            if low[vertex] < len(path):  # An edge leads past the parent, so the block goes on.
                parent = path[-1][0]
                low[parent] = min(low[parent], low[vertex])
                continue
            if len(open_edges) - first_edge > 1:
                yield open_edges[first_edge:]
            del open_edges[first_edge:]


def minimum_cut(edges: Edges, weights: Integers) -> int:
    """Return the minimum cut of a connected graph with positive weights, or 0 without edges.

    These are the phases of Stoer and Wagner. In their order, no cut between a vertex and the one
    before it is lighter than the vertex's attachment to all earlier ones. So a phase merges every
    such pair whose attachment reaches the best cut known, the last pair always among them.
    """
    edges = np.unique(edges.ravel(), return_inverse=True)[1].reshape(-1, 2)
    best = int(weights.sum())
    while len(edges):
        degrees = sum_by(edges.ravel(), weights.repeat(2))
        best = min(best, int(degrees.min()))
        attachments = _most_attached_first(len(degrees), edges, weights)
        merged = np.empty(len(degrees), np.intp)
        merged[list(attachments)] = np.cumsum(np.array(list(attachments.values())) < best) - 1
        edges = merged[edges]
        apart = edges[:, 0] != edges[:, 1]
        edges, weights = edges[apart], weights[apart]
    return best


def _most_attached_first(n: int, edges: Edges, weights: Integers) -> dict[int, int]:
    """Return the vertices in the order of a phase, each with its weight to the earlier ones."""
    starts, neighbours, arc_weights = _adjacency(n, edges, weights)
    attachment, queue = [0] * n, [(0, 0)]
    order: dict[int, int] = {}
    while len(order) < n:
        vertex = heapq.heappop(queue)[1]
        if vertex in order:
            continue
        order[vertex] = attachment[vertex]
        for arc in range(starts[vertex], starts[vertex + 1]):
            if (other := neighbours[arc]) not in order:
                attachment[other] += arc_weights[arc]
                heapq.heappush(queue, (-attachment[other], other))
    return order


def _adjacency(n: int, edges: Edges, values: Integers) -> tuple[list[int], list[int], list[int]]:
    """Return where each vertex's arcs start, and the far end and the edge's value of each arc."""
    order = np.argsort(edges.ravel())
    starts = np.append(0, np.bincount(edges.ravel(), minlength=n).cumsum())
    return starts.tolist(), edges.ravel()[order ^ 1].tolist(), values[order // 2].tolist()
