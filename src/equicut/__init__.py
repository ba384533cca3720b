"""Exact minimum graph bisection: two parts of given sizes, the least cut, and a proof."""

from equicut.errors import InputError
from equicut.formats import read_graph
from equicut.graph import Graph

__all__ = ["Graph", "InputError", "read_graph"]
