"""One engine's search of one frontier, advanced a budget of work at a time."""

from typing import TYPE_CHECKING

from equicut import _core
from equicut.solver.engines import ENGINES
from equicut.solver.frontier import Frontier, Subproblem
from equicut.solver.native_search import POLL_SECONDS, Recipe, Tally, open_subproblems, stop
from equicut.solver.run import Run

if TYPE_CHECKING:
    from equicut.solver.cluster.spread import Spread


class Attempt:
    """A search for cuts below `target`. Once finished, it has found the least or shown none exists.

    It hands better partitions and bounds to the run as they come.
    """

    target: int
    finished: bool
    # The open subproblems are in a frontier, a native search (of which `_frontier` may be a
    # copy), or spread over a cluster.
    _frontier: Frontier | None
    _search: _core.Search | None
    _spread: "Spread | None"

    def __init__(self, run: Run, engine: str, frontier: Frontier) -> None:
        self.run, self.engine = run, engine
        self.tally = Tally()
        self.bound = min((one.bound for one in frontier.subproblems), default=run.problem.floor)
        self._rest_at(frontier)
        run.attempts.append(self)

    def advance(self, work: int) -> None:
        """Search until about `work` more is done, the frontier is empty or the run is over."""
        self.run.engine = self.engine
        if self._spread:
            self._spread.advance(work)
        elif cluster := self.run.cluster:
            # What an engine prepares before it opens a subproblem, it prepares here and once.
            before = self.frontier().subproblems
            self._advance_here(work if self._search else 1)
            if not self.finished and self.frontier().subproblems != before:
                self._spread, self._search = cluster.spread(self, self.frontier()), None
        else:
            self._advance_here(work)
        if self.finished:
            self._rest_at(Frontier(self.target, ()))

    def frontier(self) -> Frontier:
        if self._spread:
            return self._spread.frontier()
        if self._frontier is None:
            assert self._search
            stop(self._search)  # as `advance` has done, unless Ctrl-C cut it short
            self._collect(self._search)
            subproblems = open_subproblems(self._search)
            self._frontier = Frontier(self.target, subproblems, self._search.memory())
        return self._frontier

    @property
    def share(self) -> float:
        """A guess at the part of this search that is still open."""
        return self._spread.share if self._spread else self.frontier().share

    def abandon(self) -> None:
        """Drop the open subproblems unsearched. What the run has learnt from them stands.

        The target falls to one that needs no search: the problem's floor, or one less if this was
        a search for the optimum itself.
        """
        self._rest_at(Frontier(self.run.problem.floor - (self.target >= self.run.cut), ()))

    def recipe(self) -> Recipe:
        name, options = ENGINES[self.engine].native(self.run.problem, self.run.settings)
        return Recipe(name, options | self.run.settings.driver_options())

    def take(self, sides: bytes | None, improvements: int, age: float = 0.0) -> None:
        """Take a search's best partition, if it has one below the run's cut."""
        if sides is not None and not self.run.offer(sides, age):
            raise RuntimeError(f"a bug in equicut: a cut from {self.engine} failed its recount")
        self.run.improvements += improvements

    def take_bound(self, bound: int) -> None:
        """Take the least bound that is still open, after any cut that it rests on."""
        cutoff = min(self.target, self.run.cut)
        self.run.raise_bound(min(bound, cutoff))
        self.bound, self.finished = bound, bound >= cutoff

    def _rest_at(self, frontier: Frontier) -> None:
        self.target, self.finished = frontier.target, not frontier.subproblems
        self._frontier, self._search, self._spread = frontier, None, None

    def _advance_here(self, work: int) -> None:
        run = self.run
        if not self._search:
            self._search = self.recipe().open(
                run.native, self.frontier(), run.settings.thread_count
            )
            self._earlier, self._improvements = self.tally, 0
        search, self._frontier = self._search, None
        if run.sides is not None:
            search.offer(run.sides)
        search.start(self.tally.work - self._earlier.work + work)
        try:
            while not search.wait(min(POLL_SECONDS, run.seconds_left)):
                self._collect(search)
                if run.over:
                    break
        finally:
            stop(search)
            self._collect(search)

    def _collect(self, search: _core.Search) -> None:
        bound = search.lower_bound()  # first, so that any cut that it rests on is fetched below
        self.tally = self._earlier.plus(Tally(*search.tally()))
        better, sides, improvements, age = search.best(self.run.cut)
        self.take(sides if better else None, improvements - self._improvements, age)
        self._improvements = improvements
        self.take_bound(bound)


def from_the_root(run: Run, engine: str) -> Attempt:
    """Begin a search of the whole problem for the optimum."""
    return Attempt(run, engine, Frontier(run.problem.ceiling, (Subproblem(run.problem.floor),)))
