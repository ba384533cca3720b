// The reduced problem with some vertices merged: the graph that one subproblem lives on.
#pragma once

#include "engines/flow/reduced.hpp"

namespace equicut::flow {

class Minor {
public:
  explicit Minor(const Reduced& reduced) : reduced_(reduced) {}

  // Merges the ends of each pair, given in the problem's numbers.
  // False if the meter stopped it, which leaves the graph unusable.
  bool contract(std::span<const int> pairs, Meter& meter);

  const Network& network() const { return whole_ ? reduced_.network : network_; }
  // The vertex that holds one of the problem's.
  int holder(int original) const { return group_[reduced_.place[original]]; }
  // One of the problem's vertices that `vertex` holds.
  int member(int vertex) const { return member_[vertex]; }
  // A partition of the problem, from one of this graph.
  Sides lift(const Sides& sides) const;

private:
  const Reduced& reduced_;
  Network network_;
  bool whole_ = true;
  std::vector<int> group_, member_;
  std::vector<Edge> edges_; // scratch
};

} // namespace equicut::flow
