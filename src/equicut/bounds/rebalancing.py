"""Bounds on the edges from free to fixed vertices (the paper's section 3.1)."""

import numpy as np

from equicut.bounds.connectivity import Integers
from equicut.bounds.subproblem import Subproblem


def basic(subproblem: Subproblem) -> int:
    """Return B. Whichever side a vertex takes, it cuts its edges to the other one."""
    return int(subproblem.pull.min(axis=0).sum())


def rebalanced(subproblem: Subproblem) -> int:
    """Return B + R: the least weight that these edges can have within the limits on the sides."""
    return select(subproblem, subproblem.pull[::-1])


def select(subproblem: Subproblem, costs: Integers) -> int:
    """Return the least total cost of placing the free vertices; v costs `costs[i, v]` on side i.

    Start with all on side 1 and move those with the least extra cost for their weight: all that
    gain, or as many more or fewer as the limits demand. That is exact when each vertex weighs 1.
    Otherwise the last one may move in part, which can only cost less than a true placement, and a
    true placement's cost is whole, so it is at least the result rounded up.
    """
    extra, weights = costs[0] - costs[1], subproblem.vertex_weights
    low, high = subproblem.limits
    target = min(max(int(weights[extra < 0].sum()), low), high)
    cost = int(costs[1].sum()) + int(extra[(weights == 0) & (extra < 0)].sum())
    if target == 0:
        return cost
    if (weights == 1).all():
        return cost + int(np.partition(extra, target - 1)[:target].sum())

    movable = zip(extra[weights > 0].tolist(), weights[weights > 0].tolist(), strict=True)
    # Weights are below 2**64, so this many binary places order the ratios exactly.
    for change, weight in sorted(movable, key=lambda vertex: (vertex[0] << 128) // vertex[1]):
        moved = min(weight, target)
        cost += divide_up(change * moved, weight)
        target -= moved
    return cost


def divide_up(numerator: int, denominator: int) -> int:
    """Return the quotient, rounded up."""
    return -(-numerator // denominator)
