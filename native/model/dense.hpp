// The free vertices of a small problem with unit vertex weights, as a matrix in a chosen order.
#pragma once

#include <algorithm>

#include "model/problem.hpp"

namespace equicut {

struct Dense {
  // `order` lists the free vertices. Everything below is by position in it.
  Dense(const Problem& given, std::vector<int> chosen_order)
      : problem(given), order(std::move(chosen_order)), n(int(order.size())), weights(n * n),
        fixed_delta(n) {
    std::vector<int> position(problem.n, -1);
    for (int index = 0; index < n; ++index) position[order[index]] = index;
    for (int index = 0; index < n; ++index)
      for (const Arc& arc : problem.around(order[index])) {
        if (position[arc.to] >= 0)
          weights[index * n + position[arc.to]] = arc.weight;
        else
          fixed_delta[index] += problem.fixed[arc.to] == 0 ? -arc.weight : arc.weight;
      }
    Sides sides = problem.fixed;
    for (int vertex : order) sides[vertex] = 1;
    fixed_base = problem.cut(sides);
    const Weight held = std::ranges::count(problem.fixed, 0);
    fewest = int(std::max<Weight>(problem.low - held, 0));
    most = int(std::min<Weight>(problem.high - held, n));
  }

  static std::vector<int> free_vertices(const Problem& problem) {
    std::vector<int> vertices;
    for (int vertex = 0; vertex < problem.n; ++vertex)
      if (problem.fixed[vertex] == unassigned) vertices.push_back(vertex);
    return vertices;
  }

  Weight weight(int from, int to) const { return weights[from * n + to]; }

  // The partition with the free vertices on the sides that `side_at[position]` gives.
  template <class Bits> Sides sides(const Bits& side_at) const {
    Sides sides = problem.fixed;
    for (int index = 0; index < n; ++index) sides[order[index]] = Side(side_at[index]);
    return sides;
  }

  const Problem& problem;
  std::vector<int> order;
  int n;
  std::vector<Weight> weights;
  std::vector<Weight> fixed_delta; // weight to fixed side 1 less weight to fixed side 0
  Weight fixed_base;               // the cut with every free vertex on side 1
  int fewest, most;                // free vertices that side 0 takes
};

// A partial assignment of a Dense problem, as the engines that work in batches hold it: `base` is
// the cut if all that is open went to side 1, and `delta` is the paper's, for each open vertex.
struct Linear {
  // Without `with_fixed`, the fixed vertices and their edges are left out.
  Linear(const Dense& given, bool with_fixed)
      : dense(given), base(with_fixed ? given.fixed_base : 0),
        delta(with_fixed ? given.fixed_delta : std::vector<Weight>(given.n)), open(given.n, true) {}

  void place(int position, int side) {
    open[position] = false;
    if (side == 0) base += delta[position];
    for (int other = 0; other < dense.n; ++other) {
      const Weight weight = open[other] * dense.weight(position, other);
      delta[other] += side == 0 ? -weight : weight;
      if (side == 0) base += weight;
    }
  }

  const Dense& dense;
  Weight base;
  std::vector<Weight> delta;
  std::vector<char> open;
};

} // namespace equicut
