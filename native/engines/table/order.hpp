// The branching order of the table engine: each next vertex has the most weight to those before
// it. That moves weight early into the part of the cut which rebalancing bounds exactly.
#pragma once

#include <cstdlib>

#include "model/dense.hpp"

namespace equicut::EQUICUT_KERNELS {

inline std::vector<int> branching_order(const Problem& problem) {
  const Dense dense(problem, Dense::free_vertices(problem));
  const int n = dense.n;
  std::vector<double> before(n), after(n);
  for (int from = 0; from < n; ++from) {
    before[from] = double(std::abs(dense.fixed_delta[from]));
    for (int to = 0; to < n; ++to) after[from] += double(std::abs(dense.weight(from, to)));
  }
  std::vector<int> order;
  std::vector<char> placed(n);
  while (int(order.size()) < n) {
    int next = -1;
    const auto score = [&](int index) { return before[index] + 0.001 * after[index]; };
    for (int index = 0; index < n; ++index)
      if (!placed[index] && (next < 0 || score(index) > score(next))) next = index;
    placed[next] = true;
    order.push_back(dense.order[next]);
    for (int index = 0; index < n; ++index) {
      before[index] += double(std::abs(dense.weight(next, index)));
      after[index] -= double(std::abs(dense.weight(next, index)));
    }
  }
  return order;
}

} // namespace equicut::EQUICUT_KERNELS
