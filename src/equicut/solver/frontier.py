"""A stopped search: its open subproblems, from which any engine can go on."""

from dataclasses import dataclass
from typing import NamedTuple


class Subproblem(NamedTuple):
    """native/search/subproblem.hpp states what a list of these promises.

    Attributes:
        bound: No partition within it cuts less.
        share: A guess at its part of the whole search.
        assigned: 2 * vertex + side for each vertex placed by the search, as 32-bit integers.
        together: Pairs of vertices that lie on one side, likewise.
        hint: Bytes that only the engine that wrote them understands.
    """

    bound: int
    share: float = 1.0
    assigned: bytes = b""
    together: bytes = b""
    hint: bytes = b""


@dataclass(frozen=True)
class Frontier:
    """What is left of a search for cuts below `target`.

    Attributes:
        subproblems: The open ones. The last is taken first.
        memory: What else the engine needs to go on, such as a table.
    """

    target: int
    subproblems: tuple[Subproblem, ...]
    memory: bytes = b""

    @property
    def share(self) -> float:
        """A guess at the part of the search that is still open."""
        return sum(subproblem.share for subproblem in self.subproblems)
