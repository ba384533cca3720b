"""Which target an engine works on next, and how far it has to go.

Most engines make one search, for cuts below the best known. The flow engine sizes its edge sets for
a target, and a low target is refuted far sooner than a high one. So beside that proof it climbs a
ladder of rising targets: each rung raises the lower bound, or finds the optimum however poor the
first cut was. An attempt is a rung while its target is below the best cut, and a proof otherwise.
"""

import math

from equicut.solver.attempt import Attempt, from_the_root
from equicut.solver.frontier import Frontier
from equicut.solver.reductions import roots
from equicut.solver.run import Run

_MUCH_BETTER = 0.07  # a fall of the cut that makes any proof worth starting again
_LADDER_PART = 0.15  # of the work, while the proof is under way but far from done
_GROWTH = 3  # in work, from one rung to the next
_OVERRUN = 12  # a rung is too high once it takes this many times the work of all before it
_BRIEF = 200_000_000  # work too short to be worth a second thought
_WORK_PER_EDGE_AND_SET = 400


def next_attempt(run: Run, engine: str) -> Attempt:
    """The engine's search to advance now. It depends on the run alone, so it survives a resume."""
    if engine != "flow":
        return next(iter(_open_attempts(run, engine)), None) or from_the_root(run, engine)
    _abandon_outdated(run)
    proof = _proof(run, engine)
    if _ladder_is_due(run, proof):
        rung = next((one for one in _open_attempts(run, engine) if one.target < run.cut), None)
        if rung:
            return rung
        if (target := _next_rung(run)) < run.cut:
            return _begin(run, target)
    return proof or _begin(run, run.cut)


def remaining_work(run: Run, engine: str) -> float:
    """A guess at the work that the engine still needs for a proof."""
    proof = _proof(run, engine)
    return _remaining(proof) if proof else math.inf


def _open_attempts(run: Run, engine: str) -> list[Attempt]:
    return [one for one in run.attempts if one.engine == engine and not one.finished]


def _proof(run: Run, engine: str) -> Attempt | None:
    proofs = [one for one in _open_attempts(run, engine) if one.target >= run.cut]
    return min(proofs, key=lambda proof: proof.target, default=None)


def _remaining(attempt: Attempt) -> float:
    share = attempt.share
    return attempt.tally.work * share / (1 - share) if share < 1 - 1e-12 else math.inf


def _begin(run: Run, target: int) -> Attempt:
    subproblems = roots(run)
    return Attempt(run, "flow", Frontier(min(target, run.cut), subproblems))


def _abandon_outdated(run: Run) -> None:
    proof = _proof(run, "flow")
    for attempt in _open_attempts(run, "flow"):
        if attempt is proof:
            outdated = _is_stale(run, attempt)
        elif run.lower_bound < attempt.target < run.cut:
            climbed = _ladder_work(run) - attempt.tally.work
            usual = max(climbed, _least_work(run, attempt.target))
            outdated = (
                attempt.tally.work > max(_BRIEF, _OVERRUN * usual)
                and _remaining(attempt) > attempt.tally.work
            )
        else:
            outdated = True
        if outdated:
            attempt.abandon()


def _is_stale(run: Run, proof: Attempt) -> bool:
    """Edge sets are sized for their target and laid across the best cut of their day.

    So a better cut is worth new ones: the better it is, the more of the proof may be thrown away.
    """
    fall = 1 - run.cut / proof.target
    if fall == 0 or proof.share <= 1 - min(fall / _MUCH_BETTER, 1) / 2:
        return False
    return fall >= _MUCH_BETTER or any(one.together for one in proof.frontier().subproblems)


def _rungs(run: Run) -> list[Attempt]:
    """An abandoned rung has the target 0, and an abandoned proof -1."""
    return [one for one in run.attempts if one.engine == "flow" and 0 <= one.target < run.cut]


def _ladder_work(run: Run) -> int:
    return sum(one.tally.work for one in _rungs(run))


def _ladder_is_due(run: Run, proof: Attempt | None) -> bool:
    if run.sides is None:
        return True
    if proof is None:
        return run.cut > _within_reach(run)
    if run.settings.first_cut != "auto":  # the cut may be far from the optimum
        return _ladder_work(run) < proof.tally.work
    if proof.tally.work < _BRIEF or (remaining := _remaining(proof)) < 4 * proof.tally.work:
        return False
    part = 4 if remaining > 5 * run.work_left else _LADDER_PART
    return _ladder_work(run) < part * proof.tally.work


def _typical_edge(run: Run) -> float:
    return max(1, (run.problem.ceiling - 1) / max(1, run.problem.m))


def _least_work(run: Run, target: int) -> float:
    """About the least that refuting a target by edge sets takes."""
    return _WORK_PER_EDGE_AND_SET * max(1, run.problem.m) * target / _typical_edge(run)


def _within_reach(run: Run) -> float:
    """The highest target that might be refuted in the time left."""
    return run.work_left / _least_work(run, 1)


def _next_rung(run: Run) -> int:
    """Extrapolate the last two rungs, taking their work to be exponential in the target."""
    rungs = _rungs(run)
    climbed = [one for one in rungs if one.target > 0]
    failures = len(rungs) - (rungs.index(climbed[-1]) + 1 if climbed else 0)
    if not climbed and run.sides is None:
        step = 4 * _typical_edge(run)
    elif not climbed and run.cut > (reach := _within_reach(run)):
        step = min(run.cut, reach) / 2  # time allows one rung, whose bound rises set by set
    elif not climbed:
        step = min(run.cut / 3, 16 * _typical_edge(run))
    elif len(climbed) == 1:
        step = climbed[0].target / 2
    else:
        before, last = climbed[-2:]
        ratio = max(1.01, last.tally.work / max(1, before.tally.work))
        stretch = min(2, math.log(_GROWTH) / math.log(ratio))
        step = min(stretch * (last.target - before.target), last.target / 2)
    return run.lower_bound + max(1, round(step / 2**failures))
