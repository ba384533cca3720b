"""How far is spectral bisection from the optimum on random graphs?"""

import numpy as np

import equicut
from equicut.generators import random_graph


def spectral_sides(graph):
    """Split at the median of the Laplacian's second eigenvector."""
    adjacency = np.zeros((graph.n, graph.n))
    adjacency[graph.edges[:, 0], graph.edges[:, 1]] = graph.weights
    adjacency += adjacency.T
    _, vectors = np.linalg.eigh(np.diag(adjacency.sum(axis=1)) - adjacency)
    return (vectors[:, 1] > np.median(vectors[:, 1])).astype(int)


print("seed  spectral  optimum  excess")
for seed in range(5):
    graph = random_graph(40, 0.2, max_weight=1000, seed=seed)
    sides = spectral_sides(graph)
    cut = graph.weights[sides[graph.edges[:, 0]] != sides[graph.edges[:, 1]]].sum()
    best = equicut.bisect(graph, initial=sides)
    print(f"{seed:4}  {cut:8}  {best.cut:7}  {cut / best.cut - 1:6.1%}")
