"""Which target an engine works on next, and how far it has to go."""

import math

from equicut.solver.attempt import Attempt, from_the_root
from equicut.solver.run import Run


def next_attempt(run: Run, engine: str) -> Attempt:
    """The engine's search to advance now. It depends on the run alone, so it survives a resume."""
    for attempt in run.attempts:
        if attempt.engine == engine and not attempt.finished:
            return attempt
    return from_the_root(run, engine)


def remaining_work(run: Run, engine: str) -> float:
    """A guess at the work that the engine still needs for a proof."""
    for attempt in run.attempts:
        if attempt.engine == engine and not attempt.finished:
            share = attempt.frontier().share
            return attempt.tally.work * share / (1 - share) if share < 1 else math.inf
    return math.inf
