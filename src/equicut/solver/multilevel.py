"""First cuts for large graphs: multilevel starts that breed, refined by local search and flows."""

from equicut import _core
from equicut.problem import Problem
from equicut.solver.attempt import POLL_SECONDS
from equicut.solver.frontier import Subproblem
from equicut.solver.run import Run
from equicut.solver.settings import kernels

_FEWEST_VERTICES = 300
_WORK_PER_EDGE = 2500  # pays for about six multilevel cycles
_PART_OF_TIME_LIMIT = 0.4


def suits_multilevel(problem: Problem) -> bool:
    """Whether the graph is large and sparse enough that coarsening beats tabu search."""
    return problem.n > _FEWEST_VERTICES and 16 * problem.m < problem.n**2


class Multilevel:
    """A population of partitions that lives on from one budget of work to the next."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self._search: _core.Search | None = None

    def opening_work(self) -> int:
        """What to spend before the search. Part of a time limit is kept for the lower bound."""
        run = self.run
        allowed = _PART_OF_TIME_LIMIT * run.seconds_left * 1e9 * run.settings.thread_count
        return int(min(_WORK_PER_EDGE * (run.problem.m + run.problem.n), allowed))

    def spend(self, work: int) -> bool:
        """Search on all threads for about `work`. Return whether the run's cut improved."""
        run, before = self.run, self.run.cut
        if work <= 0 or run.over:
            return False
        search = self._search = self._search or self._open()
        if run.sides is not None:
            search.offer(run.sides)
        done = search.tally()[1]
        search.start(done + work)
        try:
            while not search.wait(min(POLL_SECONDS, run.seconds_left)) and not run.over:
                run.offer(search.best(run.cut)[1])
        finally:
            search.halt(at_once=True)
            while not search.wait(POLL_SECONDS):
                pass
        run.offer(search.best(run.cut)[1])
        run.heuristic_work += search.tally()[1] - done
        return run.cut < before

    def _open(self) -> _core.Search:
        run = self.run
        return _core.search(
            run.native,
            "multilevel",
            kernels(),
            {"seed": int(run.settings.seed)},
            run.settings.thread_count,
            run.problem.ceiling,
            [Subproblem(run.problem.floor)],
            b"",
        )
