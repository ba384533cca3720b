"""Components, blocks and minimum cuts. networkx has all three, but it is optional and slower."""

import heapq
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
Edges = NDArray[np.intp]


def sum_by(groups: NDArray[Any], values: Integers) -> Integers:
    """Add up the values of each group. Unlike `np.bincount`, this stays exact beyond 2**53."""
    sums = np.zeros(int(groups.max(initial=-1)) + 1, np.int64)
    np.add.at(sums, groups, values)
    return sums


def components(n: int, edges: Edges) -> NDArray[np.int32]:
    """Return the number of each vertex's connected component."""
    from scipy.sparse.csgraph import connected_components

    return connected_components(_matrix(n, edges), directed=False)[1]


def blocks(n: int, edges: Edges) -> NDArray[np.int32]:
    """Return a number for each edge's block. The edges, one at least, must be connected.

    Name each edge of a breadth-first tree by its lower end. Two share a cycle when another edge
    joins their lower ends, or when one hangs from the other and its subtree has an edge that leaves
    the other's. The blocks are the components of that relation.
    """
    from scipy.sparse.csgraph import breadth_first_order

    order, before = breadth_first_order(_matrix(n, edges), int(edges[0, 0]), directed=False)
    number = np.zeros(n, np.intp)
    number[order] = np.arange(len(order))
    edges, parents = np.sort(number[edges]), np.append(0, number[before[order[1:]]])
    across = edges[parents[edges[:, 1]] != edges[:, 0]]

    first, last = _subtree_ranges(parents)
    lowest, highest = first.copy(), first.copy()
    np.minimum.at(lowest, across, first[across[:, ::-1]])
    np.maximum.at(highest, across, first[across[:, ::-1]])
    lowest, highest = _gather(min, lowest, parents), _gather(max, highest, parents)
    leaving = np.flatnonzero((lowest < first[parents]) | (highest > last[parents]))
    related = np.concatenate([across, np.column_stack([leaving, parents[leaving]])])
    return components(len(order), related)[edges[:, 1]]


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


def _matrix(n: int, edges: Edges) -> Any:
    from scipy.sparse import csr_array

    return csr_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(n, n))


def _gather(combine: Callable[[int, int], int], own: Integers, parents: Edges) -> Integers:
    """Combine the values within each subtree. Parents come before their children."""
    values, above = own.tolist(), parents.tolist()
    for vertex in range(len(values) - 1, 0, -1):
        values[above[vertex]] = combine(values[above[vertex]], values[vertex])
    return np.array(values)


def _subtree_ranges(parents: Edges) -> tuple[Integers, Integers]:
    """Number the vertices in preorder, and return the first and last number in each subtree."""
    sizes = _gather(operator.add, np.ones(len(parents), np.int64), parents)
    first, unused = [0], [1]
    for parent, size in zip(parents[1:].tolist(), sizes[1:].tolist(), strict=True):
        first.append(unused[parent])
        unused.append(unused[parent] + 1)
        unused[parent] += size
    return np.array(first), first + sizes - 1
