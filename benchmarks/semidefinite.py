"""The semidefinite engine: against a baseline program, on named graphs, and across families.

python benchmarks/semidefinite.py baseline BINARY    one thread, fresh random graphs
python benchmarks/semidefinite.py named FOLDER       graphs with known optima
python benchmarks/semidefinite.py families           the slowest graph against the median
"""

import argparse
import itertools
import statistics

import networkx as nx
import numpy as np
from common import hardware, measure, print_table, read_index, run_prototype

import equicut
from equicut.generators import geometric, random_graph, shuffled

NAMED = (
    *("g05_60.0", "pm1s_80.0", "w01_100.0", "lesmis", "adjnoun", "G124.02", "G124.16", "debr7"),
    *("jazz", "G250.01", "celegansneural", "debr8", "G250.02"),
)


def solve(graph, threads=1, time_limit=None):
    return measure(
        equicut.bisect, graph, engine="semidefinite", threads=threads, time_limit=time_limit
    )


def baseline(arguments):
    """CPU seconds on one thread. A baseline that runs out of time counts as the limit."""
    rows = []
    shapes = itertools.product((70, 80, 90, 100), (0.1, 0.3, 0.5), (1, 1000))
    for seed, (n, p, heaviest) in enumerate(shapes, arguments.seed):
        graph = random_graph(n, p, heaviest, seed)
        ours = solve(graph)
        theirs = run_prototype(arguments.binary, graph, time_limit=arguments.time_limit)
        if theirs and theirs.cut != ours.value.cut:
            raise SystemExit(f"seed {seed}: the cuts {ours.value.cut} and {theirs.cut} differ")
        seconds = theirs.cpu_seconds if theirs else float(arguments.time_limit)
        name = f"G({n}, {p}, {heaviest}, {seed})"
        rows.append([name, ours.value.cut, ours.cpu_seconds, seconds, None if theirs else "limit"])
    ours, theirs = (sum(row[column] for row in rows) for column in (2, 3))
    rows.append(["Total", None, ours, theirs, f"{theirs / ours:.1f} times"])
    print_table(["Graph", "Cut", "equicut, s", "Baseline, s", ""], rows)


def named(arguments):
    graphs = [("G(100, 0.5, 1, 0)", shuffled(random_graph(100, 0.5), arguments.seed), 1063)]
    for entry in read_index(arguments.folder, names=arguments.names):
        graphs.append((entry.name, entry.graph(arguments.seed), entry.cut))
    rows = []
    for name, graph, known in graphs:
        run = solve(graph, arguments.threads, arguments.time_limit)
        result = run.value
        if result.lower_bound > known:
            raise SystemExit(f"{name}: the bound {result.lower_bound} is above the cut {known}")
        counts = [graph.n, result.cut, result.lower_bound, result.statistics.subproblems]
        rows.append([name, *counts, run.seconds, run.cpu_seconds])
    print_table(["Graph", "Vertices", "Cut", "Bound", "Subproblems", "Seconds", "CPU"], rows)


def reweighted(graph, weights):
    edges = np.column_stack([graph.edges, np.asarray(weights).astype(np.int64)])
    return equicut.Graph.from_edges(edges, graph.n)


def heavy_vertices(seed):
    """Each vertex has a scale from 1 to 1,000, and an edge weighs about the product of two."""
    graph, rng = random_graph(90, 0.3, 1, seed), np.random.default_rng(seed)
    scales = 10 ** rng.uniform(0, 3, graph.n)
    return reweighted(graph, scales[graph.edges].prod(axis=1) * rng.uniform(1, 2, graph.m))


def heavy_edges(seed):
    """Weights spread evenly over 3 to 12 orders of magnitude."""
    graph, rng = random_graph(90, 0.3, 1, seed), np.random.default_rng(seed)
    return reweighted(graph, 10 ** rng.uniform(0, 3 + seed % 10, graph.m))


def stars(seed):
    """Three hubs, each joined to about half of a sparse graph."""
    rng = np.random.default_rng(seed)
    spokes = [(v, hub) for hub in range(110, 113) for v in range(110) if rng.random() < 0.5]
    return equicut.Graph.from_edges(random_graph(110, 0.03, 1, seed).edges.tolist() + spokes, 113)


FAMILIES = {
    "Hubs: preferential attachment, 120": lambda seed: nx.barabasi_albert_graph(120, 3, seed),
    "Hubs: three stars, 113": stars,
    "Sparse: G(130, 0.03, 1)": lambda seed: random_graph(130, 0.03, 1, seed),
    "Sparse: geometric, 150": lambda seed: geometric(150, 8, seed),
    "Dense: G(80, 0.5, 1)": lambda seed: random_graph(80, 0.5, 1, seed),
    "Dense: G(80, 0.9, 1000)": lambda seed: random_graph(80, 0.9, 1000, seed),
    "Badly scaled edges, 90": heavy_edges,
    "Badly scaled vertices, 90": heavy_vertices,
}


def families(arguments):
    """CPU seconds on one thread."""
    seeds = range(arguments.seed, arguments.seed + arguments.count)
    runs = {
        name: [(solve(make(seed), time_limit=arguments.time_limit), seed) for seed in seeds]
        for name, make in FAMILIES.items()
    }
    runs["All"] = list(itertools.chain(*runs.values()))
    rows = []
    for name, family in runs.items():
        proved = sum(run.value.status == "optimal" for run, _ in family)
        median = statistics.median(run.cpu_seconds for run, _ in family)
        slowest, seed = max((run.cpu_seconds, seed) for run, seed in family)
        rows.append([name, f"{proved} of {len(family)}", median, slowest, slowest / median, seed])
    print_table(["Family", "Proved", "Median, s", "Slowest, s", "Ratio", "Its seed"], rows)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    commands, parts = parser.add_subparsers(required=True), {}
    for part, time_limit in (baseline, 30), (named, 300), (families, 30):
        parts[part] = commands.add_parser(part.__name__)
        parts[part].set_defaults(part=part)
        parts[part].add_argument("--seed", type=int, default=100)
        parts[part].add_argument("--time-limit", type=float, default=time_limit, help="a graph")
    parts[baseline].add_argument("binary")
    parts[named].add_argument("folder")
    parts[named].add_argument("--names", nargs="+", default=NAMED)
    parts[named].add_argument("--threads", type=int, default=2)
    parts[families].add_argument("--count", type=int, default=15, help="graphs of each family")
    arguments = parser.parse_args()
    print(hardware(), end="\n\n")
    solve(random_graph(30, 0.5))  # so that no graph pays for imports
    arguments.part(arguments)


if __name__ == "__main__":
    main()
