"""Opening and reading a native search, here or on a cluster's worker."""

from typing import NamedTuple

from equicut import _core
from equicut.solver.frontier import Frontier, Subproblem
from equicut.solver.settings import kernels

POLL_SECONDS = 0.05


class Tally(NamedTuple):
    subproblems: int = 0
    work: int = 0
    steals: int = 0
    depth: int = 0

    def plus(self, other: "Tally") -> "Tally":
        return Tally(
            self.subproblems + other.subproblems,
            self.work + other.work,
            self.steals + other.steals,
            max(self.depth, other.depth),
        )


class Recipe(NamedTuple):
    """A native engine and its options."""

    name: str
    options: dict[str, int]

    def open(self, problem: _core.Problem, frontier: Frontier, threads: int) -> _core.Search:
        return _core.search(
            problem,
            self.name,
            kernels(),
            self.options,
            threads,
            frontier.target,
            frontier.subproblems,
            frontier.memory,
        )


def stop(search: _core.Search) -> None:
    search.halt(at_once=True)
    while not search.wait(POLL_SECONDS):
        pass


def open_subproblems(search: _core.Search) -> tuple[Subproblem, ...]:
    return tuple(map(Subproblem._make, search.frontier()))
