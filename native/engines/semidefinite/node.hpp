// An open subproblem with its warm start, and its form in a frontier.
#pragma once

#include "engines/semidefinite/iterate.hpp"
#include "search/context.hpp"

namespace equicut::EQUICUT_KERNELS::semidefinite {

// The most free vertices that the engine takes. Its matrices grow with their square.
constexpr int most_free_vertices = 1200;

// How the relaxation has fared so far. Like the iterate, it steers the search and proves nothing.
struct Progress {
  std::int32_t depth = 0;
  std::int32_t rounds = 0;   // at this node
  std::int32_t stalls = 0;   // times that polishing gave up, at this node and rank
  std::int32_t polishes = 0; // descents since the last round
  std::int32_t steps = 0;
  float loss = 0;      // what the last certificate gave up, as a part of the total scale
  double estimate = 0; // of the bound on the cut, after the last round
  double gain = 0;     // of the estimate in a round, smoothed
};

struct Node : Open {
  Sides sides;
  double share = 1;
  Progress progress;
  Iterate iterate;

  std::size_t bytes() const { return sizeof(Node) + sides.size() + iterate.bytes(); }
  // Puts the vertex of a row on a side. Later rows move up by one.
  void assign(int row, int vertex, Side side) {
    sides[vertex] = side;
    iterate.assign(row, side);
  }

  Subproblem describe(const Problem& problem) const;
  void load(const Problem& problem, const Subproblem& subproblem);
};

} // namespace equicut::EQUICUT_KERNELS::semidefinite
