// The last step to exact sizes when vertices have weights, which is a subset-sum problem.
#pragma once

#include "model/core.hpp"
#include "search/meter.hpp"

namespace equicut {

// Moves some of the vertices that are cheapest to move so that `sides`, a nearly balanced
// partition of the core, meets the sizes. False, with nothing moved, if no such set was found.
bool balance_exactly(const Core& core, Sides& sides, Meter& meter);

} // namespace equicut
