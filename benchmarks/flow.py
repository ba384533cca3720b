"""The flow engine's benchmark. Vertices are shuffled and options are the defaults.

    python benchmarks/flow.py GRAPHS sets                   sets A and B on two threads
    python benchmarks/flow.py GRAPHS prototype --binary B   one thread against a baseline program
    python benchmarks/flow.py GRAPHS threads                two threads against one
    python benchmarks/flow.py GRAPHS frontier               set C, five minutes each
    python benchmarks/flow.py GRAPHS million                a grid of a million vertices

GRAPHS is a folder with an INDEX.tsv.
"""

import argparse
import statistics

from common import hardware, measure, measure_in_child, print_table, read_index, run_prototype

import equicut
from equicut import generators

MESHES = ["delaunay_n12", "3elt", "whitaker3", "4elt"]
SCALING = ["delaunay_n11", "delaunay_n12", "3elt", "whitaker3"]

COMPARED = [
    *("lesmis", "adjnoun", "football", "debr7", "G250.01", "celegans_metabolic", "U500.10"),
    *("power", "add32", "alue5067", "uk", "delaunay_n10", "delaunay_n11", "delaunay_n12", "3elt"),
]
FRESH = {
    "geometric-2000": lambda seed: generators.geometric(2000, 10, seed),
    "geometric-4000": lambda seed: generators.geometric(4000, 9, seed),
    "torus-16x24": lambda seed: generators.torus(16, 24),
    "torus-12x25": lambda seed: generators.torus(12, 25),
    "weighted-grid-30x30": lambda seed: generators.grid(30, 30, 4, seed),
    "weighted-torus-16x20": lambda seed: generators.torus(16, 20, 4, seed),
}


def solve(graph, **options):
    """The figures of a solve, which unlike its result are cheap to send between processes."""
    result = equicut.bisect(graph, **options)
    return str(result.status), result.cut, result.lower_bound, result.engine


def report_solves(graphs, **options):
    rows = []
    for name, graph, known in graphs:
        run = measure_in_child(solve, graph, threads=2, **options)
        if (bound := run.value[2]) > known:
            raise SystemExit(f"{name}: the bound {bound} is above the known cut {known}")
        rows.append([name, graph.n, graph.m, known, *run.value, run.seconds, run.peak_megabytes])
    header = ["Graph", "Vertices", "Edges", "Known", "Status", "Cut", "Bound", "Engine"]
    print_table([*header, "Seconds", "MB"], rows)


def graphs_of(arguments, sets, names=None):
    for entry in read_index(arguments.graphs, sets, arguments.only or names):
        if entry.path.suffix == ".graph":
            yield entry.name, entry.graph(arguments.seed), entry.cut


def sets(arguments):
    graphs = [*graphs_of(arguments, "A"), *graphs_of(arguments, "B", MESHES)]
    report_solves(graphs, engine=arguments.engine, time_limit=arguments.seconds or 60)


def frontier(arguments):
    graphs = graphs_of(arguments, "C")
    report_solves(graphs, engine=arguments.engine, time_limit=arguments.seconds or 300)


def million(arguments):
    graph = generators.shuffled(generators.grid(1000, 1000), arguments.seed)
    graphs = [("grid 1,000 x 1,000", graph, 1000)]
    report_solves(graphs, engine=arguments.engine, time_limit=arguments.seconds or 30)


def threads(arguments):
    rows = []
    for name, graph, _ in graphs_of(arguments, "AB", SCALING):
        runs = [measure(solve, graph, engine="flow", threads=count) for count in (1, 2)]
        rows.append([name, *(run.seconds for run in runs)])
    rows.append(["Total", *(sum(row[column] for row in rows) for column in (1, 2))])
    print_table(
        ["Graph", "One thread", "Two threads", "Speed-up"],
        [[*row, row[1] / row[2]] for row in rows],
    )


def baseline_seconds(binary, graph, cut, limit):
    """The better of its two modes: no contraction, or three paths to an edge set.

    The first is exponential on meshes, so it gets ten seconds at most.
    """
    best = float(limit)
    for paths in 0, 3:
        allowed = best if paths else min(best, 10)
        if run := run_prototype(binary, graph, cut + 1, paths, time_limit=allowed + 0.1):
            if run.cut != cut:
                raise SystemExit(f"the baseline's cut is {run.cut}, and ours {cut}")
            best = min(best, run.seconds, run.cpu_seconds)
    return best


def prototype(arguments):
    """CPU seconds. The baseline is told the optimum, and its time to read the graph is left out.

    Where it runs out of time, the limit counts as its time, which flatters it.
    """
    if not arguments.binary:
        raise SystemExit("this part needs --binary")
    cases = [(name, graph) for name, graph, _ in graphs_of(arguments, "AB", COMPARED)]
    cases += [
        (name, generators.shuffled(make(arguments.seed), arguments.seed))
        for name, make in FRESH.items()
        if not arguments.only or name in arguments.only
    ]
    limit, rows = arguments.seconds or 90, []
    for name, graph in cases:
        ours = measure(solve, graph, engine="flow", threads=1)
        cut = ours.value[1]
        seconds = baseline_seconds(arguments.binary, graph, cut, limit)
        note = "baseline stopped" if seconds == limit else ""
        rows.append([name, cut, seconds, ours.cpu_seconds, seconds / ours.cpu_seconds, note])
    mean = statistics.geometric_mean(row[4] for row in rows)
    theirs, ours = (sum(row[column] for row in rows) for column in (2, 3))
    rows += [
        ["Total", None, theirs, ours, theirs / ours, ""],
        ["Geometric mean", None, None, None, mean, ""],
    ]
    print_table(["Graph", "Cut", "Baseline", "equicut", "Ratio", ""], rows)


def main():
    parts = {part.__name__: part for part in (sets, prototype, threads, frontier, million)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("graphs", help="the folder of graphs")
    parser.add_argument("parts", nargs="+", choices=parts)
    parser.add_argument("--binary", help="the baseline program")
    parser.add_argument("--engine", default="auto", help="for sets, frontier and million")
    parser.add_argument("--only", nargs="+", help="the names of the graphs to run")
    parser.add_argument("--seconds", type=float, help="the time limit for each graph")
    parser.add_argument("--seed", type=int, default=0, help="for shuffling and fresh graphs")
    arguments = parser.parse_args()
    print(hardware(), end="\n\n")
    for part in arguments.parts:
        parts[part](arguments)


if __name__ == "__main__":
    main()
