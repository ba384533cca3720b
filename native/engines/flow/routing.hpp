// A bound from routing traffic between all pairs of vertices, after Leighton.
//
// Let every vertex send weight(u) * weight(v) to every other, along any paths. A feasible cut parts
// at least some amount of that traffic, and no edge carries more than the congestion times its own
// weight. So the cut is at least that amount over the congestion.
//
// Here traffic splits evenly over the shortest paths. That is a poor routing on most graphs, but a
// perfect one on tori and hypercubes, whose many equal cuts are the worst case for branching.
#pragma once

#include "model/core.hpp"
#include "search/meter.hpp"

namespace equicut::flow {

// Whether the graph is regular, and small enough beside the cut sought to be worth the time.
bool worth_routing(const Core& core, Weight cutoff);

// Zero if the core is not connected, or if the meter stops it.
Weight routing_bound(const Core& core, Meter& meter);

} // namespace equicut::flow
