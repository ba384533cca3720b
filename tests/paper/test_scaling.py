from equicut.paper import scaling


def test_threads_double_up_to_the_most():
    assert sorted({setting.threads for setting in scaling.plan(6, 1)}) == [1, 2, 4, 6]


def test_the_full_plan_has_the_graphs_of_the_figures():
    sizes = [(graph.n, graph.p) for graph in scaling.graphs(everything=True)]
    assert sizes == [(60, 0.1), (45, 0.5), (40, 0.75)]
