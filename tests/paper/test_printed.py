from collections import Counter

from equicut.paper import LEVELS, instances


def test_there_are_16_tables_of_120_graphs():
    rows = Counter(graph.printed[bound].table for graph in instances() for bound in LEVELS)
    assert [rows[table] for table in range(1, 17)] == [30] * 4 + [40] * 4 + [30] * 4 + [20] * 4


def test_the_best_printed_times_add_up():
    best = (min(figures.seconds for figures in graph.printed.values()) for graph in instances())
    assert round(sum(best)) == 2589  # The least of each graph's four printed times, summed.


def test_only_the_five_longest_runs_overflowed():
    blank = [str(graph) for graph in instances() if graph.printed["trivial"].subproblems is None]
    assert blank == [f"G(50, 0.5, 1, {seed})" for seed in range(5)]
