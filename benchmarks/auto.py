"""`auto` against each single engine, on set A and on fresh graphs of many families."""

import argparse

import networkx as nx
from common import hardware, print_table, read_index

import equicut
from equicut.formats import as_graph
from equicut.generators import geometric, grid, hypercube, random_graph, shuffled, torus
from equicut.solver.engines import ENGINES


def graphs(folder):
    for entry in read_index(folder, "A"):
        yield entry.name, entry.graph(), entry.cut
    recipes = [(36, 0.5, 1000), (48, 0.75, 1), (56, 0.3, 1000), (70, 0.1, 1), (80, 0.5, 1000)]
    recipes += [(110, 0.05, 1000), (150, 0.025, 1), (220, 0.012, 1000)]
    fresh = {f"G{recipe}": random_graph(*recipe, seed=21) for recipe in recipes} | {
        "torus 18 x 20": torus(18, 20),
        "weighted grid 30 x 30": grid(30, 30, 100, seed=21),
        "hypercube 8": hypercube(8),
        "geometric 250, degree 20": geometric(250, 20, seed=21),
        "geometric 2000, degree 8": geometric(2000, 8, seed=21),
        "scale-free 250": as_graph(nx.barabasi_albert_graph(250, 2, seed=21)),
        "small world 240": as_graph(nx.watts_strogatz_graph(240, 6, 0.1, seed=21)),
        "cubic 160": as_graph(nx.random_regular_graph(3, 160, seed=21)),
        "planted 300": as_graph(nx.planted_partition_graph(2, 150, 0.12, 0.03, seed=21)),
    }
    for name, graph in fresh.items():
        yield name, shuffled(graph), None


def single_engines(graph, threads, limit):
    """The seconds of each engine that finishes. None need run longer than `auto` did."""
    for engine in ENGINES:
        try:
            result = equicut.bisect(graph, engine=engine, threads=threads, time_limit=limit)
        except equicut.InputError:
            continue
        if result.status == "optimal":
            yield result.seconds, engine, result.cut


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", help="the folder of graphs with INDEX.tsv")
    parser.add_argument("--threads", type=int, default=2)
    arguments = parser.parse_args()
    rows = []
    for name, graph, cut in graphs(arguments.graphs):
        auto = equicut.bisect(graph, threads=arguments.threads)
        singles = list(single_engines(graph, arguments.threads, 1.3 * auto.seconds + 0.02))
        assert {auto.cut} == {cut or auto.cut, *(single[2] for single in singles)}
        seconds, engine, _ = min(singles, default=(auto.seconds, "", None))
        within = "yes" if auto.seconds <= 2 * seconds + 0.05 else "NO"
        rows.append([name, graph.n, auto.cut, auto.engine, auto.seconds, engine, seconds, within])
    print(hardware(), end="\n\n")
    header = ["Graph", "Vertices", "Cut", "auto", "Seconds", "Best single", "Seconds"]
    print_table([*header, "Within twice + 50 ms"], rows)


if __name__ == "__main__":
    main()
