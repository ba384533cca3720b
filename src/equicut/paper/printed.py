"""The figures that Träff and Wimmer print in their 16 tables, kept in tables.csv."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

from equicut.generators import random_graph
from equicut.graph import Graph

LEVELS = ("trivial", "rebalancing", "high-degree", "component")
"""The paper's four bounds. Each adds a term to the one before."""


@dataclass(frozen=True)
class Figures:
    """One row of a printed table. `subproblems` is None where the count overflowed in print."""

    table: int
    subproblems: int | None
    seconds: float
    improvements: int
    last_improvement_seconds: float


@dataclass(frozen=True)
class Instance:
    """One of the paper's 120 random graphs.

    Attributes:
        cut: Its minimum bisection.
        with_optimal: The subproblems that the `component` bound took, started from the optimum.
        printed: Its row for each of the four bounds.
    """

    n: int
    p: float
    max_weight: int
    seed: int
    cut: int
    with_optimal: int
    printed: Mapping[str, Figures] = field(compare=False, repr=False)

    def __str__(self) -> str:
        return f"G({self.n}, {self.p:g}, {self.max_weight}, {self.seed})"

    @property
    def recipe(self) -> dict[str, Any]:
        """The arguments of `random_graph`."""
        return {"n": self.n, "p": self.p, "max_weight": self.max_weight, "seed": self.seed}

    def graph(self) -> Graph:
        """Generate the graph."""
        return random_graph(**self.recipe)


@cache
def instances() -> tuple[Instance, ...]:
    """Return the paper's 120 graphs in the order of its tables.

    >>> first = instances()[0]
    >>> str(first), first.cut, first.printed["rebalancing"].subproblems
    ('G(40, 0.1, 1000, 0)', 7770, 3164)
    """
    lines = files(__package__).joinpath("tables.csv").read_text("utf-8").splitlines()
    graphs: dict[tuple[int, float, int, int], dict[str, dict[str, str]]] = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        recipe = int(row["n"]), float(row["p"]), int(row["max_weight"]), int(row["seed"])
        graphs.setdefault(recipe, {})[row["bound"]] = row
    return tuple(
        Instance(
            *recipe,
            cut=int(rows["component"]["cut"]),
            with_optimal=int(rows["component"]["with_optimal"]),
            printed={bound: _figures(row) for bound, row in rows.items()},
        )
        for recipe, rows in graphs.items()
    )


def _figures(row: Mapping[str, str]) -> Figures:
    return Figures(
        table=int(row["table"]),
        subproblems=int(row["subproblems"]) if row["subproblems"] else None,
        seconds=float(row["seconds"]),
        improvements=int(row["improvements"]),
        last_improvement_seconds=float(row["last_improvement_seconds"]),
    )
