"""Which engine to run."""

from equicut.errors import InputError
from equicut.problem import Problem
from equicut.solver.engines import ENGINES
from equicut.solver.settings import Settings
from equicut.terms import choose


def candidates(problem: Problem, settings: Settings) -> list[str]:
    """The engines worth trying, the likeliest first."""
    engine = choose("engine", settings.engine, ["auto", *ENGINES])
    if engine != "auto":
        if refusal := ENGINES[engine].refusal(problem):
            raise InputError(f"the {engine} engine cannot take this problem: {refusal}")
        return [engine]
    if settings.needs_combinatorial:
        return ["combinatorial"]
    order = ["table"] if problem.free_count <= 60 else []
    order += ["flow", "semidefinite", "table", "combinatorial"]
    return [name for name in order if name in ENGINES and not ENGINES[name].refusal(problem)][:1]
