// Greedy growth: side 0 starts from its fixed vertices, or else from `start`, and takes the vertex
// with the most weight to it until it is heavy enough. That is the order of one phase of Stoer and
// Wagner's minimum-cut algorithm, and the paper's first cut.
#pragma once

#include "model/problem.hpp"

namespace equicut {

// With vertex weights, the sizes may be missed.
Sides grow(const Problem& problem, int start);

} // namespace equicut
