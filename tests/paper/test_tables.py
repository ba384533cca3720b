from dataclasses import replace

import pytest

from equicut.paper import LEVELS, instances, tables


def named(name):
    return next(graph for graph in instances() if str(graph) == name)


@pytest.mark.parametrize(
    ("name", "bound", "count"),
    [
        ("G(20, 1, 1, 0)", "rebalancing", 24_309),
        ("G(20, 1, 1, 0)", "high-degree", 0),
        ("G(30, 1, 1, 0)", "high-degree", 0),
    ],
)
def test_complete_graphs_take_the_printed_subproblems(name, bound, count, kernels):
    # All their bisections are equal, so neither ties nor the first cut can move these counts.
    row = tables.run(named(name), bound)
    assert row.result.subproblems == row.printed.subproblems == count


def test_from_the_optimum_the_search_is_no_larger_than_in_print():
    quick = [graph for graph in instances() if graph.with_optimal < 60_000 and graph.seed < 2]
    rows = [tables.run(graph, "component") for graph in quick]
    assert {graph.p for graph in quick} >= {0.1, 0.75, 1}
    assert all(row.proved and row.agrees for row in rows)
    pairs = [(row.with_optimal, row.instance.with_optimal) for row in rows]
    assert tables.mean_ratio(pairs) <= 1.15


@pytest.mark.parametrize("bound", LEVELS)
def test_each_bound_proves_the_printed_cut(bound):
    for name in "G(40, 0.1, 1000, 2)", "G(40, 0.1, 1, 2)", "G(20, 1, 1000, 3)":
        assert tables.run(named(name), bound).result.lower_bound == named(name).cut


def test_a_different_cut_is_noticed_but_a_stopped_solve_is_not_one():
    graph = named("G(20, 1, 1, 0)")
    assert not tables.run(replace(graph, cut=99), "high-degree").agrees
    stopped = tables.run(named("G(50, 0.5, 1, 0)"), "component", time_limit=0.01)
    assert (stopped.proved, stopped.agrees, stopped.with_optimal) == (False, True, None)


def test_the_quick_plan_has_rows_of_every_table():
    numbers = [graph.printed[bound].table for graph, bound in tables.plan()]
    assert numbers == sorted(list(range(1, 17)) * 4)
    assert len(tables.plan(everything=True)) == 480
