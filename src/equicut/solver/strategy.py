"""The main loop of a solve."""

from equicut.constraints import Sides
from equicut.errors import InputError
from equicut.problem import Problem
from equicut.result import Interrupted, Result
from equicut.solver.choice import candidates
from equicut.solver.first_cut import FirstCut
from equicut.solver.outcome import outcome
from equicut.solver.run import Run
from equicut.solver.settings import Settings
from equicut.solver.signals import INTERRUPTED, stop_on_signals
from equicut.solver.targets import next_attempt

_SHORTEST_TURN, _LONGEST_TURN = 2_000_000, 1_000_000_000  # in work: about nanoseconds


def solve(
    problem: Problem, settings: Settings, initial: Sides | None = None, started: float | None = None
) -> Result:
    """Solve a problem. The clock runs from `started`, a reading of `time.perf_counter`."""
    engines = candidates(problem, settings)
    run = Run(problem, settings, started)
    run.engine = engines[0]
    if problem.obstacle:
        run.raise_bound(problem.ceiling)
        return outcome(run)
    if initial is not None:
        if fault := problem.fault(initial):
            raise InputError(f"the initial partition is not feasible: {fault}")
        run.offer(initial)
    with stop_on_signals(run):
        _prove(run, engines)
    if run.stop_reason == INTERRUPTED:
        raise Interrupted(outcome(run))
    return outcome(run)


def _prove(run: Run, engines: list[str]) -> None:
    problem, first_cut = run.problem, FirstCut(run)
    nothing_to_choose = problem.m == 0 or problem.free_count == 0
    if nothing_to_choose and problem.witness is not None:
        run.offer(problem.witness)
        run.raise_bound(run.cut)
    else:
        first_cut.start()
    if run.sides is None and problem.witness is not None and run.settings.first_cut != "none":
        run.offer(problem.witness)
    run.improvements += run.sides is not None

    while not run.over:
        turn = max(_SHORTEST_TURN, min(run.search_work, _LONGEST_TURN * run.settings.thread_count))
        next_attempt(run, engines[0]).advance(turn)
        first_cut.keep_up()
