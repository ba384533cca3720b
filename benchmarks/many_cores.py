"""An estimate, not a measurement, of what the driver would do on the paper's 80 cores.

Usage: python benchmarks/many_cores.py [--cores 80]

Each graph of the paper's scaling figures is solved on one thread, and then on as many threads as
the imagined machine has cores. The second solve gives the work, the steals and the critical path.
The estimate adds four times, as if none of them overlapped:

- start-up: the CPU time of a solve with that many threads and nothing to search;
- the work, at the one-thread rate, spread evenly over the cores;
- the critical path, at one hand-over a level;
- the shared lock: a hand-over for each steal, and a short visit for each report and for each
  return to the priority queue. Threads that take turns on a few cores steal too seldom, so the
  steals count as at least cores times critical path, the usual order for work stealing.

The two costs below are assumptions. Memory bandwidth and clock speed are taken to hold up.
"""

import argparse

from common import hardware, measure, print_table

from equicut import bisect
from equicut.generators import random_graph
from equicut.paper import scaling
from equicut.paper.tables import AS_IN_THE_PAPER
from equicut.solver.settings import Settings

HAND_OVER = 10e-6  # seconds to wake a thread and move a subproblem to its cache
LOCK_VISIT = 1e-6
WORK_BETWEEN_REPORTS = 250_000  # as in native/search/scheduler.cpp


def estimate(graph, schedule, cores):
    """Return the cells of one line."""
    options = AS_IN_THE_PAPER | {"bound": "rebalancing", "schedule": schedule}
    one = measure(bisect, graph, **options)
    options["threads"] = cores
    many = bisect(graph, **options).statistics
    start_up = min(measure(bisect, random_graph(8, 1), **options).cpu_seconds for _ in range(5))

    growth = many.work / one.value.statistics.work
    steals = max(many.steals, cores * many.critical_path)
    visits = many.work / WORK_BETWEEN_REPORTS
    if schedule != "depth-first":
        visits += many.subproblems / Settings.relaxation
    seconds = start_up + one.cpu_seconds * growth / cores
    seconds += (many.critical_path + steals) * HAND_OVER + visits * LOCK_VISIT
    speed_up = f"{one.cpu_seconds / seconds:.0f}"
    return [one.cpu_seconds, f"{growth:.2f}", many.steals, many.critical_path, seconds, speed_up]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--cores", type=int, default=80)
    cores = parser.parse_args().cores
    rows = [
        [instance, f"`{schedule}`", *estimate(instance.graph(), schedule, cores)]
        for instance in scaling.graphs(everything=True)
        for schedule in ("depth-first", "gap")
    ]
    print(f"Estimated for {cores} cores from measurements on: {hardware()}\n")
    measured = ["One thread, CPU s", f"Work, {cores} threads / 1", "Steals", "Critical path"]
    print_table(["Graph", "Schedule", *measured, "Estimated s", "Estimated speed-up"], rows)


if __name__ == "__main__":
    main()
