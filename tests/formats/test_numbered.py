"""rudy, DIMACS, Matrix Market and Pajek."""

import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from reading_support import read, refusal, triples

BANNER = "%%MatrixMarket matrix coordinate "


@pytest.mark.parametrize(
    "text",
    [
        "c x\np edge 3 2\ne 1 2\nc y\ne 2 3",
        "p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "p col 3 4\ne 1 2\ne 2 3",
        "p sp 3 2\na 1 2 1\na 2 3 1",
        "p max 3 2\nn 1 s\nn 3 t\na 1 2 1\na 2 3 1",
        "p tw 3 2\n1 2\n2 3",
        BANNER + "pattern symmetric\n3 3 3\n1 1\n2 1\n3 2",
        BANNER + "integer general\n3 3 5\n1 2 1\n2 1 1\n2 3 1\n3 2 1\n1 3 0",
        "*Network x\n*vertices 3\n% y\n*edges\n1 2 c Blue\n2 3 1 w 2",
        "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3",
        "*Vertices 3\n*Edgeslist\n2 1 3",
        "*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0",
        "*Vertices 3\n*Edges\n1 2\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2",
    ],
)
def test_a_path_of_three(text):
    assert triples(read(text)) == [(1, 2, 1), (2, 3, 1)]


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("layout", [np.asarray, scipy.sparse.coo_array])
def test_what_scipy_writes(symmetry, layout):
    upper = np.triu(np.random.default_rng(0).integers(-2, 3, (6, 6)), 1) / 4
    scipy.io.mmwrite(stream := io.BytesIO(), layout(upper + upper.T), symmetry=symmetry)
    expected = [(u + 1, v + 1, upper[u, v]) for u, v in np.argwhere(upper)]
    assert triples(read(stream.getvalue())) == expected


def test_a_complex_matrix_has_a_pattern_only():
    text = BANNER + "complex hermitian\n2 2 1\n2 1 0 1.5"
    assert "--unweighted" in refusal(text)
    assert triples(read(text, weight=None)) == [(1, 2, 1)]


def test_dimacs_vertex_weights():
    assert read("p edge 3 1\nn 1 5\nn 3 0\ne 1 2").node_weights.tolist() == [5, 1, 0]


def test_pajek_names():
    assert read('*Vertices 2\n1 "a b" 0.1 0.2\n2 c\n*Edges\n1 2').labels == ("a b", "c")
    assert read('*Vertices 2\n1 "a"\n2 "a"\n*Edges\n1 2').labels == range(1, 3)


def test_pajek_edges_and_arcs_keep_their_meanings():
    assert "--symmetrize" in refusal("*Vertices 3\n*Arcs\n1 2 2\n2 1 3")
    assert triples(read("*Vertices 3\n*Edges\n1 2 2\n2 1 3")) == [(1, 2, 5)]


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("3 2\n1 2 1\n", "a.rudy", "announces 2 edges, but the file ends after 1"),
        ("3 1\n1 2 1\n2 3 1\n", "a.rudy", "line 3: the header announces 1 edge"),
        ("3 1\n1 4 1\n", "a.rudy", "line 2: there is no vertex 4"),
        ("3 2\n1 2 1\n2 3\n", "a.rudy", "line 3: the weight is missing"),
        ("e 1 2\n", "a.col", "line 1: expected the DIMACS header"),
        ("p edge 3 3\ne 1 2\n", "", "ends after 1"),
        ("p edge 3 1\nx 1 2\n", "", "line 2: expected a line that starts with"),
        ("3 3 1\n1 2\n", "a.mtx", "line 1: expected a banner"),
        (BANNER + "real general\n2 3 0", "", "line 2: an adjacency matrix is square"),
        (BANNER + "real general\n2 2 1\n1 2", "", "line 3: expected 'row column value'"),
        (BANNER + "real general\n2 2 1\n1 2 1", "", "one direction only"),
        ("*Vertices 2\n*Edges\n1 3", "", "line 3: there is no vertex 3"),
        ("*Vertices 2\n*Links\n1 2", "", "line 2: the section '*links' is unknown"),
    ],
)
def test_faults_are_located(text, name, message):
    assert message in refusal(text, name)
