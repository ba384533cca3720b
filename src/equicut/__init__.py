"""Exact minimum graph bisection: two parts of given sizes, the least cut, and a proof."""

from equicut.api import bisect
from equicut.errors import ClusterError, InputError
from equicut.formats import read_graph
from equicut.graph import Graph
from equicut.result import Interrupted, Progress, Result, Status

__all__ = [
    "ClusterError",
    "Graph",
    "InputError",
    "Interrupted",
    "Progress",
    "Result",
    "Status",
    "bisect",
    "read_graph",
]
