// The one problem that every engine and heuristic sees.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace equicut {

// Edge and vertex weights. Each kind totals less than 2^60 in absolute value.
using Weight = std::int64_t;
using Wide = __int128;
// Above every cut, and its negative below, with room to add a few cuts to either.
constexpr Weight unbounded = Weight{1} << 61;

using Side = std::int8_t;
using Sides = std::vector<Side>;
constexpr Side unassigned = -1;

struct Edge {
  int from, to;
  Weight weight;
};

struct Arc {
  int to;
  Weight weight;
};

// Split the vertices so that side 0 weighs from `low` to `high` and the cut is least.
class Problem {
public:
  // The edges are distinct, and none is a loop or weighs zero.
  Problem(std::span<const Edge> edges, std::vector<Weight> vertex_weights, Sides fixed, Weight low,
          Weight high);

  int n;
  std::vector<Weight> vertex_weights;
  Sides fixed;
  Weight low, high;
  Weight total = 0;          // of the vertex weights
  Weight largest_degree = 0; // the most absolute edge weight at one vertex

  std::span<const Arc> around(int vertex) const {
    return {arcs_.data() + first_[vertex], arcs_.data() + first_[vertex + 1]};
  }
  std::span<const Arc> arcs() const { return arcs_; } // each edge twice

  // The most weight that a side may take.
  Weight capacity(int side) const { return side == 0 ? high : total - low; }
  bool unit_vertices() const;
  bool has_negative_edges() const;
  bool equal_edges() const;
  // Whether the mirror image of a feasible partition is feasible. Then any one vertex of a
  // subproblem with nothing assigned may be put on side 0.
  bool symmetric() const;

  bool feasible(std::span<const Side> sides) const;
  Weight cut(std::span<const Side> sides) const;

private:
  std::vector<std::size_t> first_;
  std::vector<Arc> arcs_;
};

} // namespace equicut
