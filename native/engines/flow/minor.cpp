#include "engines/flow/minor.hpp"

#include <algorithm>
#include <numeric>

namespace equicut::flow {

bool Minor::contract(std::span<const int> pairs, Meter& meter) {
  meter.work += 30 * reduced_.network.n + std::int64_t{10} * reduced_.network.arc_count();
  // Union-find in which every parent is lower than its child, so one pass numbers the groups.
  group_.resize(reduced_.network.n);
  std::iota(group_.begin(), group_.end(), 0);
  const auto root = [&](int vertex) {
    while (group_[vertex] != vertex) vertex = group_[vertex] = group_[group_[vertex]];
    return vertex;
  };
  for (std::size_t index = 0; index < pairs.size(); index += 2) {
    const int from = reduced_.place[pairs[index]], to = reduced_.place[pairs[index + 1]];
    const int one = root(from), other = root(to);
    group_[std::max(one, other)] = std::min(one, other);
  }
  member_.clear();
  for (int vertex = 0; vertex < reduced_.network.n; ++vertex) {
    if (group_[vertex] == vertex) {
      group_[vertex] = int(member_.size());
      member_.push_back(reduced_.original[vertex]);
    } else {
      group_[vertex] = group_[group_[vertex]];
    }
  }
  whole_ = member_.size() == group_.size();
  if (whole_) return true;
  // Room for the largest minor, so that none has to move the arrays.
  const std::size_t arcs = reduced_.network.head.size();
  network_.head.reserve(arcs), network_.twin.reserve(arcs), network_.cost.reserve(arcs);
  return reduced_.network.contract_into(network_, group_, int(member_.size()), edges_, meter);
}

Sides Minor::lift(const Sides& sides) const {
  Sides lifted;
  for (int group : group_) lifted.push_back(sides[group]);
  return reduced_.lift(lifted);
}

} // namespace equicut::flow
