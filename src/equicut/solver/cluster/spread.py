"""One attempt's frontier, spread over a cluster.

The open subproblems lie in stacks. A task searches one stack for a slice of time and returns what
is left of it. While there are fewer stacks than the workers can use, the largest is split: work
stealing, with the client as the go-between. A stack stays open here until its task has come back,
so losing a task, a worker or the scheduler loses no subproblem.
"""

from typing import TYPE_CHECKING

from equicut.solver.cluster.worker import Outcome, Slice, Stack
from equicut.solver.frontier import Frontier, unpack
from equicut.solver.native_search import POLL_SECONDS

if TYPE_CHECKING:
    from equicut.solver.attempt import Attempt
    from equicut.solver.cluster.link import Cluster

SHORTEST_SLICE, USUAL_SLICE = 0.05, 2.0  # seconds
STACKS_PER_SLOT = 2  # one to run, and one waiting on the worker while the first travels
TASKS_PER_SECOND = 25  # what client and scheduler handle with ease


def slice_seconds(slots: int, stacks: int, age: float) -> float:
    """Short while workers lack stacks, and never so short that tasks swamp the scheduler."""
    wanted = min(USUAL_SLICE, age / 2) if stacks > slots else 0
    return max(SHORTEST_SLICE, wanted, min(slots, stacks) / TASKS_PER_SECOND)


class Spread:
    def __init__(self, cluster: "Cluster", attempt: "Attempt", frontier: Frontier) -> None:
        self._cluster, self._attempt = cluster, attempt
        self._recipe, self._memory = attempt.recipe(), frontier.memory
        self._waiting = [Stack.of(frontier.subproblems)]
        self._away: dict[str, Stack] = {}
        self._back: list[tuple[str, Outcome]] = []
        self._long_slices_away = False
        self._worked = 0.0  # seconds, over all slices

    @property
    def share(self) -> float:
        return sum(stack.share for stack in self._stacks())

    def frontier(self) -> Frontier:
        subproblems = tuple(one for stack in self._stacks() for one in unpack(stack.packed))
        return Frontier(self._attempt.target, subproblems, self._memory)

    def advance(self, work: int) -> None:
        attempt, run = self._attempt, self._attempt.run
        goal, pause = attempt.tally.work + work, run.seconds + run.settings.checkpoint_every
        while True:
            self._send_out()
            self._cluster.deliver(min(POLL_SECONDS, run.seconds_left))
            self._take_in()
            if attempt.finished or run.over:
                return
            if attempt.tally.work >= goal or run.seconds >= pause:
                self._send_out()  # so that the workers have tasks while the client is busy
                return

    def _stacks(self) -> list[Stack]:
        return [*self._waiting, *self._away.values()]

    def _take_in(self) -> None:
        attempt, run = self._attempt, self._attempt.run
        while self._back:
            key, outcome = self._back.pop()
            if outcome.sides is not None and run.problem.cut(outcome.sides) < run.cut:
                attempt.take(outcome.sides.tobytes(), outcome.improvements)
            if outcome.rest:
                self._waiting.append(outcome.rest)
            del self._away[key]
            attempt.tally = attempt.tally.plus(outcome.tally)
            self._worked += outcome.seconds
        self._waiting = [stack for stack in self._waiting if stack.bound < run.cut]
        attempt.take_bound(min((stack.bound for stack in self._stacks()), default=run.cut))

    def _send_out(self) -> None:
        attempt, cluster, slots = self._attempt, self._cluster, self._cluster.slots
        self._waiting.sort(key=lambda stack: (stack.count > 1, stack.share))
        room = STACKS_PER_SLOT * slots - len(self._away)
        ready: list[Stack] = []
        while self._waiting and len(ready) < room:
            stack = self._waiting.pop()
            spare = room - len(ready) - len(self._waiting) - 1
            parts = stack.split(spare + 1) if spare > 0 else [stack]
            attempt.tally = attempt.tally._replace(steals=attempt.tally.steals + len(parts) - 1)
            ready += parts
        stacks = len(self._away) + len(ready)
        if stacks <= slots and self._long_slices_away:  # they hold the only work left to split
            cluster.recalls += 1
        self._long_slices_away = stacks > slots
        seconds = slice_seconds(slots, stacks, self._worked / slots)
        # What a running slice has done is in no checkpoint yet.
        seconds = min(seconds, max(SHORTEST_SLICE, attempt.run.settings.checkpoint_every))
        cutoff = min(attempt.target, attempt.run.cut)
        for stack in ready:
            task = Slice(
                cluster.post, self._recipe, self._memory, stack, cutoff, seconds, cluster.recalls
            )
            self._away[cluster.submit(task, self._back)] = stack
