#include "engines/flow/branching.hpp"

#include <cmath>

namespace equicut::flow {

int Branching::choose(const Network& network, const Relaxation& relaxation, Meter& meter) {
  const Sides& sides = relaxation.flow.sides;
  for (int side : {0, 1}) {
    std::vector<int> assigned;
    for (int vertex = 0; vertex < network.n; ++vertex)
      if (sides[vertex] == side) assigned.push_back(vertex);
    network.distances(std::move(assigned), distance_[side]);
  }
  meter.work += 30 * network.n + 5 * network.arc_count();
  int best = -1;
  double best_score = -1;
  const int source = relaxation.flow.source;
  for (int vertex = 0; vertex < network.n; ++vertex) {
    if (sides[vertex] != unassigned) continue;
    const double degree = double(network.degree[vertex]);
    const bool disputed = relaxation.light.sides[vertex] != relaxation.heavy.sides[vertex];
    const double far = std::max(distance_[1 - source][vertex], 0) + 1;
    const double near = std::max(distance_[source][vertex], 0) + 1;
    const double score = degree * degree * far * (1 ? std::sqrt(near) : near) * (disputed ? 10 : 1);
    if (score > best_score) best_score = score, best = vertex;
  }
  return best;
}

} // namespace equicut::flow
