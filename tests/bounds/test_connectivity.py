import networkx as nx
import numpy as np
import pytest

from equicut.bounds import connectivity
from equicut.generators import random_graph


def largest_component(seed):
    graph = random_graph(5 + seed % 30, 0.07 + seed % 5 / 15, 1 + seed % 3 * 9, seed)
    network = nx.empty_graph(graph.n)
    network.add_weighted_edges_from(np.c_[graph.edges, graph.weights].tolist())
    network = network.subgraph(max(nx.connected_components(network), key=len))
    rows = np.array(list(network.edges(data="weight")), np.int64).reshape(-1, 3)
    return graph.n, network, rows[:, :2], rows[:, 2]


def test_blocks_match_networkx():
    for seed in range(200):
        n, network, edges, _ = largest_component(seed)
        if not len(edges):
            continue
        numbers = connectivity.blocks(n, edges)
        found = [np.flatnonzero(numbers == number).tolist() for number in set(numbers)]
        expected = [
            np.flatnonzero(np.isin(edges, list(block)).all(axis=1)).tolist()
            for block in nx.biconnected_components(network)
        ]
        assert sorted(found) == sorted(expected), seed


def test_minimum_cut_matches_networkx():
    for seed in range(200):
        _, network, edges, weights = largest_component(seed)
        expected = nx.stoer_wagner(network)[0] if len(edges) else 0
        assert connectivity.minimum_cut(edges, weights) == expected, seed


@pytest.mark.parametrize("bridges", [1, 3])
def test_minimum_cut_may_be_below_every_degree(bridges):
    network = nx.disjoint_union(nx.complete_graph(6), nx.complete_graph(6))
    network.add_edges_from((vertex, vertex + 6) for vertex in range(bridges))
    edges = np.array(network.edges)
    assert connectivity.minimum_cut(edges, np.ones(len(edges), np.int64)) == bridges
