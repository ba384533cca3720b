#include "model/problem.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <stdexcept>

namespace equicut {

Problem::Problem(std::span<const Edge> edges, std::vector<Weight> weights, Sides fixed_sides,
                 Weight least, Weight most)
    : n(int(weights.size())), vertex_weights(std::move(weights)), fixed(std::move(fixed_sides)),
      low(least), high(most), first_(n + 1), arcs_(2 * edges.size()) {
  if (int(fixed.size()) != n) throw std::invalid_argument("one fixed side a vertex is needed");
  for (const Edge& edge : edges) {
    if (std::min(edge.from, edge.to) < 0 || std::max(edge.from, edge.to) >= n)
      throw std::invalid_argument("an edge ends outside the graph");
    ++first_[edge.from + 1];
    ++first_[edge.to + 1];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  std::vector<std::size_t> next = first_;
  for (const Edge& edge : edges) {
    arcs_[next[edge.from]++] = {edge.to, edge.weight};
    arcs_[next[edge.to]++] = {edge.from, edge.weight};
  }
  for (int vertex = 0; vertex < n; ++vertex) {
    total += vertex_weights[vertex];
    Weight degree = 0;
    for (const Arc& arc : around(vertex)) degree += std::abs(arc.weight);
    largest_degree = std::max(largest_degree, degree);
  }
}

bool Problem::unit_vertices() const {
  return std::ranges::all_of(vertex_weights, [](Weight weight) { return weight == 1; });
}

bool Problem::has_negative_edges() const {
  return std::ranges::any_of(arcs_, [](const Arc& arc) { return arc.weight < 0; });
}

bool Problem::equal_edges() const {
  return std::ranges::all_of(arcs_, [&](const Arc& arc) { return arc.weight == arcs_[0].weight; });
}

bool Problem::symmetric() const {
  return low + high == total && std::ranges::count(fixed, unassigned) == n;
}

bool Problem::feasible(std::span<const Side> sides) const {
  if (int(sides.size()) != n) return false;
  Weight first_side = 0;
  for (int vertex = 0; vertex < n; ++vertex) {
    if (sides[vertex] != 0 && sides[vertex] != 1) return false;
    if (fixed[vertex] != unassigned && fixed[vertex] != sides[vertex]) return false;
    if (sides[vertex] == 0) first_side += vertex_weights[vertex];
  }
  return low <= first_side && first_side <= high;
}

Weight Problem::cut(std::span<const Side> sides) const {
  Weight cut = 0;
  for (int vertex = 0; vertex < n; ++vertex)
    if (sides[vertex] == 0)
      for (const Arc& arc : around(vertex)) cut += sides[arc.to] * arc.weight;
  return cut;
}

} // namespace equicut
