"""The paper's 16 tables: four densities by four bounds, on one thread, depth-first."""

from dataclasses import dataclass
from statistics import geometric_mean
from typing import Any

from equicut.api import bisect
from equicut.paper.printed import LEVELS, Figures, Instance, instances
from equicut.result import Result

AS_IN_THE_PAPER: dict[str, Any] = {
    "engine": "combinatorial",
    "first_cut": "greedy",
    "schedule": "depth-first",
    "threads": 1,
}


@dataclass(frozen=True)
class Row:
    """One graph under one bound, solved here.

    `with_optimal` counts the subproblems of a second solve that starts from the optimum. As in the
    paper, only the `component` bound has one.
    """

    instance: Instance
    bound: str
    result: Result
    with_optimal: int | None

    @property
    def printed(self) -> Figures:
        return self.instance.printed[self.bound]

    @property
    def proved(self) -> bool:
        return self.result.status == "optimal"

    @property
    def agrees(self) -> bool:
        """Whether the printed cut is the one proved, or within a stopped solve's bounds."""
        low, high = self.result.lower_bound, self.result.cut
        return low is not None and high is not None and low <= self.instance.cut <= high

    def record(self) -> dict[str, Any]:
        """The row as a line of CSV: each figure beside the printed one."""
        instance, result = self.instance, self.result
        record = {"table": self.printed.table, "bound": self.bound, **instance.recipe}
        record |= {"status": str(result.status), "cut": result.cut, "paper_cut": instance.cut}
        record |= {"seconds": result.seconds, "paper_seconds": self.printed.seconds}
        for name in "subproblems", "improvements", "last_improvement_seconds":
            record[name] = getattr(result.statistics, name)
            record[f"paper_{name}"] = getattr(self.printed, name)
        record["with_optimal"] = self.with_optimal
        record["paper_with_optimal"] = instance.with_optimal if self.bound == "component" else None
        return record


def plan(everything: bool = False) -> list[tuple[Instance, str]]:
    """List the rows to run, in print order: all 480, or each table's smallest graphs of 2 seeds."""
    smallest = {graph.p: graph.n for graph in sorted(instances(), key=lambda graph: -graph.n)}
    quick = [graph for graph in instances() if graph.n == smallest[graph.p] and graph.seed < 2]
    rows = [(graph, bound) for graph in (instances() if everything else quick) for bound in LEVELS]
    return sorted(rows, key=lambda row: row[0].printed[row[1]].table)


def run(instance: Instance, bound: str, time_limit: float | None = None) -> Row:
    """Solve one row as the paper does."""
    graph = instance.graph()
    options = {**AS_IN_THE_PAPER, "bound": bound, "time_limit": time_limit}
    result = bisect(graph, **options)
    with_optimal = None
    if bound == "component" and result.status == "optimal":
        again = bisect(graph, initial=result.sides, **options)
        with_optimal = again.subproblems if again.status == "optimal" else None
    return Row(instance, bound, result, with_optimal)


def mean_ratio(pairs: list[tuple[int | None, int | None]]) -> float | None:
    """The geometric mean of first / second, over the pairs that have both. 0 counts as 1."""
    ratios = [max(a, 1) / max(b, 1) for a, b in pairs if a is not None and b is not None]
    return geometric_mean(ratios) if ratios else None
