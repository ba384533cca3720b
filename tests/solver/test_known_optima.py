"""Cuts that others have published."""

from pathlib import Path

import networkx as nx
import pytest

from equicut import bisect
from equicut.paper.printed import instances


def test_all_120_cuts_of_the_paper():
    assert len(instances()) == 120
    for instance in instances():
        result = bisect(instance.graph())
        assert (result.status, result.cut) == ("optimal", instance.cut), str(instance)


def test_the_graphs_that_networkx_ships():
    # The bisection widths of the DIMACS 10 clustering graphs karate and lesmis.
    assert bisect(nx.karate_club_graph(), weight=None).cut == 10
    assert bisect(nx.les_miserables_graph()).cut == 61


@pytest.mark.parametrize(
    ("name", "cut"), [("karate", 10), ("chesapeake", 46), ("lesmis", 61), ("polbooks", 19)]
)
def test_dimacs_10_graphs(request, name, cut):
    if not (folder := request.config.getoption("--graphs")):
        pytest.skip("needs --graphs=FOLDER")
    result = bisect(Path(folder, f"{name}.graph"))
    assert (result.status, result.cut) == ("optimal", cut)
