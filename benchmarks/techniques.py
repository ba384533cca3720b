"""What each technique of the paper saves, in subproblems and in CPU time.

Usage: python benchmarks/techniques.py [--seeds 3]

Each line compares two settings of the combinatorial engine on fresh random graphs, on one thread.
Both use its scalar form, which has every option, but for the line on the vector form itself.
"""

import argparse
from functools import cache
from statistics import geometric_mean

from common import hardware, measure, print_table

from equicut import bisect
from equicut.generators import random_graph
from equicut.paper.tables import AS_IN_THE_PAPER
from equicut.problem import make_problem
from equicut.solver.settings import Settings
from equicut.solver.strategy import solve

FAMILIES = ((80, 0.03, 1), (50, 0.1, 1), (54, 0.1, 1000), (32, 0.5, 1000), (30, 0.75, 1))
FIRST_SEED = 100

# A bound is compared from the optimum, so that luck in finding good cuts plays no part.
BOUNDS = (
    ("rebalancing", "trivial"),
    ("high-degree", "rebalancing"),
    ("component", "high-degree"),
    *((extra, "high-degree") for extra in ("unweighted", "doubled", "joint")),
    *((extra, "component") for extra in ("biconnected", "minimum-cut", "packing", "strongest")),
)
# These are compared with the paper's set-up under the rebalancing bound.
SEARCHES = {
    "`completion`": {"rules": "completion"},
    "`isolated-vertices`": {"rules": "isolated-vertices"},
    "`isolated-edges`": {"rules": "isolated-edges"},
    "`isolated-cliques`": {"rules": "isolated-cliques"},
    "`gap`, relaxation 1": {"schedule": "gap", "relaxation": 1},
    "`gap`, relaxation 64": {"schedule": "gap", "relaxation": 64},
    "`best-bound`, relaxation 1": {"schedule": "best-bound", "relaxation": 1},
    "`best-bound`, relaxation 64": {"schedule": "best-bound", "relaxation": 64},
    "first cut `none`": {"first_cut": "none"},
    "first cut `auto`": {"first_cut": "auto"},
    "the optimum as `initial`": {"from_optimum": True},
    "the vector form": {"batched": True},
}


@cache
def solved(family, seed):
    graph = random_graph(*family, seed)
    return make_problem(graph), bisect(graph, threads=1)


@cache
def cost(family, seed, from_optimum=False, **options):
    """Return the subproblems and the CPU seconds of one solve."""
    problem, optimum = solved(family, seed)
    settings = Settings(**AS_IN_THE_PAPER | {"bound": "rebalancing", "batched": False} | options)
    run = measure(solve, problem, settings, optimum.sides if from_optimum else None)
    if run.value.cut != optimum.cut:
        raise SystemExit(f"{options} gives {run.value.cut}, not {optimum.cut}, on {family}, {seed}")
    return max(run.value.subproblems, 1), run.cpu_seconds


def compare(options, baseline, seeds):
    """Yield a cell for each family: the two ratios, each a geometric mean over the seeds."""
    for family in FAMILIES:
        pairs = [(cost(family, seed, **options), cost(family, seed, **baseline)) for seed in seeds]
        count, time = (
            geometric_mean(new[kind] / old[kind] for new, old in pairs) for kind in (0, 1)
        )
        yield f"{count:.2f} / {time:.2f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seeds", type=int, default=3, help="graphs of each family")
    seeds = range(FIRST_SEED, FIRST_SEED + parser.parse_args().seeds)
    families = [f"G{family}" for family in FAMILIES]
    print(f"Subproblems / CPU time, as fractions of the baseline's. {hardware()}\n")

    rows = []
    for names in BOUNDS:
        options, baseline = ({"bound": name, "from_optimum": True} for name in names)
        rows.append([*(f"`{name}`" for name in names), *compare(options, baseline, seeds)])
    print_table(["Bound", "Against", *families], rows)
    rows = [[name, *compare(options, {}, seeds)] for name, options in SEARCHES.items()]
    print_table(["Option", *families], rows)


if __name__ == "__main__":
    main()
