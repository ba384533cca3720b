"""What a user would otherwise pick, each as a function (graph, threads, time_limit) -> Answer.

The exact solvers share one model: a 0/1 variable for each vertex's side, a variable for each edge
that is tied to "the ends differ" from the side on which the objective pushes it, and the size of
side 1. When the halves are equal, the vertex of largest degree is fixed to break the symmetry.
Each solver is imported on use, since some of them cannot share a process. Times leave out the
import and the building of the model.
"""

from dataclasses import dataclass

import numpy as np
from common import measure
from scipy import sparse

import equicut


@dataclass(frozen=True)
class Answer:
    """A side for each vertex, or None where the solver found no partition."""

    sides: object
    seconds: float
    proved: bool = False


def run_equicut(graph, threads, time_limit):
    solve = measure(equicut.bisect, graph, threads=threads, time_limit=time_limit)
    return Answer(solve.value.sides, solve.seconds, solve.value.status == "optimal")


def run_highs(graph, threads, time_limit):
    import highspy

    model = highspy.Highs()
    options = {"threads": threads, "time_limit": float(time_limit)}
    for name, value in {"output_flag": False, "mip_rel_gap": 0.0, **options}.items():
        model.setOptionValue(name, value)
    sides = [model.addBinary() for _ in range(graph.n)]
    cuts = [model.addBinary(obj=weight) for weight in graph.weights.tolist()]
    for constraint in _constraints(graph, sides, cuts, model.qsum):
        model.addConstr(constraint)
    seconds = measure(model.run).seconds
    solution = model.getSolution()
    values = np.rint(solution.col_value[: graph.n]) if solution.value_valid else None
    return Answer(values, seconds, model.getModelStatus() == highspy.HighsModelStatus.kOptimal)


def run_scip(graph, threads, time_limit):
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.setParams({"limits/time": time_limit, "limits/gap": 0.0})
    model.setParams({"parallel/minnthreads": threads, "parallel/maxnthreads": threads})
    sides = [model.addVar(vtype="B") for _ in range(graph.n)]
    cuts = [model.addVar(vtype="B", obj=weight) for weight in graph.weights.tolist()]
    for constraint in _constraints(graph, sides, cuts, pyscipopt.quicksum):
        model.addCons(constraint)
    seconds = measure(model.solveConcurrent if threads > 1 else model.optimize).seconds
    values = np.rint([model.getVal(side) for side in sides]) if model.getNSols() else None
    return Answer(values, seconds, model.getStatus() == "optimal")


def run_cp_sat(graph, threads, time_limit):
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    sides = [model.new_bool_var("") for _ in range(graph.n)]
    cuts = [model.new_bool_var("") for _ in range(graph.m)]
    for constraint in _constraints(graph, sides, cuts, cp_model.LinearExpr.sum):
        model.add(constraint)
    model.minimize(cp_model.LinearExpr.weighted_sum(cuts, graph.weights.tolist()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = time_limit
    solve = measure(solver.solve, model)
    found = solve.value in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    values = np.array([solver.value(side) for side in sides]) if found else None
    return Answer(values, solve.seconds, solve.value == cp_model.OPTIMAL)


def run_metis(graph, seed):
    """One call, with the tightest balance that METIS takes."""
    import pymetis

    matrix = _adjacency(graph)
    solve = measure(
        pymetis.part_graph,
        2,
        pymetis.CSRAdjacency(matrix.indptr, matrix.indices),
        eweights=matrix.data,
        options=pymetis.Options(seed=seed, ufactor=1),
    )
    return Answer(np.array(solve.value.vertex_part), solve.seconds)


def run_kernighan_lin(graph, seed):
    """One call of networkx's, with its defaults."""
    import networkx as nx

    network = nx.from_scipy_sparse_array(_adjacency(graph))
    solve = measure(nx.community.kernighan_lin_bisection, network, seed=seed)
    return Answer(np.isin(np.arange(graph.n), list(solve.value[1])), solve.seconds)


EXACT = {"equicut": run_equicut, "HiGHS": run_highs, "SCIP": run_scip, "CP-SAT": run_cp_sat}
HEURISTICS = {"METIS": run_metis, "Kernighan-Lin": run_kernighan_lin}


def _constraints(graph, sides, cuts, total):
    yield total(sides) == graph.n - graph.n // 2
    if graph.n % 2 == 0:
        yield sides[np.bincount(graph.edges.ravel()).argmax()] == 0
    for (u, v), weight, cut in zip(graph.edges.tolist(), graph.weights, cuts, strict=True):
        if weight > 0:
            yield cut >= sides[u] - sides[v]
            yield cut >= sides[v] - sides[u]
        else:
            yield cut <= sides[u] + sides[v]
            yield cut <= 2 - sides[u] - sides[v]


def _adjacency(graph):
    upper = sparse.csr_array((graph.weights, graph.edges.T), shape=(graph.n, graph.n))
    return upper + upper.T
