import itertools

import networkx as nx
import numpy as np
import pytest

from equicut import Graph, InputError, generators


def triples(graph):
    return [
        (u, v, w) for (u, v), w in zip(graph.edges.tolist(), graph.weights.tolist(), strict=True)
    ]


def drawn_one_by_one(n, p, max_weight, seed):
    raw = iter(np.random.RandomState(seed).randint(2**32, size=3 * n * n, dtype=np.uint32).tolist())
    step = (2**32 - 1) // max_weight
    for u, v in itertools.combinations(range(n), 2):
        if np.float32(next(raw)) / 2**32 < np.float32(p):
            yield u, v, next(draw for draw in raw if draw < max_weight * step) // step + 1


# A largest weight just over 2**31 rejects half of the draws; 300 vertices take several blocks.
@pytest.mark.parametrize("max_weight", [1, 1000, 2**31 + 1])
@pytest.mark.parametrize(("n", "p"), [(0, 0.5), (1, 1), (2, 1), (9, 0), (30, 1), (300, 0.7)])
def test_random_graph_follows_the_recipe(n, p, max_weight):
    graph = generators.random_graph(n, p, max_weight, seed=n)
    assert (graph.n, triples(graph)) == (n, list(drawn_one_by_one(n, p, max_weight, n)))


def test_random_graph_is_the_first_of_the_paper():
    edges = triples(generators.random_graph(40, 0.1, 1000, 0))
    assert (len(edges), edges[:3]) == (85, [(0, 16, 964), (0, 28, 338), (0, 29, 649)])


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (generators.grid(3, 5), nx.grid_2d_graph(3, 5)),
        (generators.grid(1, 1), nx.empty_graph(1)),
        (generators.torus(4, 5), nx.grid_2d_graph(4, 5, periodic=True)),
        (generators.torus(2, 3), nx.circular_ladder_graph(3)),
        (generators.torus(1, 6), nx.cycle_graph(6)),
        (generators.hypercube(4), nx.hypercube_graph(4)),
        (generators.de_bruijn(2), nx.diamond_graph()),
    ],
)
def test_families_match_networkx(graph, expected):
    found = nx.empty_graph(graph.n)
    found.add_edges_from(graph.edges.tolist())
    assert nx.is_isomorphic(found, expected)
    assert (graph.weights == 1).all()


def test_de_bruijn_drops_two_loops_and_one_repeat():
    assert generators.de_bruijn(7).m == 2 * 128 - 3


def test_geometric_has_about_the_degree_asked_for():
    graph = generators.geometric(4000, 10, seed=1)
    assert 9.3 < 2 * graph.m / graph.n < 10.2  # Points near the border have fewer neighbours.


def test_weights_cover_their_range_and_follow_the_seed():
    first, again, other = (generators.grid(9, 9, max_weight=3, seed=seed) for seed in (1, 1, 2))
    assert set(first.weights.tolist()) == {1, 2, 3}
    assert triples(first) == triples(again) != triples(other)


def test_shuffling_keeps_the_labelled_graph():
    def by_label(graph):
        edges = {frozenset([graph.labels[u], graph.labels[v]]): w for u, v, w in triples(graph)}
        return edges, dict(zip(graph.labels, graph.node_weights.tolist(), strict=True))

    graph = Graph.from_edges(triples(generators.grid(4, 4, 9)), node_weights=list(range(16)))
    moved = generators.shuffled(graph, 3)
    assert list(moved.labels) != list(graph.labels)
    assert by_label(moved) == by_label(graph)


@pytest.mark.parametrize(
    ("family", "arguments", "cause"),
    [
        (generators.random_graph, (10, 1.5), "between 0 and 1"),
        (generators.random_graph, (-1, 0.5), "whole number"),
        (generators.random_graph, (10, 0.5, 0), "largest weight"),
        (generators.random_graph, (10, 0.5, 1, -1), "seed"),
        (generators.grid, (10**6, 10**6), "too many"),
        (generators.hypercube, (99,), "dimension"),
        (generators.geometric, (10, float("nan")), "degree"),
    ],
)
def test_bad_arguments_are_named(family, arguments, cause):
    with pytest.raises(InputError, match=cause):
        family(*arguments)
