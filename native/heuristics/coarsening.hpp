// One level of coarsening: each vertex joins the neighbour that it is most tightly tied to.
#pragma once

#include <random>

#include "model/network.hpp"

namespace equicut {

struct Grouping {
  std::vector<int> group; // of each vertex
  int groups = 0;
};

// Only vertices of one `kind` share a group, and none grows heavier than `heaviest`.
Grouping group_neighbours(const Network& network, const Sides& kind, Weight heaviest,
                          std::minstd_rand& random);

// The value of some member of each group.
Sides per_group(const Grouping& grouping, const Sides& values);
// The value of each vertex's group.
Sides per_member(const Grouping& grouping, const Sides& values);

} // namespace equicut
