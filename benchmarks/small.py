"""The engines for small graphs: against the table prototype, their rate, threads and start-up."""

import argparse
import itertools
import statistics
import subprocess
import sys

from common import hardware, measure, measure_in_child, print_table, read_index, run_prototype

import equicut
from equicut.generators import random_graph, shuffled
from equicut.paper.printed import instances


def fresh_graphs():
    recipes = itertools.product((44, 47, 50, 53, 56), (0.3, 0.5, 0.75, 1), (1, 1000))
    return [random_graph(*recipe, seed=100 + seed) for seed, recipe in enumerate(recipes)]


def against_prototype(arguments):
    rows = []
    papers = [instance.graph() for instance in instances()]
    for name, graphs in ("The paper's 120", papers), ("40 fresh, 44 to 56", fresh_graphs()):
        theirs = ours = 0.0
        for graph in map(shuffled, graphs):
            baseline = run_prototype(arguments.prototype, graph)
            solve = measure(equicut.bisect, graph, threads=1)
            assert (solve.value.status, solve.value.cut) == ("optimal", baseline.cut)
            theirs, ours = theirs + baseline.seconds, ours + solve.seconds
        rows.append([name, theirs, ours, theirs / ours])
    print_table(["Graphs", "Prototype, s", "equicut, s", "Ratio"], rows)


def rate(arguments):
    rows = []
    for recipe in (60, 0.1, 1000), (60, 0.1, 1), (45, 0.5, 1000), (45, 0.5, 1), (30, 1, 1):
        options = {"engine": "combinatorial", "bound": "rebalancing", "threads": 1}
        results = [equicut.bisect(random_graph(*recipe, seed), **options) for seed in range(5)]
        count, seconds = (
            sum(getattr(r, key) for r in results) for key in ("subproblems", "seconds")
        )
        rows.append([f"G{recipe}", count, seconds, count / seconds / 1e6])
    print_table(["Five graphs", "Subproblems", "Seconds", "Millions a second"], rows)


def threads(arguments):
    rows = []
    for engine, recipe in (
        ("table", (64, 0.5, 1000, 0)),
        ("table", (66, 0.5, 1, 0)),
        ("combinatorial", (45, 0.5, 1000, 0)),
    ):
        graph = random_graph(*recipe)
        runs = [
            [measure_in_child(equicut.bisect, graph, engine=engine, threads=t) for t in (1, 2)]
            for _ in range(3)
        ]
        one, two = (
            statistics.median(run.seconds for run in side) for side in zip(*runs, strict=True)
        )
        peak = max(run.peak_megabytes for pair in runs for run in pair)
        rows.append([engine, f"G{recipe}", one, two, one / two, peak])
    print_table(["Engine", "Graph", "One thread, s", "Two, s", "Ratio", "Peak MB"], rows)


def memory(arguments):
    graph, rows = random_graph(90, 0.5, 1000), []
    for engine in "table", "combinatorial":
        runs = (
            measure_in_child(equicut.bisect, graph, engine=engine, time_limit=limit)
            for limit in (2, 10)
        )
        rows.append([engine, *(run.peak_megabytes for run in runs)])
    print_table(["Engine on G(90, 0.5, 1000)", "Peak MB after 2 s", "After 10 s"], rows)


def process(arguments):
    (karate,) = read_index(arguments.graphs, names=["karate"])
    command = [sys.executable, "-m", "equicut", "solve", karate.path]
    runs = [measure(subprocess.run, command, check=True, capture_output=True) for _ in range(11)]
    median = statistics.median(run.seconds for run in runs)
    print_table(["Whole process", "Median of 11, s"], [["equicut solve karate.graph", median]])


PARTS = {part.__name__: part for part in (against_prototype, rate, threads, memory, process)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", help="the folder of graphs with INDEX.tsv")
    parser.add_argument("prototype", help="the compiled table prototype")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    arguments = parser.parse_args()
    print(hardware(), end="\n\n")
    for name in arguments.parts:
        PARTS[name](arguments)
