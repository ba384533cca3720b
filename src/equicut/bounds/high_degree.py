"""Bounds on the free edges at vertices of high degree (the paper's section 3.2).

A vertex on side i has at most f_i - 1 free vertices beside it, so at least deg' - f_i + 1 of its
free edges are cut, and these weigh no less than its lightest ones. Call that charge T_i(v). A cut
edge is charged at its two ends at most, so the charges add up to at most twice the free cut.
"""

import numpy as np

from equicut.bounds.connectivity import Integers
from equicut.bounds.rebalancing import divide_up, select
from equicut.bounds.subproblem import Subproblem


def charges(subproblem: Subproblem, unweighted: bool = False, doubled: bool = False) -> Integers:
    """Return T, with a row for each side.

    Args:
        unweighted: Charge the graph's lightest edge for every edge. That is never more, and it is
            the same when all weights are equal.
        doubled: Charge twice at a vertex whose neighbours all have low degree. They are charged
            nothing on either side, so the vertex may take their halves of its cut edges too.
    """
    degrees, places = subproblem.degrees, subproblem.places
    counts = np.clip(degrees - places[:, None] + 1, 0, degrees)
    charge = counts * subproblem.lightest_edge if unweighted else _lightest(subproblem, counts)
    if doubled:
        charge[:, _largest_neighbouring_degree(subproblem) < places.min()] *= 2
    return charge


def high_degree(subproblem: Subproblem, charge: Integers) -> int:
    """Return T + R': half of the least total charge within the limits on the sides."""
    return divide_up(select(subproblem, charge), 2)


def joint(subproblem: Subproblem, charge: Integers) -> int:
    """Return a bound in place of B + R + T + R'.

    A completion pays for its edges to fixed vertices and for half its charges with one and the same
    placement, so one selection may weigh both. Two selections can each pick their own.
    """
    return divide_up(select(subproblem, 2 * subproblem.pull[::-1] + charge), 2)


def _lightest(subproblem: Subproblem, counts: Integers) -> Integers:
    """Return the sum of the `counts[i, v]` lightest free edges at v."""
    ends, weights = subproblem.edges.ravel(), subproblem.weights.repeat(2)
    charged = counts.max(axis=0) > 0
    ends, weights = ends[charged[ends]], weights[charged[ends]]
    running = np.append(0, weights[np.lexsort((weights, ends))].cumsum())
    listed = subproblem.degrees * charged
    starts = listed.cumsum() - listed
    sums: Integers = running[starts + counts] - running[starts]
    return sums


def _largest_neighbouring_degree(subproblem: Subproblem) -> Integers:
    largest = np.zeros(subproblem.n, np.int64)
    np.maximum.at(largest, subproblem.edges, subproblem.degrees[subproblem.edges[:, ::-1]])
    return largest
