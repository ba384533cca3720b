"""One engine's search of one frontier, advanced a budget of work at a time."""

from typing import NamedTuple

from equicut import _core
from equicut.solver.engines import ENGINES
from equicut.solver.frontier import Frontier, Subproblem
from equicut.solver.run import Run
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


class Attempt:
    """A search for cuts below `target`. Once finished, it has found the least or shown none exists.

    It hands better partitions and bounds to the run as they come.
    """

    def __init__(self, run: Run, engine: str, frontier: Frontier) -> None:
        self.run, self.engine, self.target = run, engine, frontier.target
        self.tally = Tally()
        self.finished = not frontier.subproblems
        self._frontier: Frontier | None = frontier  # None while only the native search knows it
        self._search: _core.Search | None = None
        self._earlier = Tally()  # of native searches that are gone
        self._improvements = 0
        run.attempts.append(self)

    def advance(self, work: int) -> None:
        """Search until about `work` more is done, the frontier is empty or the run is over."""
        run, search = self.run, self._search or self._open()
        run.engine = self.engine
        self._frontier = None
        if run.sides is not None:
            search.offer(run.sides)
        search.start(self.tally.work - self._earlier.work + work)
        try:
            while not search.wait(min(POLL_SECONDS, run.seconds_left)):
                self._collect(search)
                if run.over:
                    break
        finally:
            search.halt(at_once=True)
            while not search.wait(POLL_SECONDS):
                pass
            self._collect(search)
        if self.finished:
            self._frontier, self._search = Frontier(self.target, ()), None

    def frontier(self) -> Frontier:
        if self._frontier is None:
            assert self._search
            subproblems = tuple(map(Subproblem._make, self._search.frontier()))
            self._frontier = Frontier(self.target, subproblems, self._search.memory())
        return self._frontier

    def abandon(self) -> None:
        """Drop the open subproblems unsearched. What the run has learnt from them stands."""
        self._frontier, self._search = Frontier(self.run.problem.floor, ()), None
        self.target, self.finished = self._frontier.target, True

    def _open(self) -> _core.Search:
        run, frontier = self.run, self.frontier()
        name, options = ENGINES[self.engine].native(run.problem, run.settings)
        self._earlier, self._improvements = self.tally, 0
        self._search = _core.search(
            run.native,
            name,
            kernels(),
            options | run.settings.driver_options(),
            run.settings.thread_count,
            frontier.target,
            frontier.subproblems,
            frontier.memory,
        )
        return self._search

    def _collect(self, search: _core.Search) -> None:
        run = self.run
        bound = search.lower_bound()  # first, so that any cut that it rests on is fetched below
        self.tally = self._earlier.plus(Tally(*search.tally()))
        better, sides, improvements, age = search.best(run.cut)
        if better and not run.offer(sides, age):
            raise RuntimeError(f"a bug in equicut: a cut from {self.engine} failed its recount")
        run.improvements += improvements - self._improvements
        self._improvements = improvements
        run.raise_bound(bound)
        self.finished = bound >= min(self.target, run.cut)


def from_the_root(run: Run, engine: str, target: int | None = None) -> Attempt:
    """Begin a search of the whole problem: for the optimum, or only for cuts below `target`."""
    root = Subproblem(run.problem.floor)
    return Attempt(
        run, engine, Frontier(run.problem.ceiling if target is None else target, (root,))
    )
