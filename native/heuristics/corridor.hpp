// Refinement by flows: hold everything in place but a corridor along the cut, and let the flow
// engine search that much smaller problem. Unlike a plain minimum cut, it keeps the balance.
#pragma once

#include "model/core.hpp"
#include "search/meter.hpp"

namespace equicut {

// Frees up to `width` vertices of each side. Returns whether `sides`, a balanced partition of the
// core, was improved within about `work`.
bool refine_in_corridor(const Core& core, Sides& sides, int width, std::int64_t work, Meter& meter);

} // namespace equicut
